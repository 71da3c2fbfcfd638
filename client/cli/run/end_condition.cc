#include "client/cli/run/end_condition.h"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>

#include "client/cli/interrupt.h"
#include "sim/scenario/limits.h"

namespace milieu::cli {
namespace {

// Without a duration, a run ends once nothing has happened for this many
// simulated seconds. A fixed length would cut a long evacuation short.
constexpr double kIdleLimit = 600;
// The idle limit while some character is walking and is not stuck, in seconds.
constexpr double kIdleLimitWhileWalking = 3 * 3600;
constexpr double kTimeTolerance = 1e-6;  // s

// Returns the longest start delay of a character, a crowd or a source, in
// seconds.
double LongestDelay(const auto& description) {
  const v1::Distribution& delay = description.delay();
  return std::min(kDurationRange.max,
                  std::max({delay.value(), delay.uniform().max(),
                            delay.normal().mean() + 3 * delay.normal().sd()}));
}

bool IsEndless(const v1::Source& source) {
  return source.count() == 0 && source.end() == 0;
}

// Returns when the source adds its last character, in seconds. For an endless
// source, returns when it adds its first.
double LastSpawnTime(const v1::Source& source) {
  if (source.count() == 0) return std::max(source.start(), source.end());
  const double last = source.start() + (source.count() - 1) / source.rate();
  return source.end() == 0 ? last : std::min(last, source.end());
}

bool IsTravelling(const CharacterSnapshot& character) {
  constexpr float kStandstill = 0.05F;  // m/s
  // These two activities continue after the character has arrived.
  if (character.activity == v1::ACTIVITY_ESCAPE ||
      character.activity == v1::ACTIVITY_IMPULSE)
    return std::hypot(character.velocity_x, character.velocity_y) > kStandstill;
  return character.activity == v1::ACTIVITY_TRAVEL;
}

size_t CountTravellers(const World& world) {
  return std::ranges::count_if(world.Capture().characters, IsTravelling);
}

}  // namespace

std::string_view EndReasonName(EndReason end_reason) {
  constexpr std::array kNames = {"duration", "deserted", "limit", "interrupt",
                                 "drama"};
  return kNames[static_cast<int>(end_reason)];
}

EndCondition::EndCondition(const v1::Scenario& scenario,
                           std::optional<double> duration)
    : duration_(duration) {
  if (!duration_ && scenario.duration() > 0) duration_ = scenario.duration();
  const auto expect_departure = [this](double time) {
    last_departure_ = std::max(last_departure_, time);
  };
  for (const v1::Character& character : scenario.characters())
    expect_departure(LongestDelay(character));
  for (const v1::Crowd& crowd : scenario.crowds())
    expect_departure(LongestDelay(crowd));
  for (const v1::Source& source : scenario.sources()) {
    expect_departure(LastSpawnTime(source) + LongestDelay(source));
    has_endless_source_ = has_endless_source_ || IsEndless(source);
  }
  for (const v1::Drama& drama : scenario.dramas())
    last_cue_ =
        std::max(last_cue_, drama.start() + drama.script().length().max());
  for (const v1::Cue& cue : scenario.timeline()) {
    const double start =
        cue.time() + LongestDelay(cue.command().add_character());
    last_cue_ = std::max(last_cue_, cue.time());
    if (cue.command().has_add_character() || cue.command().has_set_goal() ||
        cue.command().has_start_hazard())
      expect_departure(start);
  }
}

std::optional<EndReason> EndCondition::Check(const World& world) {
  if (world.deserted()) return EndReason::kDeserted;
  if (world.concluded()) return EndReason::kDrama;
  if (duration_ && world.time() + kTimeTolerance >= *duration_)
    return EndReason::kDuration;
  if (!duration_ && HasReachedLimit(world)) return EndReason::kLimit;
  if (Interrupted()) return EndReason::kInterrupt;
  return std::nullopt;
}

bool EndCondition::HasReachedLimit(const World& world) {
  constexpr double kCheckInterval = 10;  // s
  const double now = world.time() + kTimeTolerance;
  const double last_planned = std::max(last_departure_, last_cue_);
  if (has_endless_source_) return now >= last_planned + kIdleLimit;

  const uint64_t entries_and_exits =
      uint64_t{world.appeared()} + world.exited();
  if (entries_and_exits != entries_and_exits_)
    last_entry_or_exit_ = world.time();
  entries_and_exits_ = entries_and_exits;
  const double idle = now - std::max(last_planned, last_entry_or_exit_);
  if (idle < kIdleLimit || now < next_traveller_check_) return false;
  next_traveller_check_ = now + kCheckInterval;
  return idle >= kIdleLimitWhileWalking ||
         CountTravellers(world) <= world.Stuck().size();
}

bool EndCondition::IsSettled(const World& world) const {
  return world.deserted() ||
         (!has_endless_source_ && world.time() > last_departure_ &&
          CountTravellers(world) == 0);
}

std::string EndCondition::ExplainLimit() const {
  return fmt::format(
      "stopped because {} and there is no duration; set one with --duration",
      has_endless_source_
          ? "a source has no `end` or `count`"
          : fmt::format("nobody came or left for {} s", kIdleLimit));
}

}  // namespace milieu::cli
