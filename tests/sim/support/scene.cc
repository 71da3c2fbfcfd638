#include "tests/sim/support/scene.h"

#include <google/protobuf/text_format.h>

#include <algorithm>
#include <cmath>
#include <cstdlib>
#include <numbers>
#include <stdexcept>

#include "milieu/v1/service.pb.h"
#include "sim/load.h"

namespace milieu {
namespace {

LoadedScenario Load(const std::string& scenario, const WorldOptions& options) {
  v1::ScenarioSource source;
  if (scenario.find(':') == std::string::npos) {
    source.set_builtin(scenario);
  } else {
    source.set_text(scenario);
  }
  return LoadScenario(source, options);
}

}  // namespace

int Tier(int quick, int full) {
  return std::getenv("MILIEU_FULL") != nullptr ? full : quick;
}

Scene::Scene(const std::string& scenario, const WorldOptions& options) {
  LoadedScenario loaded = Load(scenario, options);
  if (!loaded.status.ok()) throw std::runtime_error(loaded.status.ToString());
  world_ = std::move(loaded.world);
  Collect();
}

absl::Status Scene::Send(const std::string& commands,
                         const std::string& actor) {
  v1::SendCommandsRequest request;
  if (!google::protobuf::TextFormat::ParseFromString(
          "commands: [" + commands + "]", &request)) {
    throw std::runtime_error("cannot parse " + commands);
  }
  absl::Status status = world_->Apply(request.commands(), actor);
  Collect();
  return status;
}

void Scene::Run(double seconds,
                const std::function<void(const Snapshot&)>& watch) {
  for (int64_t ticks = std::llround(seconds * world_->tick_rate()); ticks > 0;
       --ticks) {
    world_->Step();
    Collect();
    if (watch) watch(world_->Capture());
  }
}

void Scene::Collect() {
  for (v1::Event& event : world_->TakeEvents())
    events_.push_back(std::move(event));
}

CharacterSnapshot Scene::operator[](const std::string& id) const {
  for (const CharacterSnapshot& character : world_->Capture().characters) {
    if (character.id == id) return character;
  }
  throw std::runtime_error("there is no " + id);
}

double Scene::Distance(const std::string& a, const std::string& b) const {
  const CharacterSnapshot from = (*this)[a];
  const CharacterSnapshot to = (*this)[b];
  return std::hypot(to.x - from.x, to.y - from.y);
}

double Scene::Bearing(const std::string& a, const std::string& b) const {
  const CharacterSnapshot from = (*this)[a];
  const CharacterSnapshot to = (*this)[b];
  return AngleBetween(from.heading, std::atan2(to.y - from.y, to.x - from.x) *
                                        180 / std::numbers::pi);
}

std::vector<v1::Event> Scene::EventsOf(v1::Event::KindCase kind) const {
  std::vector<v1::Event> found;
  for (const v1::Event& event : events_) {
    if (event.kind_case() == kind) found.push_back(event);
  }
  return found;
}

std::vector<v1::Behavior> Scene::BehaviorsOf(
    const std::string& id, v1::Behavior::KindCase kind) const {
  std::vector<v1::Behavior> found;
  for (const v1::Event& event : events_) {
    if (event.behavior().character() == id &&
        event.behavior().kind_case() == kind)
      found.push_back(event.behavior());
  }
  return found;
}

std::string FaultsOf(const std::string& scenario) {
  return std::string(Load(scenario, {}).status.message());
}

double WorstOverlap(const Snapshot& snapshot) {
  std::vector<const CharacterSnapshot*> sorted;
  sorted.reserve(snapshot.characters.size());
  for (const CharacterSnapshot& character : snapshot.characters)
    sorted.push_back(&character);
  std::ranges::sort(sorted, {}, &CharacterSnapshot::x);
  double worst = 0;
  for (size_t i = 0; i < sorted.size(); ++i) {
    const CharacterSnapshot& a = *sorted[i];
    for (size_t j = i + 1; j < sorted.size() && sorted[j]->x < a.x + 1; ++j) {
      const CharacterSnapshot& b = *sorted[j];
      if (std::abs(a.y - b.y) < 1)
        worst = std::max(
            worst, a.radius + b.radius - std::hypot(a.x - b.x, a.y - b.y));
    }
  }
  return worst;
}

double AngleBetween(double a, double b) {
  return std::abs(std::remainder(a - b, 360));
}

}  // namespace milieu
