#include "sim/scenario/suggest.h"

#include <algorithm>

#include "absl/strings/ascii.h"
#include "sim/scenario/text.h"

namespace milieu {
namespace {

constexpr size_t kMaxEdits = 3;
constexpr size_t kLettersPerEdit = 3;

bool SameLetter(char a, char b) {
  return absl::ascii_tolower(a) == absl::ascii_tolower(b);
}

// Returns whether at most `edits` insertions, deletions, changes or swaps turn
// `a` into `b`. With so few edits, recursion is quicker than a distance table.
bool WithinEdits(std::string_view a, std::string_view b, size_t edits) {
  if (a.size() > b.size() + edits || b.size() > a.size() + edits) return false;
  while (!a.empty() && !b.empty() && SameLetter(a[0], b[0])) {
    a.remove_prefix(1);
    b.remove_prefix(1);
  }
  if (a.empty() || b.empty()) return true;
  if (edits == 0) return false;
  const bool swapped = a.size() > 1 && b.size() > 1 && SameLetter(a[0], b[1]) &&
                       SameLetter(a[1], b[0]);
  return WithinEdits(a.substr(1), b.substr(1), edits - 1) ||
         WithinEdits(a.substr(1), b, edits - 1) ||
         WithinEdits(a, b.substr(1), edits - 1) ||
         (swapped && WithinEdits(a.substr(2), b.substr(2), edits - 1));
}

}  // namespace

const std::string* ClosestWord(std::string_view word,
                               const std::vector<std::string>& known) {
  const size_t most = std::min((word.size() + 1) / kLettersPerEdit, kMaxEdits);
  for (size_t edits = 0; edits <= most; ++edits) {
    for (const std::string& candidate : known) {
      if (WithinEdits(word, candidate, edits)) return &candidate;
    }
  }
  return nullptr;
}

std::string DidYouMean(std::string_view word,
                       const std::vector<std::string>& known) {
  const std::string* closest = ClosestWord(word, known);
  return closest == nullptr ? "" : "; did you mean " + Quoted(*closest) + "?";
}

}  // namespace milieu
