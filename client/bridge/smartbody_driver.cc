#include <fmt/format.h>
#include <fmt/ranges.h>

#include <cmath>
#include <map>
#include <set>
#include <utility>
#include <vector>

#include "absl/strings/str_split.h"
#include "client/bridge/realizer_driver.h"
#include "client/bridge/smartbody_bml.h"
#include "client/bridge/smartbody_scene.h"
#include "client/bridge/vhmsg.h"

namespace milieu::bridge {
namespace {

// How often walkers are tracked and poses are corrected, in simulated seconds.
// The 1e-6 allows for rounding.
constexpr double kTrackingInterval = 0.2 - 1e-6;
constexpr double kCorrectionInterval = 1 - 1e-6;

// Returns whether `character` walks more than 30 degrees off the straight line
// to `target`.
bool IsOnDetour(const v1::CharacterState& character, const v1::Vec2& target) {
  constexpr double kMinWalkingSpeed = 0.4;  // m/s
  constexpr double kCosine30Degrees = 0.866;
  const v1::Vec2& velocity = character.velocity();
  const double x = target.x() - character.position().x();
  const double y = target.y() - character.position().y();
  const double speed = std::hypot(velocity.x(), velocity.y());
  return speed > kMinWalkingSpeed &&
         x * velocity.x() + y * velocity.y() <
             kCosine30Degrees * speed * std::hypot(x, y);
}

// Drives SmartBody with BML blocks and with calls to the scene's script.
class SmartBodyDriver : public RealizerDriver {
 public:
  SmartBodyDriver(DriverCallbacks callbacks, std::string scope,
                  v1::AnimationMap map, Verification* verification)
      : callbacks_(std::move(callbacks)),
        scope_(std::move(scope)),
        map_(std::move(map)),
        scene_(map_),
        writer_(map_),
        verification_(verification) {}

  v1::View view() const override { return {}; }

