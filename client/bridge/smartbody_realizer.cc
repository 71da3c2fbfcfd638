#include <fmt/format.h>

#include <cmath>
#include <map>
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

// In seconds of the session. A little is taken off for rounding.
constexpr double kTrackingInterval = 0.2 - 1e-6;
constexpr double kCorrectionInterval = 1 - 1e-6;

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
  SmartBodyRealizer(Outlets outlets, std::string scope, v1::AnimationMap map,
                    Verification* verification)
      : outlets_(std::move(outlets)),
        scope_(std::move(scope)),
        map_(std::move(map)),
        space_(map_),
        writer_(map_),
        verification_(verification) {}

  v1::View view() const override { return {}; }

  void Greet() override {
    outlets_.send(
        {"SUBSCRIBE",
         {{"id", "vhmsg"},
          {"destination", "/topic/" + scope_},
          {"selector",
           fmt::format(
               "ELVISH_SCOPE = '{}' AND MESSAGE_PREFIX IN ('vrAllCall', "
               "'vrAgentBML', 'vrComponent', 'vrKillComponent', 'milieuPose')",
               scope_)}},
         ""});
    Announce();
  }

  void TakeLeave() override { Send("vrProcEnd", "milieu"); }

  void CatchUp(uint32_t epoch, bool afresh) override {
    epoch_ = epoch;
    place_all_ = true;
    writer_.ForgetAll();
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
      writer_.Forget(id);
    }
    if (added.empty()) return;
    Run(SmartBodySpace::kRestartSteering);
    // That ends every walk. When catching up, they all follow anyway.
    walks_lost_ = !std::exchange(place_all_, false);
    if (!walks_lost_) tracked_ = corrected_ = frame.time();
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
    if (behavior.has_locomotion()) on_detour_.erase(behavior.character());
    Speak(writer_.Write(behavior, replaced, epoch_));
  }

  void Correct(const v1::Frame& frame,
               const BehaviorsInForce& in_force) override {
    if (!walks_lost_ && frame.time() < tracked_ + kTrackingInterval) return;
    tracked_ = frame.time();
    const bool correcting = frame.time() >= corrected_ + kCorrectionInterval;
    if (correcting) corrected_ = frame.time();
    for (const v1::CharacterState& character : frame.characters()) {
      if (correcting) Run(space_.Correct(character, verification_ != nullptr));
      if (const v1::Behavior* move = in_force.LastLocomotion(character.id()))
        Guide(character, *move, frame.time());
    }
    walks_lost_ = false;
    if (correcting && verification_ != nullptr) {
      if (const auto line = verification_->CountRound()) outlets_.report(*line);
    }
  }

  void Pause(const v1::Frame& frame) override {
    for (const v1::CharacterState& character : frame.characters()) {
      v1::Behavior stop;
      stop.set_character(character.id());
      stop.mutable_locomotion()->set_manner(v1::Locomotion::MANNER_STOP);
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
    if (says(0, "milieuPose") && verification_ != nullptr)
      verification_->AddReport(words);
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
  // SmartBody knows no walls and no crowd. A walker is therefore told where it
  // is in the session. One that goes round something is sent ahead along its
  // course, and afterwards to its target again.
  void Guide(const v1::CharacterState& character, v1::Behavior behavior,
             double time) {
    constexpr double kLeadTime = 2;        // s ahead along the course
    constexpr double kLeadInterval = 0.5;  // s between such targets
    v1::Locomotion& move = *behavior.mutable_locomotion();
    const v1::Vec2& velocity = character.velocity();
    const bool walks = IsWalk(move) && (velocity.x() != 0 || velocity.y() != 0);
    if (walks) Run(space_.Track(character));
    if (walks && MakesDetour(character, move.target())) {
      const auto [led, is_new] = on_detour_.try_emplace(character.id(), time);
      if (!is_new && !walks_lost_ && time < led->second + kLeadInterval) return;
      led->second = time;
      move.clear_facing();
      move.mutable_target()->set_x(character.position().x() +
                                   kLeadTime * velocity.x());
      move.mutable_target()->set_y(character.position().y() +
                                   kLeadTime * velocity.y());
    } else if (on_detour_.erase(character.id()) == 0 && !walks_lost_) {
      return;
    }
    PerformOwn(behavior);
  }

  // Epochs count from 1, which leaves 0 for the ids of the bridge's own blocks.
  void PerformOwn(v1::Behavior& behavior) {
    behavior.set_id(++own_blocks_);
    Speak(writer_.Write(behavior, std::nullopt, 0));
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
  SmartBodyWriter writer_;
  Verification* const verification_;  // Null unless the user asked for it.

  uint32_t epoch_ = 0;
  uint64_t own_blocks_ = 0;
  std::set<std::string> cast_;
  // When each walker on a detour was last sent ahead, in seconds.
  std::map<std::string, double> on_detour_;
  bool place_all_ = false;
  bool walks_lost_ = false;
  double tracked_ = 0;    // s
  double corrected_ = 0;  // s
};

}  // namespace

std::unique_ptr<Realizer> DriveSmartBody(Outlets outlets, std::string scope,
                                         v1::AnimationMap map,
                                         Verification* verification) {
  return std::make_unique<SmartBodyRealizer>(
      std::move(outlets), std::move(scope), std::move(map), verification);
}

}  // namespace milieu::bridge
