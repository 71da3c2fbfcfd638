#include <fmt/format.h>

#include <cmath>
#include <set>
#include <utility>
#include <vector>

#include "absl/strings/str_split.h"
#include "client/bridge/realizer.h"
#include "client/bridge/smartbody_bml.h"
#include "client/bridge/smartbody_scene.h"
#include "client/bridge/vhmsg.h"

namespace milieu::bridge {
namespace {

constexpr double kCorrectionInterval = 1;  // s

// Whether `character` walks more than 30 degrees off the line to `target`.
bool MakesDetour(const v1::CharacterState& character, const v1::Vec2& target) {
  constexpr double kWalking = 0.4;  // m/s
  constexpr double kCosine = 0.866;
  const v1::Vec2& velocity = character.velocity();
  const double x = target.x() - character.position().x();
  const double y = target.y() - character.position().y();
  const double speed = std::hypot(velocity.x(), velocity.y());
  return speed > kWalking && x * velocity.x() + y * velocity.y() <
                                 kCosine * speed * std::hypot(x, y);
}

class SmartBodyRealizer : public Realizer {
 public:
  SmartBodyRealizer(Outlets outlets, std::string scope, v1::AnimationMap map)
      : outlets_(std::move(outlets)),
        scope_(std::move(scope)),
        map_(std::move(map)),
        space_(map_) {}

  v1::View view() const override { return {}; }

  void Greet() override {
    outlets_.send(
        {"SUBSCRIBE",
         {{"id", "vhmsg"},
          {"destination", "/topic/" + scope_},
          {"selector",
           fmt::format(
               "ELVISH_SCOPE = '{}' AND MESSAGE_PREFIX IN ('vrAllCall', "
               "'vrAgentBML', 'vrComponent', 'vrKillComponent')",
               scope_)}},
         ""});
    Announce();
  }

  void TakeLeave() override { Send("vrProcEnd", "milieu"); }

  void CatchUp(uint32_t epoch, bool afresh) override {
    epoch_ = epoch;
    place_all_ = true;
    if (!afresh) return;
    Run(SmartBodySpace::kClear);
    cast_.clear();
  }

  void ShowCast(const v1::Frame& frame) override {
    std::set<std::string> gone = std::exchange(cast_, {});
    std::vector<std::string> added;
    for (const v1::CharacterState& character : frame.characters()) {
      cast_.insert(character.id());
      if (gone.erase(character.id()) == 1 && !place_all_) continue;
      Run(space_.Place(character));
      added.push_back(character.id());
    }
    for (const std::string& id : gone) {
      Run(SmartBodySpace::Remove(id));
      on_detour_.erase(id);
    }
    if (added.empty()) return;
    Run(SmartBodySpace::kRestartSteering);
    // That ends every walk. When catching up, they all follow anyway.
    walks_lost_ = !std::exchange(place_all_, false);
    if (!walks_lost_) corrected_ = frame.time();
    for (const std::string& id : added) {
      v1::Behavior stance;
      stance.set_character(id);
      stance.mutable_posture()->set_name("neutral");
      PerformOwn(stance);
    }
  }

  void Perform(const v1::Behavior& behavior,
               const std::optional<v1::Behavior>& replaced) override {
    if (!cast_.contains(behavior.character())) return;
    Speak(WriteSmartBody(behavior, replaced, map_, epoch_));
  }

  void Correct(const v1::Frame& frame,
               const BehaviorsInForce& in_force) override {
    if (!walks_lost_ && frame.time() < corrected_ + kCorrectionInterval) return;
    corrected_ = frame.time();
    for (const v1::CharacterState& character : frame.characters()) {
      Run(space_.Correct(character));
      if (const v1::Behavior* walk = in_force.LastLocomotion(character.id()))
        Lead(character, *walk);
    }
    walks_lost_ = false;
  }

  void Pause(const v1::Frame& frame) override {
    for (const v1::CharacterState& character : frame.characters()) {
      v1::Behavior stop;
      stop.set_character(character.id());
      *stop.mutable_locomotion()->mutable_target() = character.position();
      PerformOwn(stop);
    }
    walks_lost_ = true;
  }

  Wish Hear(const std::string& body) override {
    const std::vector<std::string> words =
        absl::StrSplit(DecodeVhMessage(body), ' ', absl::SkipEmpty());
    const auto says = [&](size_t index, const char* word) {
      return index < words.size() && words[index] == word;
    };
    if (says(0, "vrAllCall")) Announce();
    // SmartBody has started, or answers a roll call.
    if (says(0, "vrComponent") && says(1, "sbm") && words.size() == 2)
      return Wish::kCatchUp;
    if (says(0, "vrKillComponent") && (says(1, "milieu") || says(1, "all")))
      return Wish::kQuit;
    if (says(0, "vrAgentBML") && says(3, "end") && says(4, "error")) {
      outlets_.report(
          fmt::format("block {} of {} failed: {}", words[2], words[1],
                      fmt::join(words.begin() + 5, words.end(), " ")));
    }
    return Wish::kNothing;
  }

 private:
  // SmartBody knows no walls, so a walker that goes round something is sent
  // ahead along its course, and afterwards to its target again.
  void Lead(const v1::CharacterState& character, v1::Behavior walk) {
    constexpr double kAhead = 2 * kCorrectionInterval;
    v1::Locomotion& move = *walk.mutable_locomotion();
    const bool was_on_detour = on_detour_.erase(character.id()) == 1;
    if (move.speed() == 0) return;
    if (MakesDetour(character, move.target())) {
      on_detour_.insert(character.id());
      move.clear_facing();
      move.mutable_target()->set_x(character.position().x() +
                                   kAhead * character.velocity().x());
      move.mutable_target()->set_y(character.position().y() +
                                   kAhead * character.velocity().y());
    } else if (!was_on_detour && !walks_lost_) {
      return;
    }
    PerformOwn(walk);
  }

  // Epochs count from 1, which leaves 0 for the ids of the bridge's own blocks.
  void PerformOwn(v1::Behavior& behavior) {
    behavior.set_id(++own_blocks_);
    Speak(WriteSmartBody(behavior, std::nullopt, map_, 0));
  }

  void Speak(const std::optional<Block>& block) const {
    if (!block) return;
    Send("vrSpeak",
         fmt::format("{} ALL {} {}", block->actor, block->id, block->xml));
  }

  void Announce() const { Send("vrComponent", "milieu bridge"); }
  void Run(const std::string& python) const { Send("sb", python); }
  void Send(const std::string& word, const std::string& arguments) const {
    outlets_.send(VhMessage(scope_, word, arguments));
  }

  const Outlets outlets_;
  const std::string scope_;
  const v1::AnimationMap map_;
  const SmartBodySpace space_;

  uint32_t epoch_ = 0;
  uint64_t own_blocks_ = 0;
  std::set<std::string> cast_;
  std::set<std::string> on_detour_;
  bool place_all_ = false;
  bool walks_lost_ = false;
  double corrected_ = 0;  // s
};

}  // namespace

std::unique_ptr<Realizer> DriveSmartBody(Outlets outlets, std::string scope,
                                         v1::AnimationMap map) {
  return std::make_unique<SmartBodyRealizer>(std::move(outlets),
                                             std::move(scope), std::move(map));
}

}  // namespace milieu::bridge
