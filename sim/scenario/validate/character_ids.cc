#include "sim/scenario/validate/character_ids.h"

#include <fmt/format.h>

#include <algorithm>
#include <charconv>
#include <vector>

#include "sim/scenario/suggest.h"
#include "sim/scenario/text.h"

namespace milieu {
namespace {

constexpr size_t kMaxNumberDigits = 10;  // The most digits of a uint32.

size_t TrailingDigits(std::string_view id) {
  return std::min(id.size() - (id.find_last_not_of("0123456789") + 1),
                  kMaxNumberDigits);
}

// Parses the number in a crowd member's id. Returns 0 if it is not valid.
uint32_t MemberNumber(std::string_view digits) {
  uint32_t number = 0;
  if (!digits.starts_with('0')) {
    std::from_chars(digits.data(), digits.data() + digits.size(), number);
  }
  return number;
}

std::optional<int> Find(const absl::flat_hash_map<std::string_view, int>& map,
                        std::string_view key) {
  const auto entry = map.find(key);
  if (entry == map.end()) return std::nullopt;
  return entry->second;
}

}  // namespace

CharacterIds::CharacterIds(const v1::Scenario& scenario) : scenario_(scenario) {
  characters_.reserve(scenario.characters_size());
  for (int i = 0; i < scenario.characters_size(); ++i) {
    characters_.emplace(scenario.characters(i).id(), i);
  }
  for (int i = 0; i < scenario.crowds_size(); ++i) {
    crowds_.emplace(scenario.crowds(i).id(), i);
  }
}

std::optional<int> CharacterIds::FindCharacter(std::string_view id) const {
  return Find(characters_, id);
}

std::optional<int> CharacterIds::FindCrowd(std::string_view stem) const {
  return Find(crowds_, stem);
}

std::optional<int> CharacterIds::CrowdOf(std::string_view id,
                                         int except) const {
  // A stem may end in digits itself, so each split has to be tried.
  for (size_t digits = TrailingDigits(id); digits > 0; --digits) {
    const size_t split = id.size() - digits;
    const std::optional<int> crowd = FindCrowd(id.substr(0, split));
    if (!crowd || *crowd == except) continue;
    const uint32_t number = MemberNumber(id.substr(split));
    if (number >= 1 && number <= scenario_.crowds(*crowd).count()) return crowd;
  }
  return std::nullopt;
}

bool CharacterIds::Contains(std::string_view id) const {
  if (FindCharacter(id) || CrowdOf(id)) return true;
  const std::optional<int> crowd =
      FindCrowd(id.substr(0, id.size() - TrailingDigits(id)));
  return crowd && scenario_.crowds(*crowd).count() == 0;
}

bool CharacterIds::MayAppearLater(std::string_view id) const {
  return expected_.contains(id) ||
         std::ranges::any_of(
             scenario_.sources(), [&](const v1::Source& source) {
               return id.size() > source.id().size() &&
                      id.starts_with(source.id()) &&
                      id.size() - source.id().size() <= TrailingDigits(id);
             });
}

std::string CharacterIds::Hint(std::string_view id) const {
  const size_t split = id.size() - TrailingDigits(id);
  if (const std::optional<int> crowd = FindCrowd(id.substr(0, split))) {
    return fmt::format("; the members of that crowd are {0}1 to {0}{1}",
                       Excerpt(id.substr(0, split)),
                       scenario_.crowds(*crowd).count());
  }
  std::vector<std::string> known;
  for (const v1::Character& character : scenario_.characters()) {
    known.push_back(character.id());
  }
  const uint32_t number = MemberNumber(id.substr(split));
  for (const v1::Crowd& crowd : scenario_.crowds()) {
    known.push_back(fmt::format("{}{}", crowd.id(),
                                std::max(1U, std::min(number, crowd.count()))));
  }
  const std::string hint = DidYouMean(id, known);
  return hint.empty() ? "; give the id of a character or of a crowd's member"
                      : hint;
}

}  // namespace milieu
