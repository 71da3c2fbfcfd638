#include "sim/scenario/floor_plan/features.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <array>
#include <map>
#include <set>
#include <span>
#include <string_view>
#include <tuple>
#include <vector>

#include "absl/strings/ascii.h"
#include "absl/strings/str_split.h"
#include "sim/scenario/text.h"

namespace milieu {
namespace {

constexpr const char* kFeaturesField = "floor.features";
// The value of a feature that lacks the property.
constexpr const char* kNoValue = "null";
constexpr size_t kMaxListed = 40;

enum Role { kWalkable, kObstacle, kOpening, kIgnored };
constexpr std::array kListNames = {"walkable", "obstacles", "openings",
                                   "ignored"};

// These words only affect the advice in messages. They never decide a feature's
// role.
constexpr std::array kKindWords = {"type",   "kind",  "category", "class",
                                   "layer",  "role",  "use",      "usage",
                                   "indoor", "level", "walkable", "typ"};
constexpr std::array kObstacleWords = {
    "wall",    "window",    "column", "pillar", "obstacle",    "barrier",
    "hole",    "void",      "shaft",  "atrium", "opentobelow", "opening",
    "fixture", "furniture", "table",  "desk",   "unwalkable",  "nonwalkable"};
constexpr std::array kOpeningWords = {"door", "doorway", "entrance", "gate"};

bool Mentions(const std::string& text, std::span<const char* const> words) {
  const std::vector<std::string> parts = absl::StrSplit(
      absl::AsciiStrToLower(text), absl::ByAnyChar(" _-:./0123456789"));
  return std::ranges::any_of(words, [&](const std::string& word) {
    return std::ranges::any_of(parts, [&](const std::string& part) {
      return part == word || part == word + 's';
    });
  });
}

std::string ValueOf(const Feature& feature, const std::string& property) {
  const auto found = feature.properties.find(property);
  return found == feature.properties.end() ? kNoValue : found->second;
}

// Maps each value of a property to the role of the features with that value.
using Roles = std::map<std::string, Role>;

// Returns every value of `property` that occurs, with its likely role.
Roles GuessRoles(const FeatureSet& set, const std::string& property) {
  Roles roles;
  for (const Feature& feature : set.features) {
    const auto [entry, is_new] =
        roles.try_emplace(ValueOf(feature, property), kWalkable);
    auto& [value, role] = *entry;
    if (feature.has_lines) {
      role = kIgnored;
    } else if (is_new && Mentions(value, kOpeningWords)) {
      role = kOpening;
    } else if (is_new && Mentions(value, kObstacleWords)) {
      role = kObstacle;
    }
  }
  return roles;
}

// Returns the features' property names. The number is capped, so that a plan
// with very many stays quick to load.
std::vector<std::string> PropertiesOf(const FeatureSet& set) {
  constexpr size_t kMaxProperties = 200;
  std::set<std::string> names;
  for (const Feature& feature : set.features) {
    for (const auto& [name, value] : feature.properties) {
      if (names.size() < kMaxProperties) names.insert(name);
    }
  }
  return {names.begin(), names.end()};
}

std::string QuotedList(std::vector<std::string> values) {
  const size_t count = values.size();
  values.resize(std::min(count, kMaxListed));
  for (std::string& value : values) value = Quoted(value);
  if (count > kMaxListed)
    values.push_back(fmt::format("and {} more", count - kMaxListed));
  return fmt::to_string(fmt::join(values, ", "));
}

std::string Advice(const std::string& property, const Roles& roles) {
  std::vector<std::string> all;
  std::array<std::vector<std::string>, kListNames.size()> lists;
  for (const auto& [value, role] : roles) {
    all.push_back(value);
    lists[role].push_back(value);
  }
  std::string example = "features: {property: " + Quoted(property);
  for (size_t role = 0; role < lists.size(); ++role) {
    if (role > kObstacle && lists[role].empty()) continue;
    example +=
        fmt::format(", {}: [{}]", kListNames[role], QuotedList(lists[role]));
  }
  return fmt::format(
      "the features' property {} has the values {}; say which are what under "
      "`floor`, for example {}}}",
      Quoted(property), QuotedList(all), example);
}

bool CheckProperty(const FeatureSet& set, const std::string& property,
                   Faults& faults) {
  if (std::ranges::any_of(set.features, [&](const Feature& feature) {
        return feature.properties.contains(property);
      })) {
    return true;
  }
  const std::vector<std::string> names = PropertiesOf(set);
  if (names.empty()) {
    faults.Add(
        kFeaturesField,
        "the floor has no GeoJSON features with properties; remove this");
  } else {
    faults.Add(
        fmt::format("{}.property", kFeaturesField),
        fmt::format("{}; the properties are {}",
                    property.empty() ? "is missing"
                                     : "no feature has " + Quoted(property),
                    QuotedList(names)));
  }
  return false;
}

// Returns the role that `settings` gives each value. `found` has the values
// that occur in the plan.
std::optional<Roles> ReadRoles(const v1::Floor::Features& settings,
                               const Roles& found, Faults& faults) {
  const std::array lists = {&settings.walkable(), &settings.obstacles(),
                            &settings.openings(), &settings.ignored()};
  Roles roles;
  bool fine = true;
  for (const Role role : {kWalkable, kObstacle, kOpening, kIgnored}) {
    for (int i = 0; i < lists[role]->size(); ++i) {
      const std::string& value = lists[role]->Get(i);
      const std::string field =
          fmt::format("{}.{}[{}]", kFeaturesField, kListNames[role], i);
      const Role first = roles.emplace(value, role).first->second;
      if (first != role) {
        fine = false;
        faults.Add(field, fmt::format("{} is also in `{}`; keep one",
                                      Quoted(value), kListNames[first]));
      } else if (role != kIgnored && !found.contains(value)) {
        faults.Warn(field, "no feature has the value " + Quoted(value));
      }
    }
  }
  std::vector<std::string> unclassified;
  for (const auto& [value, guess] : found) {
    if (!roles.contains(value)) {
      unclassified.push_back(value);
    } else if (guess == kIgnored && roles[value] != kIgnored) {
      fine = false;
      faults.Add(kFeaturesField,
                 fmt::format("features of {} are points or lines, which "
                             "have no area; draw them as polygons, or "
                             "put the value in `ignored`",
                             Quoted(value)));
    }
  }
  if (!unclassified.empty()) {
    faults.Add(
        kFeaturesField,
        fmt::format("the property {} also has {}; add each to "
                    "one of {}",
                    Quoted(settings.property()), QuotedList(unclassified),
                    fmt::join(kListNames, ", ")));
  }
  if (!fine || !unclassified.empty()) return std::nullopt;
  return roles;
}

}  // namespace

std::optional<Layers> ClassifyFeatures(const FeatureSet& set,
                                       const v1::Floor::Features& settings,
                                       Faults& faults) {
  const std::string& property = settings.property();
  if (!CheckProperty(set, property, faults)) return std::nullopt;
  const std::optional<Roles> roles =
      ReadRoles(settings, GuessRoles(set, property), faults);
  if (!roles) return std::nullopt;
  Layers layers;
  const std::array drawings = {&layers.walkable, &layers.obstacles,
                               &layers.openings};
  for (const Feature& feature : set.features) {
    const Role role = roles->at(ValueOf(feature, property));
    if (role == kIgnored) continue;
    drawings[role]->insert(drawings[role]->end(), feature.polygons.begin(),
                           feature.polygons.end());
  }
  if (!layers.walkable.empty()) return layers;
  faults.Add(fmt::format("{}.walkable", kFeaturesField),
             "picks no feature; list the values of those that are floor");
  return std::nullopt;
}

std::optional<ClassificationAdvice> SuggestClassification(
    const FeatureSet& set) {
  std::optional<ClassificationAdvice> best;
  std::tuple<int, int> best_rank;
  for (const std::string& property : PropertiesOf(set)) {
    const Roles roles = GuessRoles(set, property);
    if (roles.size() < 2) continue;
    const bool names_obstacles = std::ranges::any_of(
        roles, [](const auto& entry) { return entry.second == kObstacle; });
    const int signs =
        (names_obstacles ? 2 : 0) + (Mentions(property, kKindWords) ? 1 : 0);
    const std::tuple rank(signs, -static_cast<int>(roles.size()));
    if (best && rank <= best_rank) continue;
    best = {Advice(property, roles), signs > 0};
    best_rank = rank;
  }
  return best;
}

}  // namespace milieu
