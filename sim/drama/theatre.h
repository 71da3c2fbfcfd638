#ifndef MILIEU_SIM_DRAMA_THEATRE_H_
#define MILIEU_SIM_DRAMA_THEATRE_H_

#include <span>
#include <string>
#include <vector>

#include "absl/container/flat_hash_map.h"
#include "sim/drama/performance.h"
#include "sim/mind/activity.h"

namespace milieu {

// Playing a role, in any of a world's dramas.
class Theatre : public Activity {
 public:
  // `plays` must outlive this.
  Theatre(Situation& situation, std::span<const Play> plays);

  const std::vector<Performance>& performances() const { return performances_; }
  // Null if there is none of that id.
  Performance* Find(const std::string& id);

  v1::Activity KindFor(Slot /*slot*/) const override {
    return v1::ACTIVITY_DRAMA;
  }
  bool Wants(Slot slot) const override {
    return situation_.minds[slot].staged && !situation_.minds[slot].held;
  }
  void Think(Slot slot, Intent& intent, Outbox& outbox) override;
  void Advance(Outbox& outbox) override;
  void Forget(Slot slot, Outbox& outbox) override;
  void Transfer(Archive& archive) override;

 private:
  Situation& situation_;
  std::vector<Performance> performances_;
  // What each player is to do in this tick. No state: Advance() fills it in.
  absl::flat_hash_map<Slot, const Intent*> intents_;
};

}  // namespace milieu

#endif  // MILIEU_SIM_DRAMA_THEATRE_H_
