#ifndef MILIEU_SIM_SCENARIO_VALIDATE_CHARACTER_IDS_H_
#define MILIEU_SIM_SCENARIO_VALIDATE_CHARACTER_IDS_H_

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

#include "absl/container/flat_hash_map.h"
#include "absl/container/flat_hash_set.h"
#include "milieu/v1/scenario.pb.h"

namespace milieu {

// Looks up the ids of a scenario's characters. A crowd member's id is the
// crowd's id (the stem) and a number from 1. Such ids are recognised by that
// form, so a crowd of millions costs no more than one character.
class CharacterIds {
 public:
  // `scenario` must outlive this object.
  explicit CharacterIds(const v1::Scenario& scenario);

  // Returns the index of the first entry of Scenario.characters with this id.
  std::optional<int> FindCharacter(std::string_view id) const;
  // Returns the index of the first entry of Scenario.crowds whose id is `stem`.
  std::optional<int> FindCrowd(std::string_view stem) const;

  // Returns the index of a crowd, other than `except`, that has a member with
  // this id.
  std::optional<int> CrowdOf(std::string_view id, int except = -1) const;

  // Returns whether a character with this id exists at tick 0. Any member
  // number is accepted for a crowd that lacks a count.
  bool Contains(std::string_view id) const;

  // Records that a cue adds the character `id`. The text of `id` must outlive
  // this object.
  void Expect(std::string_view id) { expected_.insert(id); }
  // Returns whether a cue or a source may add a character with this id.
  bool MayAppearLater(std::string_view id) const;

  // Returns advice for the end of a message about the unknown `id`. The advice
  // starts with "; ".
  std::string Hint(std::string_view id) const;

 private:
  const v1::Scenario& scenario_;
  absl::flat_hash_map<std::string_view, int> characters_;
  absl::flat_hash_map<std::string_view, int> crowds_;
  absl::flat_hash_set<std::string_view> expected_;
};

}  // namespace milieu

#endif  // MILIEU_SIM_SCENARIO_VALIDATE_CHARACTER_IDS_H_
