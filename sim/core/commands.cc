#include "sim/core/commands.h"

#include <fmt/format.h>

#include <exception>
#include <string>
#include <utility>
#include <vector>

#include "sim/base/check.h"
#include "sim/base/work_monitor.h"
#include "sim/core/character_checks.h"
#include "sim/core/modules.h"

namespace milieu {
namespace {

// Calls visit(handler, message, field) for the command's kind, if it has one.
// CMake generates the list of kinds from command.proto. The build fails if a
// kind has no handler or is missing from that list.
void Dispatch(const v1::Command& command, const std::string& path, auto visit) {
#pragma GCC diagnostic push
#pragma GCC diagnostic error "-Wswitch"
  switch (command.kind_case()) {
#define MILIEU_COMMAND_KIND(kind, name)                               \
  case v1::Command::kind:                                             \
    return visit(CommandHandler<v1::Command::kind>(), command.name(), \
                 path + "." #name);
#include "command_kinds.inc"
#undef MILIEU_COMMAND_KIND
    case v1::Command::KIND_NOT_SET:
      return;
  }
#pragma GCC diagnostic pop
}

// Stops the checks of a batch once their route searches have taken too many
// steps. A limit of 0 never stops them.
class SearchBudget final : public WorkMonitor {
 public:
  struct Exceeded : std::exception {};

  explicit SearchBudget(uint64_t limit) : limit_(limit) {}

 private:
  void OnPoll(uint64_t search_steps) override {
    if (limit_ > 0 && (used_ += search_steps) > limit_) throw Exceeded();
  }

  const uint64_t limit_;
  uint64_t used_ = 0;
};

}  // namespace

std::vector<CommandValidator::Reference> ValidateCommand(
    const v1::Command& command, const std::string& path, Faults& faults) {
  CommandValidator validator(faults, CheckCharacter);
  if (command.kind_case() == v1::Command::KIND_NOT_SET) {
    faults.Add(path,
               "is empty or of a kind that this release does not know; set one "
               "kind, such as set_attitude");
  }
  Dispatch(command, path,
           [&](auto handler, const auto& message, const std::string& field) {
             handler.Validate(message, field, validator);
           });
  return validator.characters();
}

PreparedBatch::PreparedBatch(const State& state, const Commands& commands,
                             std::string actor, bool participant,
                             uint64_t max_search_steps)
    : batch_(state, std::move(actor), participant) {
  const SearchBudget budget(max_search_steps);
  for (int i = 0; i < commands.size() && status_.ok(); ++i) {
    const std::string path = fmt::format("commands[{}]", i);
    try {
      status_ = Prepare(commands[i], path);
    } catch (const SearchBudget::Exceeded&) {
      status_ = absl::ResourceExhaustedError(
          path +
          ": checking the batch's routes takes too long on this floor; "
          "send fewer goals and waypoints in one batch");
    }
  }
}

absl::Status PreparedBatch::Prepare(const v1::Command& command,
                                    const std::string& path) {
  WorkMonitor::Poll();
  Faults faults;
  const auto characters = ValidateCommand(command, path, faults);
  if (!faults.ok()) return faults.ToStatus();
  for (const auto& [id, field] : characters) {
    if (absl::Status status = batch_.RequireCharacter(id, field); !status.ok())
      return status;
  }
  for (const auto& [name, module] : batch_.state().modules) {
    if (absl::Status status = module->Authorize(command, path, batch_);
        !status.ok())
      return status;
  }
  PreparedCommand effect;
  Dispatch(command, path,
           [&](auto handler, const auto& message, const std::string& field) {
             effect = handler.Prepare(message, field, batch_);
           });
  if (!effect.ok()) return effect.status();
  effects_.push_back(*std::move(effect));
  return absl::OkStatus();
}

void PreparedBatch::Apply(State& state) const {
  MILIEU_CHECK(status_.ok());
  SharedState& shared = state.shared;
  if (batch_.needs_neighbour_grid())
    shared.grid.Sort(shared.bodies.position, shared.bodies.present);
  for (const CommandEffect& effect : effects_) {
    effect(state);
    WorkMonitor::Poll();
  }
}

}  // namespace milieu
