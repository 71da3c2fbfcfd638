#ifndef MILIEU_SIM_AGENT_EXIT_CHOICE_H_
#define MILIEU_SIM_AGENT_EXIT_CHOICE_H_

#include <array>
#include <cstdint>
#include <span>
#include <vector>

#include "sim/agent/shared_state.h"
#include "sim/base/archive.h"

namespace milieu {

// Chooses exits for characters by the time to get out, including the time spent
// in queues. An exit is given as the index of its place.
class ExitChoice {
 public:
  explicit ExitChoice(const SharedState& shared)
      : shared_(shared), queues_(shared.site.refuges().size()) {}

  // Returns the one of `exits` with the shortest walk, or kNoPlace if none can
  // be reached.
  int Nearest(Slot slot, std::span<const int32_t> exits) const;

  // Returns the exit that a character on its way to an exit should now use.
  // That is its current exit, except that a queueing character occasionally
  // changes to a clearly quicker one of `exits`.
  int Reconsider(Slot slot, std::span<const int32_t> exits) const;

  // Updates the length and outflow of each exit's queue. Call it once a tick,
  // on one thread, for as long as Reconsider() may be called.
  void SurveyQueues();
  // Records that a character has left the world through the exit `place`.
  void CountDeparture(int place);

  void Serialize(Archive& archive) { archive(queues_); }

 private:
  // The number of bands of distance from an exit in which queues are counted.
  static constexpr size_t kBands = 48;

  // The queue at one exit or safe place.
  struct Queue {
    // By band of distance: the queueing characters in that band or nearer.
    std::array<uint32_t, kBands> ahead{};
    float outflow = 0;      // A moving average, in people per second.
    uint32_t departed = 0;  // The departures since the last survey.

    void Serialize(Archive& archive) { archive(ahead, outflow, departed); }
  };

  // The index of the band that contains `distance`, in m.
  static size_t BandOf(float distance);
  // Whether the character moves much more slowly than it wants to.
  bool IsQueueing(Slot slot) const;
  // Estimates the seconds to walk `distance` metres to `place` and queue there.
  float TimeToLeave(Slot slot, int place, float distance) const;
  // The index of `place` in `queues_`.
  size_t IndexOf(int place) const;

  const SharedState& shared_;
  std::vector<Queue> queues_;  // In the order of Site::refuges().
};

}  // namespace milieu

#endif  // MILIEU_SIM_AGENT_EXIT_CHOICE_H_
