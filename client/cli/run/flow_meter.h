#ifndef MILIEU_CLIENT_CLI_RUN_FLOW_METER_H_
#define MILIEU_CLIENT_CLI_RUN_FLOW_METER_H_

#include <cstddef>
#include <map>
#include <optional>
#include <string>
#include <unordered_set>
#include <vector>

#include "milieu/v1/event.pb.h"
#include "milieu/v1/frame.pb.h"

namespace milieu::cli {

// The count and timing of the people who passed one exit or measuring line.
struct Flow {
  std::string id;
  size_t count = 0;
  size_t leftward = 0;  // For a line: how many crossed from right to left.
  std::optional<double> first;  // The time of the first passage, in seconds.
  std::optional<double> last;   // The time of the last passage, in seconds.
  // People per second between the 10% and the 90% passage. Unset if no time
  // passed between those two.
  std::optional<double> steady_rate;
};

// Measures the flow at exits and lines from a run's `exited` and `crossed`
// events.
class FlowMeter {
 public:
  explicit FlowMeter(const v1::Scene& scene);

  // Takes the run's events, which must come in order of time.
  void Add(const v1::Event& event);

  // These return one flow per exit or line, in the scenario's order.
  std::vector<Flow> Exits() const { return exits_.Flows(); }
  std::vector<Flow> Lines() const { return lines_.Flows(); }

 private:
  struct Passages {
    std::vector<double> times;
    size_t leftward = 0;
    // The characters who have crossed. A jostled character may cross a line
    // back and forth, so only its first crossing counts.
    std::unordered_set<std::string> counted;
  };
  // The passages at every exit, or at every line.
  struct Counters {
    std::vector<Flow> Flows() const;

    std::vector<std::string> ids;
    std::map<std::string, Passages> by_id;
  };

  Counters exits_;
  Counters lines_;
};

}  // namespace milieu::cli

#endif  // MILIEU_CLIENT_CLI_RUN_FLOW_METER_H_
