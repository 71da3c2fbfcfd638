#ifndef MILIEU_SIM_AGENT_EXIT_CHOICE_H_
#define MILIEU_SIM_AGENT_EXIT_CHOICE_H_

#include <array>
#include <cstdint>
#include <span>
#include <vector>

#include "sim/agent/shared_state.h"
#include "sim/base/archive.h"

namespace milieu {

// Picks exits by how soon they get a character out, queues included.
class ExitChoice {
 public:
  explicit ExitChoice(const SharedState& shared)
      : shared_(shared), queues_(shared.site.refuges().size()) {}

  // The one of `exits` (places) with the shortest walk, or kNoPlace if no way
  // is open.
  int Nearest(Slot slot, std::span<const int32_t> exits) const;

  // For a character on its way to an exit: now and then, if it is held up, one
  // that would be clearly quicker. Otherwise the same.
  int Reconsider(Slot slot, std::span<const int32_t> exits) const;

  // Once a tick, alone, while anybody may ask: keeps track of the queues.
  void Survey();
  // A character has left by `place`.
  void CountDeparture(int place);

  void Serialize(Archive& archive) { archive(queues_); }

 private:
  static constexpr size_t kBands = 48;

  struct Queue {
    // How many are held up within each band of distance from the exit, or
    // nearer.
    std::array<uint32_t, kBands> ahead{};
    float outflow = 0;      // People per second, lately.
    uint32_t departed = 0;  // Since the last survey.

    void Serialize(Archive& archive) { archive(ahead, outflow, departed); }
  };

  static size_t BandOf(float distance);
  bool HeldUp(Slot slot) const;
  float TimeToLeave(Slot slot, int place, float distance) const;
  size_t IndexOf(int place) const;

  const SharedState& shared_;
  std::vector<Queue> queues_;  // In the order of Site::refuges().
};

}  // namespace milieu

#endif  // MILIEU_SIM_AGENT_EXIT_CHOICE_H_
