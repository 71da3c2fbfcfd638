#ifndef MILIEU_CLIENT_CLI_FLOWS_H_
#define MILIEU_CLIENT_CLI_FLOWS_H_

#include <cstddef>
#include <map>
#include <optional>
#include <string>
#include <unordered_set>
#include <vector>

#include "milieu/v1/event.pb.h"
#include "milieu/v1/frame.pb.h"

namespace milieu::cli {

// The people who passed an exit or a measuring line.
struct Flow {
  std::string id;
  size_t count = 0;
  size_t leftward = 0;          // Of `count`, for a line.
  std::optional<double> first;  // s
  std::optional<double> last;   // s
  // People per second between the 10% and the 90% passage, if time passed.
  std::optional<double> steady;
};

// Counts a run's `exited` and `crossed` events.
class FlowMeter {
 public:
  explicit FlowMeter(const v1::Scene& scene);

  // Events must come in order of time.
  void Add(const v1::Event& event);

  // Both in the scenario's order.
  std::vector<Flow> Exits() const { return exits_.Flows(); }
  std::vector<Flow> Lines() const { return lines_.Flows(); }

 private:
  struct Passages {
    std::vector<double> times;
    size_t leftward = 0;
    // A jostled body crosses a line to and fro, so each counts only once.
    std::unordered_set<std::string> counted;
  };
  struct Counters {
    std::vector<Flow> Flows() const;

    std::vector<std::string> ids;
    std::map<std::string, Passages> by_id;
  };

  Counters exits_;
  Counters lines_;
};

}  // namespace milieu::cli

#endif  // MILIEU_CLIENT_CLI_FLOWS_H_
