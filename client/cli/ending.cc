#include "client/cli/ending.h"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <atomic>
#include <cmath>
#include <csignal>

#include "sim/scenario/limits.h"

namespace milieu::cli {
namespace {

// Without a duration, a run ends once nothing has happened for this many
// simulated seconds. A fixed length would cut a long evacuation short.
constexpr double kQuietLimit = 600;
// Those who are still getting somewhere then have this long in all.
constexpr double kLongestWalk = 3 * 3600;
constexpr double kTimeTolerance = 1e-6;  // s

std::atomic<bool> interrupted = false;

void Interrupt(int signal) {
  interrupted = true;
  std::signal(signal, SIG_DFL);
}

double LongestDelay(const auto& description) {
  const v1::Distribution& delay = description.delay();
  return std::min(kDurationRange.max,
                  std::max({delay.value(), delay.uniform().max(),
                            delay.normal().mean() + 3 * delay.normal().sd()}));
}

bool IsEndless(const v1::Source& source) {
  return source.count() == 0 && source.end() == 0;
}

// When its last is due; for an endless source, its first.
double LastDue(const v1::Source& source) {
  if (source.count() == 0) return std::max(source.start(), source.end());
  const double last = source.start() + (source.count() - 1) / source.rate();
  return source.end() == 0 ? last : std::min(last, source.end());
}

bool IsOnTheWay(const CharacterSnapshot& character) {
  constexpr float kStandstill = 0.05F;  // m/s
  // These two last beyond the arrival.
  if (character.activity == v1::ACTIVITY_ESCAPE ||
      character.activity == v1::ACTIVITY_IMPULSE)
    return std::hypot(character.velocity_x, character.velocity_y) > kStandstill;
  return character.activity == v1::ACTIVITY_TRAVEL;
}

size_t CountTravellers(const World& world) {
  return std::ranges::count_if(world.Capture().characters, IsOnTheWay);
}

}  // namespace

std::string_view NameOf(Ending ending) {
  constexpr std::array kNames = {"duration", "deserted", "limit", "interrupt",
                                 "drama"};
  return kNames[static_cast<int>(ending)];
}

void CatchInterrupts() {
  std::signal(SIGINT, Interrupt);
  std::signal(SIGTERM, Interrupt);
}

bool Interrupted() { return interrupted; }

EndRule::EndRule(const v1::Scenario& scenario, std::optional<double> duration)
    : duration_(duration) {
  if (!duration_ && scenario.duration() > 0) duration_ = scenario.duration();
  const auto expect = [this](double time) {
    last_start_ = std::max(last_start_, time);
  };
  for (const v1::Character& character : scenario.characters())
    expect(LongestDelay(character));
  for (const v1::Crowd& crowd : scenario.crowds()) expect(LongestDelay(crowd));
  for (const v1::Source& source : scenario.sources()) {
    expect(LastDue(source) + LongestDelay(source));
    endless_ = endless_ || IsEndless(source);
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
      expect(start);
  }
}

std::optional<Ending> EndRule::Check(const World& world) {
  if (world.deserted()) return Ending::kDeserted;
  if (world.concluded()) return Ending::kDrama;
  if (duration_ && world.time() + kTimeTolerance >= *duration_)
    return Ending::kDuration;
  if (!duration_ && PastLimit(world)) return Ending::kLimit;
  if (Interrupted()) return Ending::kInterrupt;
  return std::nullopt;
}

bool EndRule::PastLimit(const World& world) {
  constexpr double kLookInterval = 10;  // s
  const double now = world.time() + kTimeTolerance;
  const double last_planned = std::max(last_start_, last_cue_);
  if (endless_) return now >= last_planned + kQuietLimit;

  const uint64_t traffic = uint64_t{world.appeared()} + world.exited();
  if (traffic != traffic_) last_traffic_ = world.time();
  traffic_ = traffic;
  const double quiet = now - std::max(last_planned, last_traffic_);
  if (quiet < kQuietLimit || now < next_look_) return false;
  next_look_ = now + kLookInterval;
  return quiet >= kLongestWalk ||
         CountTravellers(world) <= world.Stuck().size();
}

bool EndRule::AtRest(const World& world) const {
  return world.deserted() || (!endless_ && world.time() > last_start_ &&
                              CountTravellers(world) == 0);
}

std::string EndRule::ExplainLimit() const {
  return fmt::format(
      "stopped because {} and there is no duration; set one with --duration",
      endless_ ? "a source has no `end` or `count`"
               : fmt::format("nobody came or left for {} s", kQuietLimit));
}

}  // namespace milieu::cli
