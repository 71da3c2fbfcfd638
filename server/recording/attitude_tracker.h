#ifndef MILIEU_SERVER_RECORDING_ATTITUDE_TRACKER_H_
#define MILIEU_SERVER_RECORDING_ATTITUDE_TRACKER_H_

#include <map>
#include <set>
#include <string>
#include <utility>
#include <vector>

#include "milieu/v1/character.pb.h"
#include "milieu/v1/event.pb.h"

namespace milieu::server {

// Keeps a copy of a world's attitudes up to date from the world's events.
class AttitudeTracker {
 public:
  void Set(const v1::Attitude& attitude);
  // Applies an attitude change, or drops the attitudes from and to a character
  // that has left. Ignores other events.
  void ApplyEvent(const v1::Event& event);
  // Returns the attitudes that are not 0, sorted by the characters' ids.
  std::vector<v1::Attitude> List() const;

 private:
  using Pair = std::pair<std::string, std::string>;

  void Forget(const std::string& character);

  std::map<Pair, double> values_;  // By (from, to).
  // The keys of `values_` as (to, from), to find the attitudes towards a
  // character.
  std::set<Pair> reversed_;
};

}  // namespace milieu::server

#endif  // MILIEU_SERVER_RECORDING_ATTITUDE_TRACKER_H_
