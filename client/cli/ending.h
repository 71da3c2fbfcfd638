#ifndef MILIEU_CLIENT_CLI_ENDING_H_
#define MILIEU_CLIENT_CLI_ENDING_H_

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

#include "milieu/v1/scenario.pb.h"
#include "sim/world.h"

namespace milieu::cli {

enum class Ending { kDuration, kDeserted, kLimit, kInterrupt, kDrama };

std::string_view NameOf(Ending ending);

// Makes SIGINT and SIGTERM end runs, so that their files are whole. A second
// signal kills.
void CatchInterrupts();
bool Interrupted();

// Decides when a run without a server is over. A copy serves one run.
class EndRule {
 public:
  // `duration` replaces the scenario's.
  EndRule(const v1::Scenario& scenario, std::optional<double> duration);

  // To be asked at every tick.
  std::optional<Ending> Check(const World& world);

  // Whether nobody is on the way anywhere, or is yet to set out or to come.
  bool AtRest(const World& world) const;

  const std::optional<double>& duration() const { return duration_; }
  // Tells the user why a run ended by Ending::kLimit.
  std::string ExplainLimit() const;

 private:
  bool PastLimit(const World& world);

  // All times are simulated seconds.
  std::optional<double> duration_;
  double last_start_ = 0;  // By when all have come and set out, if unhindered.
  double last_cue_ = 0;
  bool endless_ = false;  // Whether a source has no end.
  uint64_t traffic_ = 0;  // Those who have come and gone.
  double last_traffic_ = 0;
  double next_look_ = 0;
};

}  // namespace milieu::cli

#endif  // MILIEU_CLIENT_CLI_ENDING_H_