  void OnConnected() override {
    callbacks_.send(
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

  void OnShutdown() override { Send("vrProcEnd", "milieu"); }

  void BeginResync(uint32_t epoch, bool clear_scene) override {
    epoch_ = epoch;
    place_all_ = true;
    writer_.ForgetAll();
    if (!clear_scene) return;
    RunPython(SmartBodyScene::kClearCommand);
    characters_.clear();
  }

  void SyncCharacters(const v1::Frame& frame) override {
    std::set<std::string> gone = std::exchange(characters_, {});
    std::vector<std::string> added;
    for (const v1::CharacterState& character : frame.characters()) {
      characters_.insert(character.id());
      if (gone.erase(character.id()) == 1 && !place_all_) continue;
      RunPython(scene_.PlaceCommand(character));
      added.push_back(character.id());
    }
    for (const std::string& id : gone) {
      RunPython(SmartBodyScene::RemoveCommand(id));
      on_detour_.erase(id);
      writer_.Forget(id);
    }
    if (added.empty()) return;
    RunPython(SmartBodyScene::kRestartSteeringCommand);
    // Restarting the steering ends every walk. During a resync, the bridge
    // sends all walks next anyway.
    must_resend_walks_ = !std::exchange(place_all_, false);
    if (!must_resend_walks_)
      last_tracking_time_ = last_correction_time_ = frame.time();
    for (const std::string& id : added) {
      v1::Behavior stance;
      stance.set_character(id);
      stance.mutable_posture()->set_name("neutral");
      PerformSynthetic(stance);
    }
  }

  void Perform(const v1::Behavior& behavior,
               const std::optional<v1::Behavior>& replaced) override {
    if (!characters_.contains(behavior.character())) return;
    if (behavior.has_locomotion()) on_detour_.erase(behavior.character());
    SendBlock(writer_.Write(behavior, replaced, epoch_));
  }

  void CorrectPoses(const v1::Frame& frame,
                    const ActiveBehaviors& active_behaviors) override {
    if (!must_resend_walks_ &&
        frame.time() < last_tracking_time_ + kTrackingInterval)
      return;
    last_tracking_time_ = frame.time();
    const bool correcting =
        frame.time() >= last_correction_time_ + kCorrectionInterval;
    if (correcting) last_correction_time_ = frame.time();
    for (const v1::CharacterState& character : frame.characters()) {
      if (correcting)
        RunPython(scene_.CorrectCommand(character, verification_ != nullptr));
      if (const v1::Behavior* move =
              active_behaviors.LastLocomotion(character.id()))
        SteerAlongPath(character, *move, frame.time());
    }
    must_resend_walks_ = false;
    if (correcting && verification_ != nullptr) {
      if (const auto line = verification_->FinishRound())
        callbacks_.print_status(*line);
    }
  }

  void OnPaused(const v1::Frame& frame) override {
    for (const v1::CharacterState& character : frame.characters()) {
      v1::Behavior stop;
      stop.set_character(character.id());
      stop.mutable_locomotion()->set_manner(v1::Locomotion::MANNER_STOP);
      *stop.mutable_locomotion()->mutable_target() = character.position();
      PerformSynthetic(stop);
    }
    must_resend_walks_ = true;
  }

  BridgeRequest OnMessage(const std::string& body) override {
    const std::vector<std::string> words =
        absl::StrSplit(DecodeVhMessage(body), ' ', absl::SkipEmpty());
    const auto word_is = [&](size_t index, const char* word) {
      return index < words.size() && words[index] == word;
    };
    if (word_is(0, "vrAllCall")) Announce();
    if (word_is(0, "milieuPose") && verification_ != nullptr)
      verification_->AddReport(words);
    // SmartBody sends this when it starts, and in reply to `vrAllCall`.
    if (word_is(0, "vrComponent") && word_is(1, "sbm") && words.size() == 2)
      return BridgeRequest::kResync;
    if (word_is(0, "vrKillComponent") &&
        (word_is(1, "milieu") || word_is(1, "all")))
      return BridgeRequest::kQuit;
    if (word_is(0, "vrAgentBML") && word_is(3, "end") && word_is(4, "error")) {
      callbacks_.print_status(
          fmt::format("block {} of {} failed: {}", words[2], words[1],
                      fmt::join(words.begin() + 5, words.end(), " ")));
    }
    return BridgeRequest::kNone;
  }

 private:
  // Keeps a walker on its path in the session, because SmartBody knows nothing
  // of the walls and the crowd. The script is told the walker's pose. A walker
  // on a detour is sent to a point ahead on its course, and afterwards to its
  // real target again. `behavior` is the character's latest locomotion.
  void SteerAlongPath(const v1::CharacterState& character,
                      v1::Behavior behavior, double time) {
    constexpr double kLeadTime = 2;        // s ahead along the course
    constexpr double kLeadInterval = 0.5;  // s between such targets
    v1::Locomotion& move = *behavior.mutable_locomotion();
    const v1::Vec2& velocity = character.velocity();
    const bool walks = IsWalk(move) && (velocity.x() != 0 || velocity.y() != 0);
    if (walks) RunPython(scene_.TrackCommand(character));
    if (walks && IsOnDetour(character, move.target())) {
      const auto [entry, is_new] = on_detour_.try_emplace(character.id(), time);
      if (!is_new && !must_resend_walks_ &&
          time < entry->second + kLeadInterval)
        return;
      entry->second = time;
      move.clear_facing();
      move.mutable_target()->set_x(character.position().x() +
                                   kLeadTime * velocity.x());
      move.mutable_target()->set_y(character.position().y() +
                                   kLeadTime * velocity.y());
    } else if (on_detour_.erase(character.id()) == 0 && !must_resend_walks_) {
      return;
    }
    PerformSynthetic(behavior);
  }

  // Sends a behaviour that the bridge made up. Its block id uses epoch 0, which
  // is free because a session's epochs count from 1.
  void PerformSynthetic(v1::Behavior& behavior) {
    behavior.set_id(++last_synthetic_id_);
    SendBlock(writer_.Write(behavior, std::nullopt, 0));
  }

  void SendBlock(const std::optional<SmartBodyBlock>& block) const {
    if (!block) return;
    Send("vrSpeak",
         fmt::format("{} ALL {} {}", block->actor, block->id, block->xml));
  }

  // Tells the other VHMsg components that the bridge is running.
  void Announce() const { Send("vrComponent", "milieu bridge"); }
  void RunPython(const std::string& python) const { Send("sb", python); }
  void Send(const std::string& word, const std::string& arguments) const {
    callbacks_.send(EncodeVhMessage(scope_, word, arguments));
  }

  const DriverCallbacks callbacks_;
  const std::string scope_;
  const v1::AnimationMap map_;
  const SmartBodyScene scene_;
  SmartBodyWriter writer_;
  Verification* const verification_;  // Null without --verify.

  uint32_t epoch_ = 0;
  uint64_t last_synthetic_id_ = 0;
  std::set<std::string> characters_;  // The ids of the characters in SmartBody.
  // When each walker on a detour was last sent ahead, in seconds.
  std::map<std::string, double> on_detour_;
  // Whether the next SyncCharacters() also places the existing characters.
  bool place_all_ = false;
  // Whether SmartBody has ended its walks, after a pause or a steering restart.
  bool must_resend_walks_ = false;
  double last_tracking_time_ = 0;    // s
  double last_correction_time_ = 0;  // s
};

}  // namespace

std::unique_ptr<RealizerDriver> MakeSmartBodyDriver(
    DriverCallbacks callbacks, std::string scope, v1::AnimationMap map,
    Verification* verification) {
  return std::make_unique<SmartBodyDriver>(
      std::move(callbacks), std::move(scope), std::move(map), verification);
}

}  // namespace milieu::bridge
