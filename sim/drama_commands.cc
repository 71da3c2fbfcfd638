#include "sim/drama_commands.h"

#include <algorithm>

#include "sim/scenario/drama_checks.h"

namespace milieu {

absl::Status RehearseDramaCommand(const v1::Scenario& scenario,
                                  const v1::Command& command,
                                  const std::string& field) {
  Faults faults;
  RequireDramaNames(command, scenario, field, faults);
  if (faults.ok()) return absl::OkStatus();
  const std::string& id = command.has_start_drama()
                              ? command.start_drama().drama()
                              : command.stop_drama().drama();
  return std::ranges::count(scenario.dramas(), id, &v1::Drama::id) > 0
             ? faults.ToStatus()
             : absl::NotFoundError(faults.ToStatus().message());
}

void ApplyDramaCommand(State& state, const v1::Command& command) {
  switch (command.kind_case()) {
    case v1::Command::kStartDrama: {
      Performance& performance =
          *state.theatre.Find(command.start_drama().drama());
      performance.Call(CastOf(*performance.play().drama, command.start_drama()),
                       state.outbox);
      break;
    }
    case v1::Command::kStopDrama:
      state.theatre.Find(command.stop_drama().drama())->Abandon(state.outbox);
      break;
    default:
      break;
  }
}

}  // namespace milieu
