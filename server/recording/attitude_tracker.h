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

// A world's attitudes, kept up to date from its events.
class AttitudeTracker {
 public:
  void Set(const v1::Attitude& attitude);
  void ApplyEvent(const v1::Event& event);
  // Those that are not 0, in order of ids.
  std::vector<v1::Attitude> List() const;

 private:
  using Pair = std::pair<std::string, std::string>;

  void Forget(const std::string& character);

  std::map<Pair, double> values_;  // By (from, to).
  std::set<Pair> reversed_;
};

}  // namespace milieu::server

#endif  // MILIEU_SERVER_RECORDING_ATTITUDE_TRACKER_H_
