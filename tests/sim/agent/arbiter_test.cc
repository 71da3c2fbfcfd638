#include "sim/agent/arbiter.h"

#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <string>
#include <utility>
#include <vector>

namespace milieu {
namespace {

// Writes each call of a hook to a log.
class LoggingActivity : public Activity {
 public:
  LoggingActivity(std::string name, std::vector<std::string>& log)
      : name_(std::move(name)), log_(log) {}

  v1::Activity KindFor(Slot /*slot*/) const override {
    return v1::ACTIVITY_IDLE;
  }
  void Think(Slot /*slot*/, Intent& /*intent*/,
             EventQueue& /*events*/) override {}
  void OnSuspend(Slot /*slot*/) override { log_.push_back("suspend " + name_); }
  void OnResume(Slot /*slot*/) override { log_.push_back("resume " + name_); }

 private:
  std::string name_;
  std::vector<std::string>& log_;
};

struct ThreeActivities {
  ThreeActivities() {
    arbiter.Register(Priority::kEscape, escape);
    arbiter.Register(Priority::kCommandedGoal, travel);
    arbiter.Register(Priority::kScenarioGoal, travel);
    arbiter.Register(Priority::kIdle, idle);
    arbiter.Resize(2);
  }

  std::vector<std::string> log;
  LoggingActivity escape{"escape", log};
  LoggingActivity travel{"travel", log};
  LoggingActivity idle{"idle", log};
  Arbiter arbiter;
};

TEST(Arbiter, SuspendsAndResumesOnlyWhenTheActivityChanges) {
  ThreeActivities world;
  Arbiter& arbiter = world.arbiter;
  arbiter.Claim(0, Priority::kScenarioGoal);
  arbiter.Claim(0, Priority::kCommandedGoal);
  arbiter.Claim(0, Priority::kEscape);
  arbiter.Claim(0, Priority::kEscape);
  EXPECT_EQ(&arbiter.ActivityOf(0), &world.escape);
  EXPECT_EQ(&arbiter.ActivityOf(1), &world.idle);
  arbiter.Release(0, Priority::kCommandedGoal);
  EXPECT_TRUE(arbiter.HasClaimAbove(0, Priority::kScenarioGoal));
  arbiter.Release(0, Priority::kEscape);
  EXPECT_FALSE(arbiter.HasClaimAbove(0, Priority::kScenarioGoal));
  arbiter.Release(0, Priority::kScenarioGoal);
  EXPECT_THAT(world.log, testing::ElementsAre("suspend idle", "suspend travel",
                                              "resume travel", "resume idle"));
}

TEST(Arbiter, RestoresClaimsWithoutHooksAndRefusesAnUnknownSlot) {
  ThreeActivities saved;
  saved.arbiter.Claim(1, Priority::kScenarioGoal);
  Archive saving;
  saved.arbiter.SerializeClaims(saved.travel, saving);
  const std::string bytes = saving.TakeBytes();

  ThreeActivities restored;
  Archive restoring(bytes);
  restored.arbiter.SerializeClaims(restored.travel, restoring);
  EXPECT_TRUE(restoring.complete());
  EXPECT_EQ(restored.arbiter.HighestClaim(0), Priority::kIdle);
  EXPECT_EQ(restored.arbiter.HighestClaim(1), Priority::kScenarioGoal);
  EXPECT_THAT(restored.log, testing::IsEmpty());

  restored.arbiter.Resize(1);
  Archive too_small(bytes);
  restored.arbiter.SerializeClaims(restored.travel, too_small);
  EXPECT_FALSE(too_small.complete());
}

}  // namespace
}  // namespace milieu
