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

// The ids of a scenario's characters. Those of a crowd's members are recognised
// by their form, so a crowd of millions costs no more than one character.
class CharacterIds {
 public:
  // `scenario` must outlive the list.
  explicit CharacterIds(const v1::Scenario& scenario);

  // Indices of the first entry with this id or stem.
  std::optional<int> FindCharacter(std::string_view id) const;
  std::optional<int> FindCrowd(std::string_view stem) const;

  // The index of a crowd, other than `except`, that has a member with this id.
  std::optional<int> CrowdOf(std::string_view id, int except = -1) const;

  // Gives the benefit of the doubt to members of a crowd that lacks a count.
  bool Contains(std::string_view id) const;

  // Notes that a cue adds `id`, which must outlive the list.
  void Expect(std::string_view id) { expected_.insert(id); }
  // Whether a cue or a source may add somebody with this id.
  bool MayCome(std::string_view id) const;

  // The end of a message about the unknown `id`, in the form of DidYouMean().
  std::string Hint(std::string_view id) const;

 private:
  const v1::Scenario& scenario_;
  absl::flat_hash_map<std::string_view, int> characters_;
  absl::flat_hash_map<std::string_view, int> crowds_;
  absl::flat_hash_set<std::string_view> expected_;
};

}  // namespace milieu

#endif  // MILIEU_SIM_SCENARIO_VALIDATE_CHARACTER_IDS_H_
